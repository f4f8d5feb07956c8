// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.polygon;

import org.apache.lucene.geo.GeoUtils;
import org.apache.lucene.util.Accountable;
import org.apache.lucene.util.RamUsageEstimator;

/**
 * A polygon's shell or one of its holes. Neighbouring edges lie near each other, so a box around
 * each stretch of them is an index that needs no sorting.
 */
final class Ring implements Accountable {
  private static final long SHALLOW_SIZE = RamUsageEstimator.shallowSizeOfInstance(Ring.class);
  private static final int STRETCH = 16;

  /** The lowest bit of a ray's result is the parity of the edges it crosses; this is the next. */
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

  /** Null for a ring so short that reading it all is quicker. */
  private final BoxTree stretches;

  Ring(double[] xs, double[] ys, int shell) {
    this.xs = xs;
    this.ys = ys;
    this.shell = shell;
    int count = (edges() - 1) / STRETCH + 1;
    double[] boxes = new double[4 * count];
    for (int stretch = 0; stretch < count; stretch++) {
      bound(xs, stretch, boxes, 4 * stretch);
      bound(ys, stretch, boxes, 4 * stretch + 2);
    }
    stretches = count > 2 ? BoxTree.ofNeighbours(boxes) : null;
    double[] all = BoxTree.bound(boxes, count);
    minX = all[0];
    maxX = all[1];
    minY = all[2];
    maxY = all[3];
  }

  private void bound(double[] values, int stretch, double[] boxes, int at) {
    double min = values[stretch * STRETCH];
    double max = min;
    for (int i = stretch * STRETCH + 1, end = end(stretch); i <= end; i++) {
      min = Math.min(min, values[i]);
      max = Math.max(max, values[i]);
    }
    boxes[at] = min;
    boxes[at + 1] = max;
  }

  int edges() {
    return xs.length - 1;
  }

  private int end(int stretch) {
    return Math.min(edges(), (stretch + 1) * STRETCH);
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

  /** Tests a point within the ring's bounds. {@code slack} is above any rounding error of x. */
  boolean contains(double x, double y, double slack) {
    if (stretches == null) {
      return castRay(0, edges(), x, y) != 0;
    }
    int[] ray = {0};
    stretches.anyMatch(
        x - slack,
        maxX,
        y,
        y,
        stretch -> (ray[0] ^= castRay(stretch * STRETCH, end(stretch), x, y)) >= ON_EDGE);
    return ray[0] != 0;
  }

  /** Casts a ray towards greater x. It must round as Lucene does, for boundary points to agree. */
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
    return stretches == null ? edges() : stretches.sum(left, right, bottom, top, i -> STRETCH);
  }

  /** Returns whether an edge meets a box, to within rounding. */
  boolean meets(double left, double right, double bottom, double top) {
    return stretches == null
        ? meets(0, edges(), left, right, bottom, top)
        : stretches.anyMatch(
            left,
            right,
            bottom,
            top,
            stretch -> meets(stretch * STRETCH, end(stretch), left, right, bottom, top));
  }

  private boolean meets(int from, int to, double left, double right, double bottom, double top) {
    for (int i = from; i < to; i++) {
      if (isBeyond(ys[i], ys[i + 1], bottom, top) || isBeyond(xs[i], xs[i + 1], left, right)) {
        continue;
      }
      // The edge's line meets the box if it passes the centre no farther off than a corner does.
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
        + (stretches == null ? 0 : stretches.ramBytesUsed());
  }
}
