// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.polygon;

import org.apache.lucene.geo.GeoUtils;
import org.apache.lucene.util.Accountable;
import org.apache.lucene.util.RamUsageEstimator;

/**
 * A polygon's shell or one of its holes. Consecutive edges lie close together, so the bounding
 * boxes of blocks of them make an R-tree without sorting.
 */
final class Ring implements Accountable {
  private static final long SHALLOW_SIZE = RamUsageEstimator.shallowSizeOfInstance(Ring.class);
  private static final int BLOCK_SIZE = 16;

  /** What {@link #castRay} returns for a point on an edge. Otherwise it returns 0 or 1. */
  private static final int ON_EDGE = 2;

  /** The vertices, of which the last is the first again. */
  final double[] xs;

  final double[] ys;

  /** For a hole, the number of its shell among the rings; for a shell, -1. */
  final int shell;

  private final double minX;
  private final double maxX;
  private final double minY;
  private final double maxY;

  /** The bounds of each block of edges, or null if the ring is short enough to scan. */
  private final BoxTree blocks;

  Ring(double[] xs, double[] ys, int shell) {
    this.xs = xs;
    this.ys = ys;
    this.shell = shell;
    int count = (edges() - 1) / BLOCK_SIZE + 1;
    double[] boxes = new double[4 * count];
    for (int block = 0; block < count; block++) {
      bound(xs, block, boxes, 4 * block);
      bound(ys, block, boxes, 4 * block + 2);
    }
    blocks = count > 2 ? BoxTree.ofPresorted(boxes) : null;
    double[] all = BoxTree.bound(boxes, count);
    minX = all[0];
    maxX = all[1];
    minY = all[2];
    maxY = all[3];
  }

  private void bound(double[] values, int block, double[] boxes, int at) {
    double min = values[block * BLOCK_SIZE];
    double max = min;
    for (int i = block * BLOCK_SIZE + 1, end = end(block); i <= end; i++) {
      min = Math.min(min, values[i]);
      max = Math.max(max, values[i]);
    }
    boxes[at] = min;
    boxes[at + 1] = max;
  }

  int edges() {
    return xs.length - 1;
  }

  private int end(int block) {
    return Math.min(edges(), (block + 1) * BLOCK_SIZE);
  }

  boolean isHole() {
    return shell >= 0;
  }

  void copyBounds(double[] boxes, int at) {
    boxes[at] = minX;
    boxes[at + 1] = maxX;
    boxes[at + 2] = minY;
    boxes[at + 3] = maxY;
  }

  /** Tests a point within the ring's bounds. {@code slack} must exceed the rounding error of x. */
  boolean contains(double x, double y, double slack) {
    if (blocks == null) {
      return castRay(0, edges(), x, y) != 0;
    }
    int[] ray = {0};
    blocks.anyMatch(
        x - slack,
        maxX,
        y,
        y,
        block -> (ray[0] ^= castRay(block * BLOCK_SIZE, end(block), x, y)) >= ON_EDGE);
    return ray[0] != 0;
  }

  /**
   * Returns the parity of the edges that a ray towards greater x crosses, or {@link #ON_EDGE}. It
   * must round as Lucene does, so that points on the boundary get the same answer.
   */
  private int castRay(int from, int to, double x, double y) {
    int parity = 0;
    for (int i = from; i < to; i++) {
      double y1 = ys[i];
      double y2 = ys[i + 1];
      if (isBeyond(y1, y2, y, y)) {
        continue;
      }
      double x1 = xs[i];
      double x2 = xs[i + 1];
      if (!isBeyond(x1, x2, x, x) && GeoUtils.orient(x1, y1, x2, y2, x, y) == 0) {
        return ON_EDGE;
      }
      if ((y1 > y) != (y2 > y) && x < (x2 - x1) * (y - y1) / (y2 - y1) + x1) {
        parity ^= 1;
      }
    }
    return parity;
  }

  /** Returns whether both ends of an edge are on the same side of a range. */
  private static boolean isBeyond(double start, double end, double min, double max) {
    return (start < min && end < min) || (start > max && end > max);
  }

  /** Estimates the edges in a box that meets the ring's bounds. */
  long edgesIn(double left, double right, double bottom, double top) {
    return blocks == null ? edges() : blocks.sum(left, right, bottom, top, i -> BLOCK_SIZE);
  }

  /** Returns whether an edge meets a box, to within rounding. */
  boolean meets(double left, double right, double bottom, double top) {
    return blocks == null
        ? meets(0, edges(), left, right, bottom, top)
        : blocks.anyMatch(
            left,
            right,
            bottom,
            top,
            block -> meets(block * BLOCK_SIZE, end(block), left, right, bottom, top));
  }

  private boolean meets(int from, int to, double left, double right, double bottom, double top) {
    for (int i = from; i < to; i++) {
      if (isBeyond(ys[i], ys[i + 1], bottom, top) || isBeyond(xs[i], xs[i + 1], left, right)) {
        continue;
      }
      // The edge's line meets the box if it is no farther from the centre than some corner is.
      double dx = xs[i + 1] - xs[i];
      double dy = ys[i + 1] - ys[i];
      double centre = dx * (bottom + top - 2 * ys[i]) - dy * (left + right - 2 * xs[i]);
      if (Math.abs(centre) <= Math.abs(dx) * (top - bottom) + Math.abs(dy) * (right - left)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public long ramBytesUsed() {
    return SHALLOW_SIZE
        + 2 * RamUsageEstimator.sizeOf(xs)
        + (blocks == null ? 0 : blocks.ramBytesUsed());
  }
}
