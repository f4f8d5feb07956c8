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
 *   <li>{@link #ANSWER}: outside or inside.
 *   <li>{@link #RUN}: the first edge, and the table.
 *   <li>{@link #LIST}: where to find a count and so many runs. A ring's answer is the parity of
 *       those of its runs, and the low bits mark the first run of a shell or a hole. The places
 *       below {@link #FIRST_LIST} hold no list, and mean {@link #UNSURE}.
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
  static final int UNSURE = LIST;

  static final int FIRST_LIST = 2;

  /** The table that says inside on all sides. */
  static final int ALL_SIDES = 0xFF;

  static final int NEW_SHELL = 1;
  static final int NEW_HOLE = 2;

  static final int EDGE_SHIFT = KIND_BITS + Byte.SIZE;

  /** Distances are in units of this many steps. Half a unit covers the margin and the rounding. */
  private static final int UNIT = 8;

  /** Adding this leaves a distance in the low bits of the double, in fixed point. */
  private static final double BIAS = 0x1.8p36;

  private static final int FRACTION_BITS = 16;

  /** Bit n is set if a cell whose low five bits are n is a run. */
  private static final int IS_RUN = 0x11111111 << RUN;

  /**
   * For each edge a, b and c, such that au + bv + c is a point's distance from its line, with the
   * bias and half a unit added. With longs, the JIT runs out of registers.
   */
  private final double[] lines;

  private final int[] lists;

  Runs(Edges edges, int[] lists, BuildMemory memory) {
    this.lists = lists;
    lines = memory.newDoubles(3 * edges.size());
    for (int edge = 0; edge < edges.size() - 1; edge++) {
      double du = (double) edges.du(edge);
      double dv = (double) edges.dv(edge);
      double scale = 1 / (UNIT * Math.max(1, Math.abs(du) + Math.abs(dv)));
      double a = -dv * scale;
      double b = du * scale;
      lines[3 * edge] = a;
      lines[3 * edge + 1] = b;
      lines[3 * edge + 2] = BIAS + 0.5 - a * (double) edges.u(edge) - b * (double) edges.v(edge);
    }
  }

  /**
   * Returns the answer of a cell that is not cut. If unsure, it may have the bit for inside too.
   */
  int answer(int cell, long place) {
    return switch (cell & KIND_MASK) {
      case RUN -> answerRun(lines, cell, place);
      case LIST -> cell >>> KIND_BITS < FIRST_LIST ? UNSURE : answerList(cell, place);
      default -> cell;
    };
  }

  /** Replaces those of some cells that are runs with their answers. {@code pending} is scratch. */
  void answerRuns(long[] places, int count, int[] cells, int[] pending) {
    int runs = 0;
    for (int i = 0; i < count; i++) {
      pending[runs] = i;
      runs += IS_RUN >>> cells[i] & 1;
    }
    for (int n = 0; n < runs; n++) {
      int i = pending[n];
      cells[i] = answerRun(lines, cells[i], places[i]);
    }
  }

  /**
   * Returns the answer that a run gives all over a cell, or else the run. The cell is 2 to the
   * {@code shift} wide, and u and v count such cells.
   */
  int narrow(int run, int u, int v, int shift) {
    int half = 1 << (shift - 1);
    int reach = half / UNIT + 1;
    int possible = ALL_SIDES;
    for (int i = 0; i < LENGTH; i++) {
      int at = 3 * ((run >>> EDGE_SHIFT) + i);
      int distance = distance(lines, at, (u << shift) + half, (v << shift) + half);
      int mayBeRight = (distance - reach - 1) >> 31;
      int mayBeLeft = (-distance - reach - 1) >> 31;
      possible &= (rightOf(i) & mayBeRight) | (~rightOf(i) & mayBeLeft);
    }
    int inside = run >>> KIND_BITS & possible;
    return inside == 0 ? OUTSIDE : inside == possible ? INSIDE : run;
  }

  /** Returns the table of the points on the right of a run's first, second or third edge. */
  static int rightOf(int edge) {
    return 0xF0CCAA >>> (Byte.SIZE * edge) & ALL_SIDES;
  }

  /** It has no branch. */
  private static int answerRun(double[] lines, int run, long place) {
    int at = 3 * (run >>> EDGE_SHIFT);
    double u = Lattice.u(place);
    double v = Lattice.v(place);
    int third = distance(lines, at + 6, u, v);
    int first = distance(lines, at, u, v);
    int second = distance(lines, at + 3, u, v);
    int sides = (first >>> 31) + (second >>> 30 & 2) + (third >>> 29 & 4);
    // Only 0 has 32 trailing zeros. An overflow to 0 is rare, and costs only time.
    int unsure = Integer.numberOfTrailingZeros(first * second * third) >>> 4 & UNSURE;
    return (run >>> sides & INSIDE) | unsure;
  }

  /** It is rounded to whole units, so the distances too near to trust are 0. */
  private static int distance(double[] lines, int at, double u, double v) {
    double biased = lines[at + 2] + lines[at] * u + lines[at + 1] * v;
    return (int) (Double.doubleToRawLongBits(biased) >>> FRACTION_BITS);
  }

  private int answerList(int list, long place) {
    int at = list >>> KIND_BITS;
    int inPart = OUTSIDE;
    int inHole = OUTSIDE;
    int inRing = OUTSIDE;
    int unsure = 0;
    // Backwards, a ring ends with its mark, and a shell comes after its holes.
    for (int i = at + lists[at]; i > at; i--) {
      int answer = answerRun(lines, lists[i], place);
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
