// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.polygon;

import static org.apache.lucene.geo.GeoEncodingUtils.decodeLatitude;
import static org.apache.lucene.geo.GeoEncodingUtils.decodeLongitude;
import static org.apache.lucene.geo.GeoEncodingUtils.encodeLatitude;
import static org.apache.lucene.geo.GeoEncodingUtils.encodeLongitude;

import org.apache.lucene.geo.XYEncodingUtils;

/**
 * Rounds x and y to whole numbers u and v, in which geometry is exact. That moves a point by less
 * than a step against an edge, so it changes no answer beyond {@link #MARGIN} steps of one. Points
 * must lie within the keys around the outline.
 */
record Lattice(Plane plane, Scale u, Scale v) {
  static final int BITS = 28;
  static final int MARGIN = 3;

  private static final int MAX = (1 << BITS) - 1;

  /**
   * One axis, from {@code min} in {@code steps} for each unit of the coordinate. Degrees are in
   * proportion to their keys, so for those it is also given from {@code minKey} in fixed point.
   */
  record Scale(double min, double steps, long minKey, long stepsPerKey) {
    private static final int FRACTION_BITS = 32;
    private static final int MAX_STEPS_PER_KEY = 256;

    static Scale ofFloats(double min, double max, double slack) {
      return new Scale(min, 1 / Math.max((max - min) / MAX, slack), 0, 0);
    }

    static Scale ofDegrees(int minKey, int maxKey, double degreesPerKey) {
      long keys = Math.max(MAX / MAX_STEPS_PER_KEY, maxKey + 1L - minKey);
      long stepsPerKey = ((long) MAX << FRACTION_BITS) / keys;
      double steps = Math.scalb((double) stepsPerKey, -FRACTION_BITS) / degreesPerKey;
      return new Scale(minKey * degreesPerKey, steps, minKey, stepsPerKey);
    }

    int round(double coordinate) {
      return (int) ((coordinate - min) * steps);
    }

    /** Returns the steps to a key of degrees, in the upper half of a long. */
    long ofKey(long key) {
      return (key - minKey) * stepsPerKey;
    }
  }

  /** Returns the finest lattice over an outline whose steps dwarf the errors of a double. */
  static Lattice over(Plane plane, Outline outline) {
    if (plane == Plane.XY) {
      return new Lattice(
          plane,
          Scale.ofFloats(outline.minX, outline.maxX, outline.slackX),
          Scale.ofFloats(outline.minY, outline.maxY, outline.slackY));
    }
    return new Lattice(
        plane,
        Scale.ofDegrees(
            encodeLongitude(outline.minX), encodeLongitude(outline.maxX), decodeLongitude(1)),
        Scale.ofDegrees(
            encodeLatitude(outline.minY), encodeLatitude(outline.maxY), decodeLatitude(1)));
  }

  /** Rounds a point's two keys to a place. A point beyond the lattice gets some place on it. */
  long place(long first, long second) {
    return plane == Plane.XY ? placeFloats(first, second) : placeDegrees(first, second);
  }

  void place(long[] firsts, long[] seconds, int count, long[] places) {
    if (plane == Plane.XY) {
      for (int i = 0; i < count; i++) {
        places[i] = placeFloats(firsts[i], seconds[i]);
      }
    } else {
      for (int i = 0; i < count; i++) {
        places[i] = placeDegrees(firsts[i], seconds[i]);
      }
    }
  }

  /** Returns a place: u and v in one long. */
  static long place(int u, int v) {
    return (long) u << Integer.SIZE | v;
  }

  private long placeFloats(long x, long y) {
    return place(
        u.round(XYEncodingUtils.decode((int) x)) & MAX,
        v.round(XYEncodingUtils.decode((int) y)) & MAX);
  }

  private long placeDegrees(long latitude, long longitude) {
    long both = (u.ofKey(longitude) & (-1L << Integer.SIZE)) | v.ofKey(latitude) >>> Integer.SIZE;
    return both & place(MAX, MAX);
  }

  static int u(long place) {
    return (int) (place >>> Integer.SIZE);
  }

  static int v(long place) {
    return (int) place;
  }
}
