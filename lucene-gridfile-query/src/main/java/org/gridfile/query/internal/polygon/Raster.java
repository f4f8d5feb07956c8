// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.polygon;

import java.util.Arrays;
import org.apache.lucene.util.Accountable;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.RamUsageEstimator;
import org.gridfile.codec.internal.read.Pool;

/**
 * Settles nearly every point with two look-ups and at most one of its {@link Runs}. It is a {@link
 * Quadtree} flattened into squares of cells, each as fine as the edges in it call for. Every cell
 * of the first square is cut, if only into one. The outline decides the points too near an edge.
 *
 * <p>A cell that is cut holds where its square starts, and its side as a power of 2.
 */
final class Raster implements Accountable {
  private static final long SHALLOW_SIZE =
      RamUsageEstimator.shallowSizeOfInstance(Raster.class)
          + RamUsageEstimator.shallowSizeOfInstance(Lattice.class)
          + 2 * RamUsageEstimator.shallowSizeOfInstance(Lattice.Scale.class);

  private static final int SIDE_MASK = 15;
  private static final int START_SHIFT = Runs.KIND_BITS + 4;
  private static final int MAX_CELLS = 1 << (Integer.SIZE - START_SHIFT);

  /** A square may have this many cells for each cut that it stands for. */
  private static final int CELLS_PER_CUT = 32;

  /** Most of the first square is far from any edge, so it is coarser. */
  private static final int FIRST_CELLS_PER_CUT = 8;

  private static final Pool<Batch> BATCHES = new Pool<>(Batch::new);

  private final Outline outline;
  private final Lattice lattice;
  private final Runs runs;
  private final int firstBits;
  private final int[] cells;

  private Raster(Plane plane, Outline outline) {
    this.outline = outline;
    lattice = Lattice.over(plane, outline);
    Quadtree tree = new Quadtree(outline, lattice);
    runs = tree.runs;
    Layout layout = new Layout(tree);
    firstBits = layout.firstBits;
    cells = Arrays.copyOf(layout.cells, layout.length);
  }

  /** Returns a raster, or null if the outline is too large for one. */
  static Raster of(Plane plane, Outline outline) {
    return Edges.mostFor(outline) > Runs.MAX_EDGES ? null : new Raster(plane, outline);
  }

  /** Returns the place of a point's cell, which is 2 to the {@code shift} wide, in a square. */
  private static int place(int u, int v, int shift, int bits) {
    int mask = (1 << bits) - 1;
    return (u >>> shift & mask) << bits | (v >>> shift & mask);
  }

  private static int bits(int cut) {
    return cut >>> Runs.KIND_BITS & SIDE_MASK;
  }

  /** Returns where a point's cell is, within one that is cut and is 2 to the {@code shift} wide. */
  private static int within(int cut, int u, int v, int shift) {
    return (cut >>> START_SHIFT) + place(u, v, shift - bits(cut), bits(cut));
  }

  boolean contains(long first, long second) {
    int u = lattice.u(first, second);
    int v = lattice.v(first, second);
    int shift = Lattice.BITS - firstBits;
    int cell = cells[place(u, v, shift, firstBits)];
    do {
      int cut = cell;
      cell = cells[within(cut, u, v, shift)];
      shift -= bits(cut);
    } while ((cell & Runs.KIND_MASK) == Runs.CUT);
    int answer = runs.answer(cell, u, v);
    return answer >= Runs.UNSURE
        ? outline.contains(lattice.plane(), first, second)
        : answer == Runs.INSIDE;
  }

  /**
   * Does what {@link #contains} does for many points, and keeps those inside. It takes each step
   * for all of them, so that hardly a branch depends on a point, and their cache misses overlap.
   */
  int retain(long[] firsts, long[] seconds, int[] points, int count) {
    Batch batch = BATCHES.take().withRoom(count);
    int[] us = batch.us;
    int[] vs = batch.vs;
    int[] found = batch.found;
    for (int i = 0; i < count; i++) {
      int point = points[i];
      us[i] = lattice.u(firsts[point], seconds[point]);
      vs[i] = lattice.v(firsts[point], seconds[point]);
    }
    int shift = Lattice.BITS - firstBits;
    for (int i = 0; i < count; i++) {
      int u = us[i];
      int v = vs[i];
      found[i] = within(cells[(u >>> shift) << firstBits | v >>> shift], u, v, shift);
    }
    for (int i = 0; i < count; i++) {
      found[i] = cells[found[i]];
    }
    answerRuns(batch, count);
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int point = points[i];
      int answer = found[i];
      if ((answer & ~Runs.INSIDE) != 0) {
        answer = contains(firsts[point], seconds[point]) ? Runs.INSIDE : Runs.OUTSIDE;
      }
      points[kept] = point;
      kept += answer >>> Runs.KIND_BITS;
    }
    BATCHES.giveBack(batch);
    return kept;
  }

  /** Replaces the cells that are runs with their answers. */
  private void answerRuns(Batch batch, int points) {
    int[] us = batch.us;
    int[] vs = batch.vs;
    int[] found = batch.found;
    int[] pending = batch.pending;
    int count = 0;
    for (int i = 0; i < points; i++) {
      pending[count] = i;
      count += (((found[i] & Runs.KIND_MASK) ^ Runs.RUN) - 1) >>> 31;
    }
    for (int n = 0; n < count; n++) {
      int i = pending[n];
      found[i] = runs.answerRun(found[i], us[i], vs[i]);
    }
  }

  @Override
  public long ramBytesUsed() {
    return SHALLOW_SIZE + runs.ramBytesUsed() + RamUsageEstimator.sizeOf(cells);
  }

  /** For each of some points: its place and its cell. Then a list of those in runs. */
  private static final class Batch {
    private int[] us = new int[0];
    private int[] vs = us;
    private int[] found = us;
    private int[] pending = us;

    Batch withRoom(int points) {
      if (points > us.length) {
        us = ArrayUtil.growNoCopy(us, points);
        vs = new int[us.length];
        found = new int[us.length];
        pending = new int[us.length];
      }
      return this;
    }
  }

  /** Writes the squares: the first, then one of a cell for each answer, and then the others. */
  private static final class Layout {
    private final Quadtree tree;
    private final int firstBits;
    private final int answers;
    private int[] cells = new int[0];
    private int length;

    Layout(Quadtree tree) {
      this.tree = tree;
      firstBits = bitsFor(tree.root, FIRST_CELLS_PER_CUT);
      answers = 1 << (2 * firstBits);
      allocate(answers + 3);
      cells[answers + 1] = Runs.INSIDE;
      cells[answers + 2] = Runs.UNSURE;
      fill(tree.root, 0, firstBits, firstBits, true);
    }

    private int bitsFor(int node, int cellsPerCut) {
      long most = Math.min(MAX_CELLS / 4, Math.max(1, (long) tree.cuts(node) * cellsPerCut));
      return Math.min(tree.depth(node), Long.numberOfTrailingZeros(Long.highestOneBit(most)) / 2);
    }

    private int allocate(int more) {
      length += more;
      if (length > cells.length) {
        cells = Arrays.copyOf(cells, 2 * length);
      }
      return length - more;
    }

    /** Fills a node's part, 2 to the {@code partBits} wide, of a square. */
    private void fill(int node, int at, int partBits, int bits, boolean isFirst) {
      boolean isCut = (node & Runs.KIND_MASK) == Runs.CUT;
      if (isCut && partBits > 0) {
        int half = 1 << (partBits - 1);
        for (int quarter = 0; quarter < 4; quarter++) {
          int offset = (((quarter >> 1) * half) << bits) + (quarter & 1) * half;
          fill(tree.quarter(node, quarter), at + offset, partBits - 1, bits, isFirst);
        }
        return;
      }
      int value = isCut || isFirst ? square(node) : node;
      for (int row = 0; row < 1 << partBits; row++, at += 1 << bits) {
        for (int i = 0; i < 1 << partBits; i++) {
          cells[at + i] = value;
        }
      }
    }

    /** Returns a cell that is cut into a square for a node. */
    private int square(int node) {
      int bits = bitsFor(node, CELLS_PER_CUT);
      if (length + (1 << (2 * bits)) > MAX_CELLS) {
        node = Runs.UNSURE;
      }
      if ((node & Runs.KIND_MASK) == Runs.ANSWER) {
        return (answers + (node >>> Runs.KIND_BITS)) << START_SHIFT | Runs.CUT;
      }
      int start = allocate(1 << (2 * bits));
      fill(node, start, bits, bits, false);
      return start << START_SHIFT | bits << Runs.KIND_BITS | Runs.CUT;
    }
  }
}
