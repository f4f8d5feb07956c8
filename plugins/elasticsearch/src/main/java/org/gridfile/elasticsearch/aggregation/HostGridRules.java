// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch.aggregation;

import org.elasticsearch.common.geo.GeoBoundingBox;
import org.elasticsearch.common.geo.GeoPoint;
import org.elasticsearch.geometry.utils.Geohash;
import org.elasticsearch.search.aggregations.bucket.geogrid.GeoHashBoundedPredicate;
import org.elasticsearch.search.aggregations.bucket.geogrid.GeoTileBoundedPredicate;
import org.elasticsearch.search.aggregations.bucket.geogrid.GeoTileUtils;
import org.gridfile.plugins.internal.aggregation.GridRules;
import org.gridfile.plugins.internal.aggregation.Window;

/** Elasticsearch counts all points of each cell that {@code bounds} reach into. */
final class HostGridRules extends GridRules {
  @Override
  protected int row(double latitude, int rows) {
    return GeoTileUtils.getYTile(latitude, rows);
  }

  @Override
  protected Window tiles(Window bounds, int zoom) {
    GeoTileBoundedPredicate host = new GeoTileBoundedPredicate(zoom, box(bounds));
    int mask = (1 << GeoTileUtils.MAX_ZOOM) - 1;
    return bounds.wholeCells(
        360.0 / (1 << zoom),
        key ->
            host.validTile((int) (key >>> GeoTileUtils.MAX_ZOOM) & mask, (int) key & mask, zoom));
  }

  @Override
  protected Window geohashes(Window bounds, int length) {
    if (length == Geohash.PRECISION) {
      return null; // The host's outline of so small a cell may miss the cell's own points.
    }
    GeoHashBoundedPredicate host = new GeoHashBoundedPredicate(length, box(bounds));
    return bounds.wholeCells(
        Geohash.lonWidthInDegrees(length), key -> host.validHash(Geohash.stringEncode(key)));
  }

  private static GeoBoundingBox box(Window bounds) {
    return new GeoBoundingBox(
        new GeoPoint(bounds.north(), bounds.west()), new GeoPoint(bounds.south(), bounds.east()));
  }
}
