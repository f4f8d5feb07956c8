// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.polygon;

import org.apache.lucene.util.Accountable;
import org.apache.lucene.util.RamUsageEstimator;

/**
 * Answers for a point in a cell that few edges come near. No edge passes through a region between
 * their lines, so the answer follows from which side of each line the point is on. A <em>run</em>
 * is three edges in a row, and a table of the answers for their eight combinations of sides.
 *
 * <p>A cell is an int, whose low two bits say what the others are:
 *
 * <ul>
 *   <li>{@link #ANSWER}: outside, inside, or unsure.
 *   <li>{@link #RUN}: the first edge, and the table.
 *   <li>{@link #LIST}: where to find a count and so many runs. A ring's answer is the parity of
 *       those of its runs, and the low bits mark the first run of a shell or a hole.
 *   <li>{@link #CUT}: where to find the smaller cells that it is cut into.
 * </ul>
 */
final class Runs implements Accountable {
  private static final long SHALLOW_SIZE = RamUsageEstimator.shallowSizeOfInstance(Runs.class);

  static final int LENGTH = 3;

  static final int KIND_BITS = 2;
  static final int KIND_MASK = 3;
  static final int ANSWER = 0;
  static final int RUN = 1;
  static final int LIST = 2;
  static final int CUT = 3;

  static final int OUTSIDE = 0;
  static final int INSIDE = 1 << KIND_BITS;
  static final int UNSURE = 2 << KIND_BITS;

  static final int NEW_SHELL = 1;
  static final int NEW_HOLE = 2;

  static final int EDGE_SHIFT = KIND_BITS + Byte.SIZE;
  static final int MAX_EDGES = 1 << (Integer.SIZE - EDGE_SHIFT);

  /** A line gives a point's distance in units of which 2 to this power make a step. */
  private static final int STEP_BITS = 30;

  /** A point within four steps of a line is too near. That covers the margin and the rounding. */
  private static final int NEAR_BITS = STEP_BITS + 2;

  /** For each edge, a and b in one long, and then c, such that au + bv + c is that distance. */
  private final long[] lines;

  private final int[] lists;

  Runs(Edges edges, int[] lists) {
    this.lists = lists;
    lines = new long[2 * edges.size()];
    for (int edge = 0; edge < edges.size() - 1; edge++) {
      long length = Math.abs(edges.du(edge)) + Math.abs(edges.dv(edge));
      double scale = (double) (1 << STEP_BITS) / (double) Math.max(1, length);
      long a = (long) (scale * (double) -edges.dv(edge));
      long b = (long) (scale * (double) edges.du(edge));
      lines[2 * edge] = a << Integer.SIZE | (b & 0xFFFFFFFFL);
      lines[2 * edge + 1] = (1L << NEAR_BITS) - a * edges.u(edge) - b * edges.v(edge);
    }
  }

  /** Returns the answer of a cell that is not cut. */
  int answer(int cell, int u, int v) {
    return switch (cell & KIND_MASK) {
      case RUN -> answerRun(cell, u, v);
      case LIST -> answerList(cell, u, v);
      default -> cell;
    };
  }

  /** Returns a run's answer, without a branch. If unsure, it may have the bit for inside too. */
  int answerRun(int run, int u, int v) {
    int at = 2 * (run >>> EDGE_SHIFT);
    long first = distance(at, u, v);
    long second = distance(at + 2, u, v);
    long third = distance(at + 4, u, v);
    int sides = (int) ((first >>> 63) + 2 * (second >>> 63) + 4 * (third >>> 63));
    long near = nearIfNegative(first) | nearIfNegative(second) | nearIfNegative(third);
    return (run >>> sides & INSIDE) | ((int) (near >> 63) & UNSURE);
  }

  /** It is offset, so that the distances too near to trust are the smallest positive numbers. */
  private long distance(int at, int u, int v) {
    return (lines[at] >> Integer.SIZE) * u + (long) (int) lines[at] * v + lines[at + 1];
  }

  private static long nearIfNegative(long distance) {
    return (distance >>> (NEAR_BITS + 1)) - 1;
  }

  private int answerList(int list, int u, int v) {
    int at = list >>> KIND_BITS;
    int inPart = OUTSIDE;
    int inHole = OUTSIDE;
    int inRing = OUTSIDE;
    int unsure = 0;
    // Backwards, a ring ends with its mark, and a shell comes after its holes.
    for (int i = at + lists[at]; i > at; i--) {
      int answer = answerRun(lists[i], u, v);
      unsure |= answer;
      inRing ^= answer;
      int isShell = -(lists[i] & NEW_SHELL);
      int isHole = -((lists[i] & NEW_HOLE) >>> 1);
      inPart |= isShell & inRing & ~inHole;
      inHole = (inHole | (isHole & inRing)) & ~isShell;
      inRing &= ~(isShell | isHole);
    }
    return (inPart & INSIDE) | (unsure & UNSURE);
  }

  @Override
  public long ramBytesUsed() {
    return SHALLOW_SIZE + RamUsageEstimator.sizeOf(lines) + RamUsageEstimator.sizeOf(lists);
  }
}
