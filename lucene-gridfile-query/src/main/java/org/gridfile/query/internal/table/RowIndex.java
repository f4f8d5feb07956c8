// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.table;

import org.gridfile.query.internal.cache.Budget;

/** A hash table from a cell's number to its row, which holds the number in one of its columns. */
final class RowIndex {
  private static final int PAGE_BITS = 14;
  private static final int PAGE_SIZE = 1 << PAGE_BITS;

  /** Up to this size the table stays sparse, since a second probe is a mispredicted branch. */
  private static final int MAX_SPARSE_SIZE = 1 << 18;

  private final Rows rows;
  private final int cellColumn;
  private final long cells;
  private final Budget budget;

  /** One more than a row, or 0 where free. */
  private int[][] pages = {new int[1]};

  private long size;
  private int shift;

  /** Whether there is a place for every cell, so that no hashing is needed. */
  private boolean perfect;

  RowIndex(Rows rows, int cellColumn, long cells, Budget budget) {
    this.rows = rows;
    this.cellColumn = cellColumn;
    this.cells = cells;
    this.budget = budget;
  }

  private long firstPlace(long cell) {
    return perfect ? cell : (cell * 0x9E3779B97F4A7C15L) >>> shift;
  }

  private int rowAt(long place) {
    return pages[(int) (place >>> PAGE_BITS)][(int) place & (PAGE_SIZE - 1)] - 1;
  }

  private void put(long place, int row) {
    pages[(int) (place >>> PAGE_BITS)][(int) place & (PAGE_SIZE - 1)] = row + 1;
  }

  /**
   * Reads each cell's first probe: a row, or -1. After a collision the row is another cell's, so
   * the caller must check it. The loop does not branch on what it reads, so its cache misses
   * overlap.
   */
  void guess(long[] cells, int count, int[] found) {
    for (int i = 0; i < count; i++) {
      found[i] = rowAt(firstPlace(cells[i]));
    }
  }

  /** Returns a cell's row; or if it has none, gives it the next and returns that. */
  int findOrAdd(long cell, int nextRow) {
    for (long at = firstPlace(cell); ; at = (at + 1) & (size - 1)) {
      int row = rowAt(at);
      if (row < 0) {
        put(at, nextRow);
        return nextRow;
      } else if (perfect || rows.get(row, cellColumn) == cell) {
        return row;
      }
    }
  }

  /** Doubles the table, enters the first rows again, and returns how many rows it can now take. */
  int grow(int rowCount) {
    long larger = Math.max(1 << 10, size < MAX_SPARSE_SIZE ? 4 * size : 2 * size);
    // The rows have all that the old pages had, so those are dropped first.
    clear();
    budget.reserve(Integer.BYTES * larger);
    size = larger;
    shift = Long.numberOfLeadingZeros(size - 1);
    perfect = cells <= size;
    pages = new int[(int) Math.max(1, size >>> PAGE_BITS)][(int) Math.min(size, PAGE_SIZE)];
    for (int row = 0; row < rowCount; row++) {
      // The cells all differ, so a collision needs no comparison.
      long at = firstPlace(rows.get(row, cellColumn));
      while (rowAt(at) >= 0) {
        at = (at + 1) & (size - 1);
      }
      put(at, row);
    }
    return (int)
        Math.min(
            Integer.MAX_VALUE, perfect ? size + 1 : size < MAX_SPARSE_SIZE ? size / 4 : size / 2);
  }

  void clear() {
    pages = null;
    budget.reserve(-Integer.BYTES * size);
    size = 0;
  }
}
