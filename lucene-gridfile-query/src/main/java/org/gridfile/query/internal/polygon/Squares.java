// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.polygon;

import org.apache.lucene.util.Accountable;
import org.apache.lucene.util.RamUsageEstimator;

/**
 * A {@link Quadtree} flattened into squares of cells, each as fine as the edges in it call for.
 * Every cell of the first square is cut, if only into one, so two look-ups find nearly any leaf.
 *
 * <p>A cell of the first square holds the width of its own cells as a power of 2, and where the
 * lattice's origin would be among them. Any other cell that is cut holds where its square starts,
 * and its side as a power of 2.
 */
final class Squares implements Accountable {
  private static final long SHALLOW_SIZE = RamUsageEstimator.shallowSizeOfInstance(Squares.class);

  /** A shift of an int takes only so many bits of its distance. */
  private static final int WIDTH_BITS = 5;

  private static final int SIDE_MASK = 15;
  private static final int START_SHIFT = Runs.KIND_BITS + 4;
  private static final int MAX_CELLS = 1 << (Integer.SIZE - START_SHIFT);

  /** If memory allows, a square has up to this many cells for each cut that it stands for. */
  private static final int MAX_CELLS_PER_CUT = 32;

  /** The coarsest squares have just the tree's quarters. The tree leaves room for those. */
  static final int MIN_CELLS_PER_CUT = 4;

  private final int firstBits;
  private final int[] first;
  private final int[] cells;

  /** Makes the finest squares that fit in memory. */
  Squares(Quadtree tree, BuildMemory memory) {
    Layout layout = new Layout(tree, MAX_CELLS_PER_CUT);
    while (layout.cellsPerCut > 0 && !memory.hasRoomFor(layout.totalCells())) {
      layout = new Layout(tree, layout.cellsPerCut / 2);
    }
    layout.write();
    firstBits = layout.firstBits;
    first = layout.first;
    cells = layout.cells;
  }

  /** Returns the leaf at a {@linkplain Lattice#place place}. */
  int leaf(long place) {
    int cut = first[inFirst(place, firstBits)];
    int cell = cells[inSecond(place, firstBits, cut)];
    for (int shift = cut & ((1 << WIDTH_BITS) - 1); (cell & Runs.KIND_MASK) == Runs.CUT; ) {
      int bits = cell >>> Runs.KIND_BITS & SIDE_MASK;
      int mask = (1 << bits) - 1;
      shift -= bits;
      int row = Lattice.u(place) >>> shift & mask;
      cell = cells[(cell >>> START_SHIFT) + (row << bits) + (Lattice.v(place) >>> shift & mask)];
    }
    return cell;
  }

  /** Makes the first two look-ups for many places. Short loops let their cache misses overlap. */
  void find(long[] places, int count, int[] found) {
    for (int i = 0; i < count; i++) {
      found[i] = first[inFirst(places[i], firstBits)];
    }
    for (int i = 0; i < count; i++) {
      found[i] = inSecond(places[i], firstBits, found[i]);
    }
    for (int i = 0; i < count; i++) {
      found[i] = cells[found[i]];
    }
  }

  private static int inFirst(long place, int firstBits) {
    long both = place >>> (Lattice.BITS - firstBits) & Lattice.place(1, 1) * ((1 << firstBits) - 1);
    // One product adds the row, times the side, to the column.
    return Lattice.u(both * Lattice.place(1, 1 << firstBits));
  }

  private static int inSecond(long place, int firstBits, int cut) {
    int row = Lattice.u(place) >>> cut << (Lattice.BITS - firstBits - cut);
    return ((cut >>> WIDTH_BITS) + row + (Lattice.v(place) >>> cut)) & (MAX_CELLS - 1);
  }

  @Override
  public long ramBytesUsed() {
    return SHALLOW_SIZE + RamUsageEstimator.sizeOf(first) + RamUsageEstimator.sizeOf(cells);
  }

  /** It has 2 to the {@code bits} cells on a side, each 2 to the {@code shift} wide. */
  private record Square(int start, int bits, int shift) {}

  /** Writes the squares. Those of one answer are shared. */
  private static final class Layout {
    private static final int FIRST_START = -1;
    private static final int OUTSIDE_START = 0;
    private static final int INSIDE_START = 1;
    private static final int SHARED_CELLS = 2;

    private final Quadtree tree;
    private final int cellsPerCut;
    private final int firstBits;
    private final long otherCells;
    private int[] first;
    private int[] cells;
    private int length = SHARED_CELLS;

    Layout(Quadtree tree, int cellsPerCut) {
      this.tree = tree;
      this.cellsPerCut = cellsPerCut;
      // Most of the first square is far from any edge, so it is coarser.
      firstBits = bitsFor(tree.root, cellsPerCut / 4);
      otherCells = SHARED_CELLS + cellsBelow(tree.root, firstBits, true);
    }

    long totalCells() {
      return (1 << (2 * firstBits)) + otherCells;
    }

    void write() {
      first = new int[1 << (2 * firstBits)];
      cells = new int[Math.toIntExact(otherCells)];
      cells[OUTSIDE_START] = Runs.OUTSIDE;
      cells[INSIDE_START] = Runs.INSIDE;
      fill(
          new Square(FIRST_START, firstBits, Lattice.BITS - firstBits), tree.root, 0, 0, firstBits);
      assert length == cells.length;
    }

    /** Counts the cells of the further squares that {@link #fill} will add for a node. */
    private long cellsBelow(int node, int partBits, boolean inFirst) {
      int kind = node & Runs.KIND_MASK;
      if (kind != Runs.CUT) {
        return inFirst && kind != Runs.ANSWER ? 1 : 0;
      }
      if (partBits == 0) {
        int bits = bitsFor(node, cellsPerCut);
        return (1 << (2 * bits)) + cellsBelow(node, bits, false);
      }
      long sum = 0;
      for (int quarter = 0; quarter < 4; quarter++) {
        sum += cellsBelow(tree.quarter(node, quarter), partBits - 1, inFirst);
      }
      return sum;
    }

    private int bitsFor(int node, int cellsPerCut) {
      long most =
          Math.min(
              MAX_CELLS / 4, Math.max(MIN_CELLS_PER_CUT, (long) tree.cuts(node) * cellsPerCut));
      return Math.min(tree.depth(node), Long.numberOfTrailingZeros(Long.highestOneBit(most)) / 2);
    }

    /**
     * Fills a node's part of a square. The part is 2 to the {@code partBits} cells wide, and u and
     * v count such cells from the lattice's origin.
     */
    private void fill(Square square, int node, int u, int v, int partBits) {
      if ((node & Runs.KIND_MASK) == Runs.CUT && partBits > 0) {
        int half = 1 << (partBits - 1);
        for (int quarter = 0; quarter < 4; quarter++) {
          fill(
              square,
              tree.quarter(node, quarter),
              u + (quarter >> 1) * half,
              v + (quarter & 1) * half,
              partBits - 1);
        }
        return;
      }
      // A run's leaf is mostly larger than a cell, and its edges miss many of them.
      boolean narrows = (node & Runs.KIND_MASK) == Runs.RUN && partBits > 0;
      boolean isCut = (node & Runs.KIND_MASK) == Runs.CUT || square.start == FIRST_START;
      int whole = isCut ? cut(node, u, v, square.shift) : node;
      for (int row = u; row < u + (1 << partBits); row++) {
        for (int column = v; column < v + (1 << partBits); column++) {
          int narrowed = narrows ? tree.runs.narrow(node, row, column, square.shift) : node;
          set(square, row, column, narrowed == node ? whole : narrowed);
        }
      }
    }

    private void set(Square square, int u, int v, int cell) {
      if (square.start != FIRST_START) {
        int mask = (1 << square.bits) - 1;
        cells[square.start + ((u & mask) << square.bits) + (v & mask)] = cell;
        return;
      }
      int cut = (cell & Runs.KIND_MASK) == Runs.CUT ? cell : cut(cell, u, v, square.shift);
      int bits = cut >>> Runs.KIND_BITS & SIDE_MASK;
      int origin = (cut >>> START_SHIFT) - (u << (2 * bits)) - (v << bits);
      first[(u << firstBits) + v] = origin << WIDTH_BITS | (square.shift - bits);
    }

    /** Returns a cell, 2 to the {@code shift} wide, that is cut into a square for a node. */
    private int cut(int node, int u, int v, int shift) {
      if ((node & Runs.KIND_MASK) == Runs.ANSWER) {
        return cut(node == Runs.INSIDE ? INSIDE_START : OUTSIDE_START, 0);
      }
      int bits = bitsFor(node, cellsPerCut);
      int start = length;
      length += 1 << (2 * bits);
      fill(new Square(start, bits, shift - bits), node, u << bits, v << bits, bits);
      return cut(start, bits);
    }

    private static int cut(int start, int bits) {
      return start << START_SHIFT | bits << Runs.KIND_BITS | Runs.CUT;
    }
  }
}
