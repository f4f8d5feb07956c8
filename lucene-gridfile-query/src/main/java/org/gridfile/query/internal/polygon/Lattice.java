// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.polygon;

import static org.apache.lucene.geo.GeoEncodingUtils.decodeLatitude;
import static org.apache.lucene.geo.GeoEncodingUtils.decodeLongitude;
import static org.apache.lucene.geo.GeoEncodingUtils.encodeLatitude;
import static org.apache.lucene.geo.GeoEncodingUtils.encodeLongitude;

import org.apache.lucene.geo.XYEncodingUtils;

/**
 * Maps the bounding box of an outline to integer coordinates u and v of {@link #BITS} bits, in
 * which cross products are exact. Rounding moves vertices and points by less than one step each, so
 * it cannot change the answer for a point that is more than {@link #MARGIN} steps from every edge.
 */
record Lattice(Plane plane, Mapping u, Mapping v) {
  static final int BITS = 28;
  static final int MARGIN = 3;

  private static final int MAX = (1 << BITS) - 1;

  /**
   * Maps one axis to steps of the lattice.
   *
   * @param min the coordinate at step 0
   * @param steps the steps for each unit of the coordinate
   * @param minKey for degrees, the key at step 0
   * @param stepsPerKey for degrees, the steps for each key, in fixed point. Degrees are
   *     proportional to their keys, so points need not be decoded.
   */
  record Mapping(double min, double steps, long minKey, long stepsPerKey) {
    private static final int FRACTION_BITS = 32;
    private static final int MAX_STEPS_PER_KEY = 256;

    static Mapping ofFloats(double min, double max, double slack) {
      return new Mapping(min, 1 / Math.max((max - min) / MAX, slack), 0, 0);
    }

    static Mapping ofDegrees(int minKey, int maxKey, double degreesPerKey) {
      long keys = Math.max(MAX / MAX_STEPS_PER_KEY, maxKey + 1L - minKey);
      long stepsPerKey = ((long) MAX << FRACTION_BITS) / keys;
      double steps = Math.scalb((double) stepsPerKey, -FRACTION_BITS) / degreesPerKey;
      return new Mapping(minKey * degreesPerKey, steps, minKey, stepsPerKey);
    }

    int round(double coordinate) {
      return (int) ((coordinate - min) * steps);
    }

    /** Returns the step of an encoded latitude or longitude, in the upper 32 bits. */
    long ofKey(long key) {
      return (key - minKey) * stepsPerKey;
    }
  }

  /** Returns the finest lattice whose steps are still far larger than a double's rounding error. */
  static Lattice over(Plane plane, Outline outline) {
    if (plane == Plane.XY) {
      return new Lattice(
          plane,
          Mapping.ofFloats(outline.minX, outline.maxX, outline.slackX),
          Mapping.ofFloats(outline.minY, outline.maxY, outline.slackY));
    }
    return new Lattice(
        plane,
        Mapping.ofDegrees(
            encodeLongitude(outline.minX), encodeLongitude(outline.maxX), decodeLongitude(1)),
        Mapping.ofDegrees(
            encodeLatitude(outline.minY), encodeLatitude(outline.maxY), decodeLatitude(1)));
  }

  /**
   * Rounds a point's keys to the lattice, and {@linkplain #pack packs} the result. A point outside
   * the outline's bounds gives an arbitrary position on the lattice.
   */
  long snap(long first, long second) {
    return plane == Plane.XY ? snapFloats(first, second) : snapDegrees(first, second);
  }

  void snap(long[] firsts, long[] seconds, int count, long[] positions) {
    if (plane == Plane.XY) {
      for (int i = 0; i < count; i++) {
        positions[i] = snapFloats(firsts[i], seconds[i]);
      }
    } else {
      for (int i = 0; i < count; i++) {
        positions[i] = snapDegrees(firsts[i], seconds[i]);
      }
    }
  }

  /** Packs u and v into one long, called a position. */
  static long pack(int u, int v) {
    return (long) u << Integer.SIZE | v;
  }

  private long snapFloats(long x, long y) {
    return pack(
        u.round(XYEncodingUtils.decode((int) x)) & MAX,
        v.round(XYEncodingUtils.decode((int) y)) & MAX);
  }

  private long snapDegrees(long latitude, long longitude) {
    long both = (u.ofKey(longitude) & (-1L << Integer.SIZE)) | v.ofKey(latitude) >>> Integer.SIZE;
    return both & pack(MAX, MAX);
  }

  static int u(long position) {
    return (int) (position >>> Integer.SIZE);
  }

  static int v(long position) {
    return (int) position;
  }
}
