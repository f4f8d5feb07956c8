// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.polygon;

import org.apache.lucene.geo.GeoEncodingUtils;
import org.apache.lucene.geo.XYEncodingUtils;
import org.gridfile.core.internal.Box;

/** Turns a point's two keys into the coordinates that Lucene compares with a polygon. */
public enum Plane {
  /** The keys have latitude first, but a polygon has longitude as x. */
  LAT_LON,
  XY;

  /** Returns the keys of a box of coordinates, rounded as those of points are. */
  public Box keys(double minX, double maxX, double minY, double maxY) {
    if (this == XY) {
      return new Box(lower(minX), upper(maxX), lower(minY), upper(maxY));
    }
    return new Box(
        GeoEncodingUtils.encodeLatitude(minY),
        GeoEncodingUtils.encodeLatitude(maxY),
        GeoEncodingUtils.encodeLongitude(minX),
        GeoEncodingUtils.encodeLongitude(maxX));
  }

  /** A zero has two keys. */
  private static int lower(double bound) {
    return XYEncodingUtils.encode((float) bound == 0 ? -0f : (float) bound);
  }

  private static int upper(double bound) {
    return XYEncodingUtils.encode((float) bound + 0f);
  }

  double x(long first, long second) {
    return this == XY
        ? XYEncodingUtils.decode((int) first)
        : GeoEncodingUtils.decodeLongitude((int) second);
  }

  double y(long first, long second) {
    return this == XY
        ? XYEncodingUtils.decode((int) second)
        : GeoEncodingUtils.decodeLatitude((int) first);
  }
}
