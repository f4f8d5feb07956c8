// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.polygon;

import org.apache.lucene.util.Accountable;
import org.apache.lucene.util.RamUsageEstimator;

/**
 * An outline rounded to whole numbers u and v, in which geometry is exact. Rounding moves a point
 * by less than one step against an edge, so it changes no answer beyond {@link #MARGIN} of one.
 *
 * <p>A point is in a ring if a ray towards greater u crosses an odd number of edges. Take a cell,
 * and let each edge count once more for each of its ends that is right of the cell and above the
 * point. Every vertex is the end of two edges, so the parity stays the same. But now an edge that
 * misses the cell counts the same for all its points, and only the others need testing.
 */
final class Lattice implements Accountable {
  private static final long SHALLOW_SIZE = RamUsageEstimator.shallowSizeOfInstance(Lattice.class);

  static final int BITS = 28;
  static final int MARGIN = 3;

  /** Edges are tested in runs of this many, without a branch. */
  static final int RUN = 3;

  /** An edge of no length, and the start of a run of them, which counts for no point. */
  static final int NO_EDGE = 0;

  private static final int MAX = (1 << BITS) - 1;
  private static final int STRIDE = 3;

  private final double minX;
  private final double minY;
  private final double scaleX;
  private final double scaleY;

  /** For each edge: its start's u and v, and the cross product below which a point is too near. */
  private final int[] edges;

  Lattice(Outline outline) {
    minX = outline.minX;
    minY = outline.minY;
    scaleX = 1 / Math.max((outline.maxX - minX) / MAX, outline.slackX);
    scaleY = 1 / Math.max((outline.maxY - minY) / MAX, outline.slackY);
    edges = new int[Math.toIntExact(STRIDE * size(outline))];
    int first = firstEdge();
    for (Ring ring : outline.rings) {
      add(ring, first);
      first = nextRing(first, ring);
    }
  }

  /** Returns how many edges an outline takes up. */
  static long size(Outline outline) {
    return firstEdge() + outline.edges() + (long) RUN * outline.rings.length;
  }

  /** Returns the first edge of the first ring. */
  static int firstEdge() {
    return NO_EDGE + RUN + 1;
  }

  /** Returns the first edge of the next ring. Edges of no length let a run start anywhere. */
  static int nextRing(int first, Ring ring) {
    return first + ring.edges() + RUN;
  }

  private void add(Ring ring, int first) {
    int from = STRIDE * first;
    int to = STRIDE * nextRing(first, ring);
    boolean isPoint = true;
    for (int i = 0, at = from; at < to; i++, at += STRIDE) {
      edges[at] = u(ring.xs[Math.min(i, ring.edges())]);
      edges[at + 1] = v(ring.ys[Math.min(i, ring.edges())]);
      isPoint &= edges[at] == edges[from] && edges[at + 1] == edges[from + 1];
    }
    if (isPoint) {
      // No point is too near an edge of no length, so a ring needs a longer one.
      edges[from + STRIDE]++;
    }
    for (int at = from, next = at + STRIDE; next < to; at = next, next += STRIDE) {
      edges[at + 2] =
          MARGIN * (Math.abs(edges[next] - edges[at]) + Math.abs(edges[next + 1] - edges[at + 1]));
    }
  }

  /** Rounds x. A point beyond the bounds moves to them, where it is outside or too near to tell. */
  int u(double x) {
    return Math.max(0, Math.min(MAX, (int) ((x - minX) * scaleX)));
  }

  int v(double y) {
    return Math.max(0, Math.min(MAX, (int) ((y - minY) * scaleY)));
  }

  int startU(int edge) {
    return edges[STRIDE * edge];
  }

  int startV(int edge) {
    return edges[STRIDE * edge + 1];
  }

  /**
   * Returns the parity of a run of edges for a point, plus 2 if it is too near one to tell.
   *
   * @param endsRight 2 if the run starts right of the point's cell, plus 1 if it ends there
   */
  int countRun(int edge, int endsRight, long u, long v) {
    int[] edges = this.edges;
    int at = STRIDE * edge;
    long u0 = edges[at] - u;
    long v0 = edges[at + 1] - v;
    long u1 = edges[at + 3] - u;
    long v1 = edges[at + 4] - v;
    long u2 = edges[at + 6] - u;
    long v2 = edges[at + 7] - v;
    long u3 = edges[at + 9] - u;
    long v3 = edges[at + 10] - v;
    long cross0 = u0 * v1 - v0 * u1;
    long cross1 = u1 * v2 - v1 * u2;
    long cross2 = u2 * v3 - v2 * u3;
    // All that follows is in sign bits. That of -v0 says that the first vertex is above the point.
    long near =
        (Math.abs(cross0) - edges[at + 2])
            | (Math.abs(cross1) - edges[at + 5])
            | (Math.abs(cross2) - edges[at + 8]);
    long parity =
        crosses(-v0, -v1, cross0)
            ^ crosses(-v1, -v2, cross1)
            ^ crosses(-v2, -v3, cross2)
            ^ (-v0 & (long) endsRight << 62)
            ^ (-v3 & (long) endsRight << 63);
    return (int) (parity >>> 63 | near >>> 63 << 1);
  }

  /** In sign bits: the ray crosses a rising edge that has the point on its left, and vice versa. */
  static long crosses(long startAbove, long endAbove, long crossProduct) {
    return (startAbove ^ endAbove) & (crossProduct ^ endAbove);
  }

  @Override
  public long ramBytesUsed() {
    return SHALLOW_SIZE + RamUsageEstimator.sizeOf(edges);
  }
}
