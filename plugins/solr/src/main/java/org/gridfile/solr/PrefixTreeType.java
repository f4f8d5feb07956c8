// SPDX-License-Identifier: Apache-2.0
package org.gridfile.solr;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.spatial.prefix.tree.GeohashPrefixTree;
import org.apache.lucene.spatial.prefix.tree.PackedQuadPrefixTree;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SpatialRecursivePrefixTreeFieldType;
import org.apache.solr.util.DistanceUnits;
import org.locationtech.spatial4j.context.SpatialContext;

/** The prefix-tree type whose heat maps a field of ours gives. Nothing is indexed with it. */
final class PrefixTreeType extends SpatialRecursivePrefixTreeFieldType {
  /** The attributes of Solr's type that decide the cells. */
  private static final List<String> ATTRIBUTES = List.of("prefixTree", "maxLevels", "maxDistErr");

  private PrefixTreeType() {}

  /** Makes the type, and removes the attributes that it takes. */
  static PrefixTreeType of(
      IndexSchema schema, SpatialContext context, DistanceUnits units, Map<String, String> args) {
    Map<String, String> own = new HashMap<>();
    own.put("distanceUnits", units.getStringIdentifier());
    for (String name : ATTRIBUTES) {
      if (args.containsKey(name)) {
        own.put(name, args.remove(name));
      }
    }
    if (!own.getOrDefault("prefixTree", "geohash").matches("(?i)geohash|quad|packedQuad")) {
      throw new SolrException(
          ErrorCode.SERVER_ERROR,
          "GridLatLonPointField cannot take prefixTree="
              + own.get("prefixTree")
              + ": use geohash, quad or packedQuad");
    }
    PrefixTreeType type = new PrefixTreeType();
    type.ctx = context;
    type.setArgs(schema, own);
    return type;
  }

  /**
   * Every tree gives a point on a meridian to the west, but only geohashes give it to the south.
   */
  boolean givesLinesToTheSouth() {
    return grid instanceof GeohashPrefixTree;
  }

  /**
   * A packed quad tree takes the first cell that touches a point. At longitude 180 that is the one
   * which starts at -180.
   */
  boolean givesDatelineToFirstColumn() {
    return grid instanceof PackedQuadPrefixTree;
  }
}
