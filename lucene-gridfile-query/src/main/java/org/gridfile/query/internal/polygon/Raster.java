// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.polygon;

import org.apache.lucene.util.Accountable;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.RamUsageEstimator;
import org.gridfile.codec.internal.read.Pool;

/**
 * An index that tests most points against polygons in constant time. A test has up to four steps:
 *
 * <ol>
 *   <li>The {@link Lattice} rounds the point to integer coordinates.
 *   <li>Two array reads in {@link Squares}, a flattened {@link Quadtree}, find the point's cell.
 *       Most cells are wholly inside or outside.
 *   <li>In a cell that edges cross, {@link Runs} decides by which side of those edges the point is
 *       on.
 *   <li>If the point is so close to an edge that rounding matters, the {@link Outline} decides.
 * </ol>
 */
final class Raster implements Accountable {
  private static final long SHALLOW_SIZE =
      RamUsageEstimator.shallowSizeOfInstance(Raster.class)
          + RamUsageEstimator.shallowSizeOfInstance(Lattice.class)
          + 2 * RamUsageEstimator.shallowSizeOfInstance(Lattice.Mapping.class);

  /** The heap allowed for each edge, which is less than Lucene's own edge tree takes. */
  private static final int BYTES_PER_EDGE = 64;

  /** Up to this many edges are allowed packed the heap, which buys finer cells for at most 4 MB. */
  private static final int EDGES_COUNTED_TWICE = 1 << 16;

  private static final int MAX_EDGES = 1 << 20;

  /** Covers the objects of a raster and of its builders, and the headers of their arrays. */
  private static final int OBJECT_BYTES = 1024;

  /** The number of two-bit results that fit in an int. */
  private static final int PAIRS = Integer.SIZE / 2;

  private static final Pool<Batch> BATCHES = new Pool<>(Batch::new);

  private final Outline outline;
  private final Lattice lattice;
  private final Squares squares;
  private final Runs runs;

  /** Builds a raster within {@code maxBytes} of heap, which must be at least {@link #bytesFor}. */
  Raster(Plane plane, Outline outline, long maxBytes) {
    this.outline = outline;
    lattice = Lattice.over(plane, outline);
    BuildMemory memory = new BuildMemory(maxBytes - OBJECT_BYTES);
    Quadtree tree = new Quadtree(outline, lattice, memory);
    squares = new Squares(tree, memory);
    runs = tree.runs;
  }

  /** Returns the heap to allow an outline's raster, or 0 if the outline is too large for one. */
  static long bytesFor(Outline outline) {
    long edges = Edges.mostFor(outline);
    return edges > MAX_EDGES
        ? 0
        : OBJECT_BYTES + BYTES_PER_EDGE * (edges + Math.min(edges, EDGES_COUNTED_TWICE));
  }

  boolean contains(long first, long second) {
    long position = lattice.snap(first, second);
    int answer = runs.answer(squares.leaf(position), position);
    return (answer & Runs.UNSURE) != 0
        ? outline.contains(lattice.plane(), first, second)
        : answer == Runs.INSIDE;
  }

  /**
   * Implements {@link Polygons#retain}. Each step runs over all points, even those not in the set,
   * so that the loops have almost no branches to mispredict.
   */
  void retain(long[] firsts, long[] seconds, long[] set, int length) {
    Batch batch = BATCHES.take().withRoom(length);
    int[] found = batch.found;
    lattice.snap(firsts, seconds, length, batch.positions);
    squares.find(batch.positions, length, found);
    runs.answerRuns(batch.positions, length, found, batch.pending);
    for (int from = 0; from < length; from += Integer.SIZE) {
      long pairs = pairs(found, from) | pairs(found, from + PAIRS) << Integer.SIZE;
      int undecided = (int) BitUtil.deinterleave(pairs) & (int) (set[from >>> 6] >>> from);
      int inside = (int) BitUtil.deinterleave(pairs >>> 1) & ~undecided;
      for (; undecided != 0; undecided &= undecided - 1) {
        int i = from + Integer.numberOfTrailingZeros(undecided);
        inside |= (contains(firsts[i], seconds[i]) ? 1 : 0) << i;
      }
      set[from >>> 6] &= ~(Integer.toUnsignedLong(~inside) << from);
    }
    BATCHES.giveBack(batch);
  }

  /**
   * Packs two bits for each of {@link #PAIRS} cells. The low bit is set if the cell is still
   * undecided; otherwise the high bit says whether it is inside.
   */
  private static long pairs(int[] cells, int from) {
    long packed = 0;
    // The JIT unrolls a loop of a fixed length.
    for (int i = PAIRS - 1; i >= 0; i--) {
      packed = 4 * packed + (cells[from + i] & (Runs.UNSURE | Runs.INSIDE));
    }
    return packed >>> 1;
  }

  @Override
  public long ramBytesUsed() {
    return SHALLOW_SIZE + squares.ramBytesUsed() + runs.ramBytesUsed();
  }

  /**
   * Scratch arrays for {@link #retain}: the points' positions, their cells, and the indexes of the
   * cells that are runs.
   */
  private static final class Batch {
    private long[] positions = new long[0];
    private int[] found = new int[0];
    private int[] pending = found;

    Batch withRoom(int points) {
      if (points > positions.length) {
        positions = ArrayUtil.growNoCopy(positions, points);
        found = new int[positions.length + 2 * PAIRS];
        pending = new int[positions.length];
      }
      return this;
    }
  }
}
