// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.geo.GeoUtils;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.gridfile.query.GridLatLonPoint;

/**
 * The parameters of the {@value #NAME} query: a partial match, or with both coordinates an exact
 * one.
 *
 * @param field the field as the request names it, perhaps by an alias
 * @param lat the latitude, or null for any
 * @param lon the longitude, or null for any
 * @param ignoreUnmapped whether an index without the field matches nothing instead of failing
 */
public record Match(String field, Double lat, Double lon, boolean ignoreUnmapped) {
  /** The query's name in a request. */
  public static final String NAME = "gridfile_match";

  /** Checks the parameters, so that a bad request fails before it reaches a shard. */
  public Match {
    if (field == null) {
      throw new IllegalArgumentException("[" + NAME + "] needs a [field]");
    }
    if (lat == null && lon == null) {
      throw new IllegalArgumentException("[" + NAME + "] needs [lat], [lon] or both");
    }
    if (lat != null) {
      GeoUtils.checkLatitude(lat);
    }
    if (lon != null) {
      GeoUtils.checkLongitude(lon);
    }
  }

  /** Makes a match of what a host's parser found: a value or null for each component, in order. */
  public static Match of(Object[] parsed) {
    return new Match(
        (String) parsed[0], (Double) parsed[1], (Double) parsed[2], Boolean.TRUE.equals(parsed[3]));
  }

  /** Returns the parameters by their names in a request. */
  public Map<String, Object> parameters() {
    Map<String, Object> parameters = new LinkedHashMap<>();
    parameters.put("field", field);
    parameters.put("lat", lat);
    parameters.put("lon", lon);
    parameters.put("ignore_unmapped", ignoreUnmapped);
    parameters.values().removeIf(Objects::isNull);
    return parameters;
  }

  /** Returns the query for an index that maps the field with this full name and type. */
  public Query onField(String name, String type, boolean indexed) {
    if (!type.equals(GridIndex.FIELD_TYPE)) {
      throw refusal("is of type [" + type + "]");
    }
    if (!indexed) {
      throw refusal("is not indexed");
    }
    if (lon == null) {
      return GridLatLonPoint.newLatitudeQuery(name, lat);
    }
    return lat == null
        ? GridLatLonPoint.newLongitudeQuery(name, lon)
        : GridLatLonPoint.newExactQuery(name, lat, lon);
  }

  /** Returns the query for an index that lacks the field. */
  public Query onUnmappedField() {
    if (!ignoreUnmapped) {
      throw refusal("is not mapped; set [ignore_unmapped] to skip such indices");
    }
    return new MatchNoDocsQuery("unmapped field [" + field + "]");
  }

  private IllegalArgumentException refusal(String reason) {
    return new IllegalArgumentException(
        "["
            + NAME
            + "] needs an indexed "
            + GridIndex.FIELD_TYPE
            + " field, but ["
            + field
            + "] "
            + reason);
  }
}
