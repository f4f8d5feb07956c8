// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.polygon;

import org.apache.lucene.util.Accountable;
import org.apache.lucene.util.RamUsageEstimator;

/**
 * A {@link Quadtree} flattened into square arrays of cells, so that one array read replaces several
 * levels of the tree. The first square covers the lattice. Each of its cells points to a second
 * square, which is finer where there are more edges and may be a single cell. Those two reads find
 * nearly every leaf; only dense spots have further squares.
 *
 * <p>A cell of the first square holds log2 of the width of its second square's cells, and above
 * that the index that the lattice's origin would have in that square. A split cell of any other
 * square holds log2 of its square's side, and above that the square's offset in {@link #cells}.
 */
final class Squares implements Accountable {
  private static final long SHALLOW_SIZE = RamUsageEstimator.shallowSizeOfInstance(Squares.class);

  /** Java shifts an int by the low five bits of the distance, so this field needs no mask. */
  private static final int WIDTH_BITS = 5;

  private static final int SIDE_MASK = 15;
  private static final int START_SHIFT = Runs.KIND_BITS + 4;
  private static final int MAX_CELLS = 1 << (Integer.SIZE - START_SHIFT);

  /** If memory allows, a square has up to this many cells for each split node that it replaces. */
  private static final int MAX_CELLS_PER_SPLIT = 32;

  /** The cells for each split node in the coarsest layout. {@link Quadtree} reserves that much. */
  static final int MIN_CELLS_PER_SPLIT = 4;

  private final int firstBits;
  private final int[] first;
  private final int[] cells;

  /** Makes the finest squares that fit in memory. */
  Squares(Quadtree tree, BuildMemory memory) {
    Layout layout = new Layout(tree, MAX_CELLS_PER_SPLIT);
    while (layout.cellsPerSplit > 0 && !memory.hasRoomFor(layout.totalCells())) {
      layout = new Layout(tree, layout.cellsPerSplit / 2);
    }
    layout.write();
    firstBits = layout.firstBits;
    first = layout.first;
    cells = layout.cells;
  }

  /** Returns the leaf cell at a {@linkplain Lattice#pack position}. */
  int leaf(long position) {
    int split = first[inFirst(position, firstBits)];
    int cell = cells[inSecond(position, firstBits, split)];
    for (int shift = split & ((1 << WIDTH_BITS) - 1); (cell & Runs.KIND_MASK) == Runs.SPLIT; ) {
      int bits = cell >>> Runs.KIND_BITS & SIDE_MASK;
      int mask = (1 << bits) - 1;
      shift -= bits;
      int row = Lattice.u(position) >>> shift & mask;
      cell = cells[(cell >>> START_SHIFT) + (row << bits) + (Lattice.v(position) >>> shift & mask)];
    }
    return cell;
  }

  /**
   * Does the first two reads for many positions. Separate short loops let the processor overlap
   * their cache misses.
   */
  void find(long[] positions, int count, int[] found) {
    for (int i = 0; i < count; i++) {
      found[i] = first[inFirst(positions[i], firstBits)];
    }
    for (int i = 0; i < count; i++) {
      found[i] = inSecond(positions[i], firstBits, found[i]);
    }
    for (int i = 0; i < count; i++) {
      found[i] = cells[found[i]];
    }
  }

  private static int inFirst(long position, int firstBits) {
    long both =
        position >>> (Lattice.BITS - firstBits) & Lattice.pack(1, 1) * ((1 << firstBits) - 1);
    // One multiplication computes row * side + column, in the upper half of the long.
    return Lattice.u(both * Lattice.pack(1, 1 << firstBits));
  }

  private static int inSecond(long position, int firstBits, int split) {
    int row = Lattice.u(position) >>> split << (Lattice.BITS - firstBits - split);
    return ((split >>> WIDTH_BITS) + row + (Lattice.v(position) >>> split)) & (MAX_CELLS - 1);
  }

  @Override
  public long ramBytesUsed() {
    return SHALLOW_SIZE + RamUsageEstimator.sizeOf(first) + RamUsageEstimator.sizeOf(cells);
  }

  /**
   * A square at offset {@code start}, with {@code 1 << bits} cells a side, each {@code 1 << shift}
   * wide.
   */
  private record Square(int start, int bits, int shift) {}

  /** Sizes the squares, and then writes them. All wholly inside or outside share two cells. */
  private static final class Layout {
    private static final int FIRST_START = -1;
    private static final int OUTSIDE_START = 0;
    private static final int INSIDE_START = 1;
    private static final int SHARED_CELLS = 2;

    private final Quadtree tree;
    private final int cellsPerSplit;
    private final int firstBits;
    private final long otherCells;
    private int[] first;
    private int[] cells;
    private int length = SHARED_CELLS;

    Layout(Quadtree tree, int cellsPerSplit) {
      this.tree = tree;
      this.cellsPerSplit = cellsPerSplit;
      // Most of the first square is far from any edge, so it is coarser.
      firstBits = bitsFor(tree.root, cellsPerSplit / 4);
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
    private long cellsBelow(int node, int nodeBits, boolean inFirst) {
      int kind = node & Runs.KIND_MASK;
      if (kind != Runs.SPLIT) {
        return inFirst && kind != Runs.ANSWER ? 1 : 0;
      }
      if (nodeBits == 0) {
        int bits = bitsFor(node, cellsPerSplit);
        return (1 << (2 * bits)) + cellsBelow(node, bits, false);
      }
      long sum = 0;
      for (int quarter = 0; quarter < 4; quarter++) {
        sum += cellsBelow(tree.quarter(node, quarter), nodeBits - 1, inFirst);
      }
      return sum;
    }

    /** Returns log2 of the side of the square that replaces a subtree. */
    private int bitsFor(int node, int cellsPerSplit) {
      long most =
          Math.min(
              MAX_CELLS / 4,
              Math.max(MIN_CELLS_PER_SPLIT, (long) tree.splits(node) * cellsPerSplit));
      return Math.min(tree.depth(node), Long.numberOfTrailingZeros(Long.highestOneBit(most)) / 2);
    }

    /**
     * Fills the cells of a square that a node covers. They are {@code 1 << nodeBits} a side, and u
     * and v locate the first, in cells from the lattice's origin.
     */
    private void fill(Square square, int node, int u, int v, int nodeBits) {
      if ((node & Runs.KIND_MASK) == Runs.SPLIT && nodeBits > 0) {
        int half = 1 << (nodeBits - 1);
        for (int quarter = 0; quarter < 4; quarter++) {
          fill(
              square,
              tree.quarter(node, quarter),
              u + (quarter >> 1) * half,
              v + (quarter & 1) * half,
              nodeBits - 1);
        }
        return;
      }
      boolean isSplit = (node & Runs.KIND_MASK) == Runs.SPLIT || square.start == FIRST_START;
      int cell = isSplit ? split(node, u, v, square.shift) : node;
      for (int row = u; row < u + (1 << nodeBits); row++) {
        for (int column = v; column < v + (1 << nodeBits); column++) {
          set(square, row, column, cell);
        }
      }
    }

    private void set(Square square, int u, int v, int cell) {
      if (square.start != FIRST_START) {
        int mask = (1 << square.bits) - 1;
        cells[square.start + ((u & mask) << square.bits) + (v & mask)] = cell;
        return;
      }
      int bits = cell >>> Runs.KIND_BITS & SIDE_MASK;
      int origin = (cell >>> START_SHIFT) - (u << (2 * bits)) - (v << bits);
      first[(u << firstBits) + v] = origin << WIDTH_BITS | (square.shift - bits);
    }

    /**
     * Writes a square for a node that is {@code 1 << shift} wide, and returns the cell that points
     * to it.
     */
    private int split(int node, int u, int v, int shift) {
      if ((node & Runs.KIND_MASK) == Runs.ANSWER) {
        return split(node == Runs.INSIDE ? INSIDE_START : OUTSIDE_START, 0);
      }
      int bits = bitsFor(node, cellsPerSplit);
      int start = length;
      length += 1 << (2 * bits);
      fill(new Square(start, bits, shift - bits), node, u << bits, v << bits, bits);
      return split(start, bits);
    }

    private static int split(int start, int bits) {
      return start << START_SHIFT | bits << Runs.KIND_BITS | Runs.SPLIT;
    }
  }
}
