// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.apache.lucene.geo.GeoEncodingUtils.encodeLatitude;
import static org.apache.lucene.geo.GeoEncodingUtils.encodeLatitudeCeil;
import static org.apache.lucene.geo.GeoEncodingUtils.encodeLongitude;
import static org.apache.lucene.geo.GeoEncodingUtils.encodeLongitudeCeil;

import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.search.Query;
import org.gridfile.core.internal.Box;

/**
 * Queries on a {@link LatLonPoint} field. Each refuses a coordinate that is NaN or out of range
 * with an {@link IllegalArgumentException}.
 */
public final class GridLatLonPoint {
  private GridLatLonPoint() {}

  /**
   * Matches exactly the documents that {@link LatLonPoint#newBoxQuery} does. The box crosses the
   * dateline if {@code minLongitude} is above {@code maxLongitude}.
   *
   * <p>Lucene rounds a stored coordinate down and a lower bound up, so a point on the south or west
   * edge usually does not match. To fix a coordinate, use {@link #newLatitudeQuery} or {@link
   * #newLongitudeQuery}.
   */
  public static Query newBoxQuery(
      String field,
      double minLatitude,
      double maxLatitude,
      double minLongitude,
      double maxLongitude) {
    // Nothing is stored as 90 or 180, which round down like any other value.
    long south = encodeLatitudeCeil(minLatitude) + (minLatitude == 90 ? 1L : 0);
    long north = encodeLatitude(maxLatitude);
    long west = encodeLongitudeCeil(minLongitude) + (minLongitude == 180 ? 1L : 0);
    long east = encodeLongitude(maxLongitude);
    if (minLongitude <= maxLongitude) {
      return new GridBoxQuery(field, KeyType.LAT_LON, new Box(south, north, west, east));
    }
    // The two sides can round to the same key, which must not be counted twice.
    return new GridBoxQuery(
        field,
        KeyType.LAT_LON,
        new Box(south, north, Integer.MIN_VALUE, east),
        new Box(south, north, Math.max(west, east + 1), Integer.MAX_VALUE));
  }

  /** Matches the documents with a point that was indexed at this latitude, at any longitude. */
  public static Query newLatitudeQuery(String field, double latitude) {
    return GridBoxQuery.partialMatch(field, KeyType.LAT_LON, 0, encodeLatitude(latitude));
  }

  /** Matches the documents with a point that was indexed at this longitude, at any latitude. */
  public static Query newLongitudeQuery(String field, double longitude) {
    return GridBoxQuery.partialMatch(field, KeyType.LAT_LON, 1, encodeLongitude(longitude));
  }

  /** Matches the documents with a point that was indexed at exactly this place. */
  public static Query newExactQuery(String field, double latitude, double longitude) {
    long x = encodeLatitude(latitude);
    long y = encodeLongitude(longitude);
    return new GridBoxQuery(field, KeyType.LAT_LON, new Box(x, x, y, y));
  }
}
