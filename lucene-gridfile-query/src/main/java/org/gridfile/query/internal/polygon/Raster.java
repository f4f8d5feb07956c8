// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.polygon;

import org.apache.lucene.util.Accountable;
import org.apache.lucene.util.RamUsageEstimator;

/**
 * Settles nearly every point with a few look-ups and at most one run of edges. It is a square of
 * cells over a {@link Lattice}, in which a cell with more edges is cut into 4 by 4 smaller ones.
 * The outline decides the few points that are too near an edge.
 *
 * <p>A cell is an int, whose low two bits say what the rest are:
 *
 * <ul>
 *   <li>{@code ANSWER}: outside, inside, or unsure.
 *   <li>{@code RUN}: its first edge; a bit for the parity of all other edges; and a bit each for
 *       whether its start and its end are right of the cell.
 *   <li>{@code LIST}: where to find a count and so many runs, whose low bits mark those that begin
 *       a shell or a hole.
 *   <li>{@code SQUARE}: where to find the smaller cells.
 * </ul>
 */
final class Raster implements Accountable {
  private static final long SHALLOW_SIZE = RamUsageEstimator.shallowSizeOfInstance(Raster.class);

  static final int KIND_BITS = 2;
  static final int KIND_MASK = 3;
  static final int ANSWER = 0;
  static final int RUN = 1;
  static final int LIST = 2;
  static final int SQUARE = 3;

  static final int OUTSIDE = 0;
  static final int INSIDE = 1 << KIND_BITS;
  static final int UNSURE = 2 << KIND_BITS;

  static final int SAME_RING = 0;
  static final int NEW_SHELL = 1;
  static final int NEW_HOLE = 2;

  static final int PARITY_SHIFT = KIND_BITS + 2;
  static final int EDGE_SHIFT = PARITY_SHIFT + 1;

  /** A square within a cell has 2 to this power cells on a side. */
  static final int SQUARE_BITS = 2;

  private final Outline outline;
  private final Lattice lattice;
  private final int rootBits;
  private final int[] cells;

  /** The first square starts {@code cells}, and has 2 to the {@code rootBits} on a side. */
  Raster(Outline outline, Lattice lattice, int rootBits, int[] cells) {
    this.outline = outline;
    this.lattice = lattice;
    this.rootBits = rootBits;
    this.cells = cells;
  }

  /** Returns the place of a point's cell, which is 2 to the {@code shift} wide, in a square. */
  static int place(int u, int v, int shift, int bits) {
    int mask = (1 << bits) - 1;
    return (u >>> shift & mask) << bits | (v >>> shift & mask);
  }

  boolean contains(double x, double y) {
    int u = lattice.u(x);
    int v = lattice.v(y);
    int shift = Lattice.BITS - rootBits;
    int cell = cells[place(u, v, shift, rootBits)];
    while ((cell & KIND_MASK) == SQUARE) {
      shift -= SQUARE_BITS;
      cell = within(cell, u, v, shift);
    }
    if ((cell & KIND_MASK) != ANSWER) {
      cell = (cell & KIND_MASK) == RUN ? answerRun(cell, u, v) : answerList(cell, u, v);
    }
    return cell >= UNSURE ? outline.contains(x, y) : cell == INSIDE;
  }

  private int within(int square, int u, int v, int shift) {
    return cells[(square >>> KIND_BITS) + place(u, v, shift, SQUARE_BITS)];
  }

  /**
   * Does what {@link #contains} does for many points, and keeps those inside. It takes each step
   * for all the points that need it, so that no branch depends on a point, and their cache misses
   * overlap.
   */
  int retain(Plane plane, long[] firsts, long[] seconds, int[] points, int count) {
    int[] us = new int[count];
    int[] vs = new int[count];
    int[] found = new int[count];
    int[] pending = new int[count];
    int shift = Lattice.BITS - rootBits;
    for (int i = 0; i < count; i++) {
      int point = points[i];
      us[i] = lattice.u(plane.x(firsts[point], seconds[point]));
      vs[i] = lattice.v(plane.y(firsts[point], seconds[point]));
      found[i] = cells[place(us[i], vs[i], shift, rootBits)];
    }
    for (int left = select(found, SQUARE, pending); left > 0; ) {
      shift -= SQUARE_BITS;
      left = descend(us, vs, found, pending, left, shift);
    }
    for (int n = select(found, RUN, pending) - 1; n >= 0; n--) {
      int i = pending[n];
      found[i] = answerRun(found[i], us[i], vs[i]);
    }
    for (int n = select(found, LIST, pending) - 1; n >= 0; n--) {
      int i = pending[n];
      found[i] = answerList(found[i], us[i], vs[i]);
    }
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int point = points[i];
      int answer = found[i];
      if (answer >= UNSURE) {
        double x = plane.x(firsts[point], seconds[point]);
        answer = outline.contains(x, plane.y(firsts[point], seconds[point])) ? INSIDE : OUTSIDE;
      }
      points[kept] = point;
      kept += answer >>> KIND_BITS;
    }
    return kept;
  }

  /** Lists the cells of one kind, and returns how many there are. */
  private static int select(int[] found, int kind, int[] pending) {
    int count = 0;
    for (int i = 0; i < found.length; i++) {
      pending[count] = i;
      count += oneIf(found[i], kind);
    }
    return count;
  }

  private static int oneIf(int cell, int kind) {
    return (((cell & KIND_MASK) ^ kind) - 1) >>> 31;
  }

  /** Moves the pending points into their squares, and keeps those that meet another. */
  private int descend(int[] us, int[] vs, int[] found, int[] pending, int count, int shift) {
    int left = 0;
    for (int n = 0; n < count; n++) {
      int i = pending[n];
      int cell = within(found[i], us[i], vs[i], shift);
      found[i] = cell;
      pending[left] = i;
      left += oneIf(cell, SQUARE);
    }
    return left;
  }

  private int answerRun(int run, int u, int v) {
    int parity = lattice.countRun(run >>> EDGE_SHIFT, run >>> KIND_BITS & 3, u, v);
    return (parity ^ (run >>> PARITY_SHIFT & 1)) << KIND_BITS;
  }

  private int answerList(int list, int u, int v) {
    int at = list >>> KIND_BITS;
    int inPart = OUTSIDE;
    int inHole = OUTSIDE;
    int ring = OUTSIDE;
    int unsure = 0;
    // Backwards, a ring ends with its mark, and a shell comes after its holes.
    for (int i = at + cells[at]; i > at; i--) {
      int answer = answerRun(cells[i], u, v);
      unsure |= answer;
      ring ^= answer;
      int isShell = -(cells[i] & NEW_SHELL);
      int isHole = -((cells[i] & NEW_HOLE) >>> 1);
      inPart |= isShell & ring & ~inHole;
      inHole = (inHole | (isHole & ring)) & ~isShell;
      ring &= ~(isShell | isHole);
    }
    return (inPart & INSIDE) | (unsure & UNSURE);
  }

  @Override
  public long ramBytesUsed() {
    return SHALLOW_SIZE + lattice.ramBytesUsed() + RamUsageEstimator.sizeOf(cells);
  }
}
