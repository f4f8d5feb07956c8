// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.polygon;

import org.apache.lucene.util.Accountable;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.RamUsageEstimator;
import org.gridfile.codec.internal.read.Pool;

/**
 * Settles nearly every point with two look-ups in its {@link Squares} and at most one of its {@link
 * Runs}. The outline decides the points too near an edge.
 */
final class Raster implements Accountable {
  private static final long SHALLOW_SIZE =
      RamUsageEstimator.shallowSizeOfInstance(Raster.class)
          + RamUsageEstimator.shallowSizeOfInstance(Lattice.class)
          + 2 * RamUsageEstimator.shallowSizeOfInstance(Lattice.Scale.class);

  /** Less than Lucene's own edge tree takes. */
  private static final int BYTES_PER_EDGE = 64;

  /** Smaller polygons get finer squares, for at most 4 MB more. */
  private static final int EDGES_COUNTED_TWICE = 1 << 16;

  private static final int MAX_EDGES = 1 << 20;

  /** Covers the objects of a raster and of its builders, and the headers of their arrays. */
  private static final int OBJECT_BYTES = 1024;

  private static final int PAIRS = Integer.SIZE / 2;

  private static final Pool<Batch> BATCHES = new Pool<>(Batch::new);

  private final Outline outline;
  private final Lattice lattice;
  private final Squares squares;
  private final Runs runs;

  /**
   * {@code maxBytes} bounds the heap that it holds at any time, and is at least {@link #bytesFor}.
   */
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
    long place = lattice.place(first, second);
    int answer = runs.answer(squares.leaf(place), place);
    return (answer & Runs.UNSURE) != 0
        ? outline.contains(lattice.plane(), first, second)
        : answer == Runs.INSIDE;
  }

  /**
   * Clears from a set the points that it does not contain. It takes each step for all points below
   * the length, in the set or not, so that hardly a branch depends on a point.
   */
  void retain(long[] firsts, long[] seconds, long[] set, int length) {
    Batch batch = BATCHES.take().withRoom(length);
    int[] found = batch.found;
    lattice.place(firsts, seconds, length, batch.places);
    squares.find(batch.places, length, found);
    runs.answerRuns(batch.places, length, found, batch.pending);
    for (int from = 0; from < length; from += Integer.SIZE) {
      long pairs = pairs(found, from) | pairs(found, from + PAIRS) << Integer.SIZE;
      int open = (int) BitUtil.deinterleave(pairs) & (int) (set[from >>> 6] >>> from);
      int inside = (int) BitUtil.deinterleave(pairs >>> 1) & ~open;
      for (; open != 0; open &= open - 1) {
        int i = from + Integer.numberOfTrailingZeros(open);
        inside |= (contains(firsts[i], seconds[i]) ? 1 : 0) << i;
      }
      set[from >>> 6] &= ~(Integer.toUnsignedLong(~inside) << from);
    }
    BATCHES.giveBack(batch);
  }

  /** Returns two bits for each of some cells: that it is no answer yet, and else that of inside. */
  private static long pairs(int[] cells, int from) {
    long twice = 0;
    // The JIT unrolls a loop of a fixed length.
    for (int i = PAIRS - 1; i >= 0; i--) {
      twice = 4 * twice + (cells[from + i] & (Runs.UNSURE | Runs.INSIDE));
    }
    return twice >>> 1;
  }

  @Override
  public long ramBytesUsed() {
    return SHALLOW_SIZE + squares.ramBytesUsed() + runs.ramBytesUsed();
  }

  /** For each of some points: its place and its cell. Then a list of those in runs. */
  private static final class Batch {
    private long[] places = new long[0];
    private int[] found = new int[0];
    private int[] pending = found;

    Batch withRoom(int points) {
      if (points > places.length) {
        places = ArrayUtil.growNoCopy(places, points);
        found = new int[places.length + 2 * PAIRS];
        pending = new int[places.length];
      }
      return this;
    }
  }
}
