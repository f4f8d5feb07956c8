// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.zone;

import org.apache.lucene.util.ArrayUtil;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.area.Area;
import org.gridfile.query.internal.area.PolygonArea;
import org.gridfile.query.internal.area.ShapeArea;

/** Tests a few of a bucket's points against one of the many areas there. It is for one thread. */
final class ListedPoints {
  private long[] someXs = new long[0];
  private long[] someYs = new long[0];
  private long[] passed = new long[0];
  private int[] found = new int[0];

  /**
   * Tests the points at {@code count} indexes into two arrays of keys. It moves the indexes of
   * those that an area has within a box to the front, in order, and returns how many there are.
   */
  int retain(Area area, Box box, long[] xs, long[] ys, int[] points, int count) {
    int within = keepWithin(box, xs, ys, points, count);
    if (within == 0 || !(area instanceof ShapeArea shape)) {
      return within;
    }
    // Only a polygon gains more from a batch than copying its points costs.
    return shape instanceof PolygonArea
        ? testTogether(shape, xs, ys, points, within)
        : testEach(shape, xs, ys, points, within);
  }

  private static int testEach(ShapeArea shape, long[] xs, long[] ys, int[] points, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int point = points[i];
      points[kept] = point;
      kept += shape.test(xs[point], ys[point]) ? 1 : 0;
    }
    return kept;
  }

  private int testTogether(ShapeArea shape, long[] xs, long[] ys, int[] points, int count) {
    someXs = ArrayUtil.growNoCopy(someXs, count);
    someYs = ArrayUtil.growNoCopy(someYs, count);
    for (int i = 0; i < count; i++) {
      someXs[i] = xs[points[i]];
      someYs[i] = ys[points[i]];
    }
    found = ArrayUtil.growNoCopy(found, count);
    int kept = list(shape, someXs, someYs, count, found);
    for (int i = 0; i < kept; i++) {
      points[i] = points[found[i]];
    }
    return kept;
  }

  /** Lists those of the first {@code count} points that are in a shape, and returns how many. */
  int list(ShapeArea shape, long[] xs, long[] ys, int count, int[] points) {
    passed = Bucket.selectAll(passed, count);
    shape.retain(xs, ys, passed, count);
    return list(passed, count, points);
  }

  /** Lists a set of indexes, all below a length, and returns how many there are. */
  static int list(long[] set, int length, int[] points) {
    int kept = 0;
    for (int from = 0; from < length; from += Long.SIZE) {
      for (long bits = set[from >>> 6]; bits != 0; bits &= bits - 1) {
        points[kept++] = from + Long.numberOfTrailingZeros(bits);
      }
    }
    return kept;
  }

  private static int keepWithin(Box box, long[] xs, long[] ys, int[] points, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int point = points[i];
      long x = xs[point];
      long y = ys[point];
      points[kept] = point;
      kept +=
          (int)
              (~((x - box.minX()) | (box.maxX() - x) | (y - box.minY()) | (box.maxY() - y)) >>> 63);
    }
    return kept;
  }
}
