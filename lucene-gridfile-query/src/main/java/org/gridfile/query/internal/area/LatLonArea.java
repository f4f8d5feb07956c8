// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.area;

import static org.apache.lucene.geo.GeoEncodingUtils.decodeLatitude;
import static org.apache.lucene.geo.GeoEncodingUtils.decodeLongitude;

import org.apache.lucene.index.PointValues.Relation;
import org.gridfile.core.internal.Box;

/**
 * A shape on the globe. Lucene tests points against a raster of the shape, which takes longer to
 * build than a search of a grid does. So only trees and doc values, which test points one by one,
 * get a raster, and only once it would have paid for itself.
 */
public abstract class LatLonArea extends ShapeArea {
  /** Lucene's test of an encoded point. */
  @FunctionalInterface
  interface Raster {
    boolean test(int latitude, int longitude);
  }

  public static final int TESTS_BEFORE_RASTER = 1 << 14;

  // Threads may race on these: a lost count only delays the raster, and a raster is immutable.
  private int tests;
  private Raster raster;

  LatLonArea(Box bounds) {
    super(bounds);
  }

  abstract Relation relateDegrees(double minLat, double maxLat, double minLon, double maxLon);

  abstract boolean containsDegrees(double latitude, double longitude);

  abstract Raster newRaster();

  @Override
  protected final Relation relateWithin(long minX, long maxX, long minY, long maxY) {
    return relateDegrees(
        decodeLatitude((int) minX),
        decodeLatitude((int) maxX),
        decodeLongitude((int) minY),
        decodeLongitude((int) maxY));
  }

  @Override
  public final boolean contains(long x, long y) {
    Raster built = raster;
    if (built != null) {
      return built.test((int) x, (int) y);
    }
    if (++tests >= TESTS_BEFORE_RASTER) {
      raster = newRaster();
    }
    return test(x, y);
  }

  @Override
  public final boolean test(long x, long y) {
    return containsDegrees(decodeLatitude((int) x), decodeLongitude((int) y));
  }
}
