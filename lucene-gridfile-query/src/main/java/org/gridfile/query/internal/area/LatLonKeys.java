// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.area;

import static org.apache.lucene.geo.GeoEncodingUtils.encodeLatitude;
import static org.apache.lucene.geo.GeoEncodingUtils.encodeLatitudeCeil;
import static org.apache.lucene.geo.GeoEncodingUtils.encodeLongitude;
import static org.apache.lucene.geo.GeoEncodingUtils.encodeLongitudeCeil;

import java.util.List;
import org.gridfile.core.internal.Box;

/** Turns degrees into the keys of a {@code LatLonPoint}. */
public final class LatLonKeys {
  private LatLonKeys() {}

  /** Like {@link #boxes}, but rejects swapped latitudes instead of returning an empty box. */
  public static List<Box> orderedBoxes(
      double minLatitude, double maxLatitude, double minLongitude, double maxLongitude) {
    List<Box> boxes = boxes(minLatitude, maxLatitude, minLongitude, maxLongitude);
    if (minLatitude > maxLatitude) {
      throw new IllegalArgumentException(
          "minLatitude "
              + minLatitude
              + " is above maxLatitude "
              + maxLatitude
              + "; are they swapped?");
    }
    return boxes;
  }

  /** Returns the keys of a box; across the dateline, those east of it and then those west of it. */
  public static List<Box> boxes(
      double minLatitude, double maxLatitude, double minLongitude, double maxLongitude) {
    // Latitude 90 and longitude 180 are stored rounded down, so no point reaches such a minimum.
    long south = encodeLatitudeCeil(minLatitude) + (minLatitude == 90 ? 1L : 0);
    long north = encodeLatitude(maxLatitude);
    long west = encodeLongitudeCeil(minLongitude) + (minLongitude == 180 ? 1L : 0);
    long east = encodeLongitude(maxLongitude);
    if (minLongitude <= maxLongitude) {
      return List.of(new Box(south, north, west, east));
    }
    // The two sides can round to the same key, which must not be counted twice.
    return List.of(
        new Box(south, north, Integer.MIN_VALUE, east),
        new Box(south, north, Math.max(west, east + 1), Integer.MAX_VALUE));
  }
}
