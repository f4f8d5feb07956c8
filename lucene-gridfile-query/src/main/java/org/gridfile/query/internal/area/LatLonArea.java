// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.area;

import static org.apache.lucene.geo.GeoEncodingUtils.decodeLatitude;
import static org.apache.lucene.geo.GeoEncodingUtils.decodeLongitude;

import org.apache.lucene.index.PointValues.Relation;
import org.gridfile.core.internal.Box;

/**
 * A shape on the globe. Lucene's queries precompute a {@code GeoEncodingUtils} predicate for the
 * shape, which takes longer than a whole search of a grid. So this builds one only after {@link
 * #contains} has been called often enough to pay for it, as happens on BKD trees and doc values.
 */
public abstract class LatLonArea extends ShapeArea {
  /** Lucene's precomputed test of an encoded point. */
  @FunctionalInterface
  interface EncodedPredicate {
    boolean test(int latitude, int longitude);
  }

  public static final int TESTS_BEFORE_PREDICATE = 1 << 14;

  // Races are harmless: a lost count only delays the predicate, which is immutable.
  private int tests;
  private EncodedPredicate predicate;

  LatLonArea(Box bounds) {
    super(bounds);
  }

  abstract Relation relateDegrees(double minLat, double maxLat, double minLon, double maxLon);

  abstract boolean containsDegrees(double latitude, double longitude);

  abstract EncodedPredicate newPredicate();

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
    EncodedPredicate built = predicate;
    if (built != null) {
      return built.test((int) x, (int) y);
    }
    if (++tests >= TESTS_BEFORE_PREDICATE) {
      predicate = newPredicate();
    }
    return test(x, y);
  }

  @Override
  public final boolean test(long x, long y) {
    return containsDegrees(decodeLatitude((int) x), decodeLongitude((int) y));
  }
}
