// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.polygon;

import org.apache.lucene.geo.GeoEncodingUtils;
import org.apache.lucene.geo.XYEncodingUtils;

/** Turns a point's two keys into the coordinates that Lucene compares with a polygon. */
public enum Plane {
  /** The keys have latitude first, but a polygon has longitude as x. */
  LAT_LON,
  XY;

  public double x(long first, long second) {
    return this == XY
        ? XYEncodingUtils.decode((int) first)
        : GeoEncodingUtils.decodeLongitude((int) second);
  }

  public double y(long first, long second) {
    return this == XY
        ? XYEncodingUtils.decode((int) second)
        : GeoEncodingUtils.decodeLatitude((int) first);
  }
}
