// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.aggregate;

import java.io.IOException;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.segment.DocValuesScan;
import org.gridfile.query.internal.segment.LeafPoints;

/** Some cells, numbered from 0. They may overlap, and need not cover all. Threads may share one. */
public interface CellLayout {
  /** Returns the number of cells. */
  long cells();

  /** Returns a box around them. */
  Box bounds();

  /** Returns whether a point's cell follows by arithmetic, and not by tests against shapes. */
  default boolean isGrid() {
    return false;
  }

  /** Returns whether its cutter passes on a bucket's points in the order in which they come. */
  default boolean keepsOrder() {
    return false;
  }

  /** Estimates a segment's points in the buckets that meet a cell. */
  double estimate(LeafPoints points) throws IOException;

  /** Returns a cutter for any points. It is for one thread, as the sink is. */
  Cutter cutter(CellSink sink);

  /** Returns how many points, scattered over all cells, its cutter would like to get at once. */
  default int batchSize() {
    return DocValuesScan.BATCH;
  }

  /** Cells that stay in place as a map moves, so that a memo of one search serves later ones. */
  interface Lasting extends CellLayout {
    /** Returns the cells of a box, or null unless the box lies within this layout. */
    Lasting within(Box box);

    /**
     * Returns what is equal for two layouts if their keys mean the same cells; or null if no later
     * search will have these cells.
     */
    Object identity();

    long keyOf(long cell);

    /** Finds the cell of each key. */
    void cellsOf(long[] keys, long[] cells);
  }
}
