// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.polygon;

import org.apache.lucene.util.Accountable;
import org.apache.lucene.util.RamUsageEstimator;

/**
 * Tests points in cells that only a few edges come near. Within such a cell, the answer depends
 * only on which side of each edge's line the point lies. A <em>run</em> is three consecutive edges
 * of a ring, with an 8-bit truth table that has the answer for each combination of sides.
 *
 * <p>A cell is encoded as an int. Its low two bits give its kind, and the others hold:
 *
 * <ul>
 *   <li>{@link #ANSWER}: whether the whole cell is inside.
 *   <li>{@link #RUN}: the truth table, and above it the number of the first edge.
 *   <li>{@link #LIST}: an offset in {@link #lists}, where a count is followed by that many runs. A
 *       ring's answer is the XOR of its runs' answers. In place of a kind, the first run of each
 *       ring has {@link #NEW_SHELL} or {@link #NEW_HOLE}. Offsets below {@link #FIRST_LIST} mean
 *       {@link #UNSURE}: the {@link Outline} must decide.
 *   <li>{@link #SPLIT}: the offset of the smaller cells that it is split into.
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
  static final int SPLIT = 3;

  static final int OUTSIDE = 0;
  static final int INSIDE = 1 << KIND_BITS;
  static final int UNSURE = LIST;

  static final int FIRST_LIST = 2;

  /** The truth table that says "inside" for every combination of sides. */
  static final int ALL_SIDES = 0xFF;

  static final int NEW_SHELL = 1;
  static final int NEW_HOLE = 2;

  static final int EDGE_SHIFT = KIND_BITS + Byte.SIZE;

  /** Lattice steps in a unit of distance. Half a unit exceeds the margin plus rounding errors. */
  private static final int UNIT = 8;

  /** Adding this to a distance puts it in the double's low bits, in fixed point, without a cast. */
  private static final double BIAS = 0x1.8p36;

  private static final int FRACTION_BITS = 16;

  /** {@code IS_RUN >>> cell & 1} is 1 if the cell's kind is {@link #RUN}. */
  private static final int IS_RUN = 0x11111111 << RUN;

  /**
   * Three values a, b and c for each edge, such that a * u + b * v + c is a point's signed distance
   * from the edge's line, plus {@link #BIAS} and half a unit. They are doubles because with longs
   * the compiled loop runs out of integer registers.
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
   * Tests a position in a leaf cell. The result is {@link #INSIDE}, {@link #OUTSIDE}, or either of
   * them with the {@link #UNSURE} bit set.
   */
  int answer(int cell, long position) {
    return switch (cell & KIND_MASK) {
      case RUN -> answerRun(lines, cell, position);
      case LIST -> cell >>> KIND_BITS < FIRST_LIST ? UNSURE : answerList(cell, position);
      default -> cell;
    };
  }

  /**
   * Replaces each cell that is a run with the answer for its position. {@code pending} is scratch
   * space.
   */
  void answerRuns(long[] positions, int count, int[] cells, int[] pending) {
    int runs = 0;
    for (int i = 0; i < count; i++) {
      pending[runs] = i;
      runs += IS_RUN >>> cells[i] & 1;
    }
    for (int n = 0; n < runs; n++) {
      int i = pending[n];
      cells[i] = answerRun(lines, cells[i], positions[i]);
    }
  }

  /** Returns the truth table for "right of edge 0, 1 or 2 of the run". */
  static int rightOf(int edge) {
    return 0xF0CCAA >>> (Byte.SIZE * edge) & ALL_SIDES;
  }

  /** Like {@link #answer} for one run, without branches. */
  private static int answerRun(double[] lines, int run, long position) {
    int at = 3 * (run >>> EDGE_SHIFT);
    double u = Lattice.u(position);
    double v = Lattice.v(position);
    int third = distance(lines, at + 6, u, v);
    int first = distance(lines, at, u, v);
    int second = distance(lines, at + 3, u, v);
    int sides = (first >>> 31) + (second >>> 30 & 2) + (third >>> 29 & 4);
    // The point is too close to a line if any distance is 0. Then the product is 0, the only int
    // with 32 trailing zeros. A product that overflows to 0 merely causes an exact test.
    int unsure = Integer.numberOfTrailingZeros(first * second * third) >>> 4 & UNSURE;
    return (run >>> sides & INSIDE) | unsure;
  }

  /** Returns the signed distance from a line in whole units. It is 0 if the sign is unreliable. */
  private static int distance(double[] lines, int at, double u, double v) {
    double biased = lines[at + 2] + lines[at] * u + lines[at + 1] * v;
    return (int) (Double.doubleToRawLongBits(biased) >>> FRACTION_BITS);
  }

  private int answerList(int list, long position) {
    int at = list >>> KIND_BITS;
    int inPolygon = OUTSIDE;
    int inHole = OUTSIDE;
    int inRing = OUTSIDE;
    int unsure = 0;
    // Read backwards, so that the flagged run is the last of its ring, and a shell comes after its
    // holes.
    for (int i = at + lists[at]; i > at; i--) {
      int answer = answerRun(lines, lists[i], position);
      unsure |= answer;
      inRing ^= answer;
      int isShell = -(lists[i] & NEW_SHELL);
      int isHole = -((lists[i] & NEW_HOLE) >>> 1);
      inPolygon |= isShell & inRing & ~inHole;
      inHole = (inHole | (isHole & inRing)) & ~isShell;
      inRing &= ~(isShell | isHole);
    }
    return (inPolygon & INSIDE) | (unsure & UNSURE);
  }

  @Override
  public long ramBytesUsed() {
    return SHALLOW_SIZE + RamUsageEstimator.sizeOf(lines) + RamUsageEstimator.sizeOf(lists);
  }
}
