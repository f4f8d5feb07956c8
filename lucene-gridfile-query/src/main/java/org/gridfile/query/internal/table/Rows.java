// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.table;

import org.apache.lucene.util.ArrayUtil;
import org.gridfile.query.internal.cache.Budget;

/** Rows of longs that start as zeros. They grow in pages, so that growth copies little. */
public final class Rows {
  private static final int PAGE_BITS = 12;
  private static final int PAGE_ROWS = 1 << PAGE_BITS;

  private final int width;
  private long[][] pages = {new long[0]};
  private int capacity;

  Rows(int width) {
    this.width = width;
  }

  /** Makes room for at least so many rows. */
  void grow(int rows, Budget budget) {
    if (capacity < Math.min(rows, PAGE_ROWS)) {
      int larger = Math.min(PAGE_ROWS, Math.max(rows, 2 * capacity));
      budget.reserve((long) Long.BYTES * width * (larger - capacity));
      pages[0] = ArrayUtil.growExact(pages[0], width * larger);
      capacity = larger;
    }
    for (; capacity < rows; capacity += PAGE_ROWS) {
      budget.reserve((long) Long.BYTES * width * PAGE_ROWS);
      pages = ArrayUtil.grow(pages, (capacity >>> PAGE_BITS) + 1);
      pages[capacity >>> PAGE_BITS] = new long[width * PAGE_ROWS];
    }
  }

  /** Returns the array that has a row. */
  long[] page(int row) {
    return pages[row >>> PAGE_BITS];
  }

  /** Returns where a row starts in its page. */
  int start(int row) {
    return (row & (PAGE_ROWS - 1)) * width;
  }

  public long get(int row, int column) {
    return page(row)[start(row) + column];
  }

  void set(int row, int column, long value) {
    page(row)[start(row) + column] = value;
  }

  public void add(int row, int column, long value) {
    page(row)[start(row) + column] += value;
  }

  // Most tables have one page, which the two loops below look up only once.

  /**
   * Adds to a column of each row of a batch the value at the same index, times the batch's sign.
   */
  public void add(Batch batch, int column, long[] values) {
    int[] rows = batch.rows;
    long sign = batch.sign;
    long[] page = capacity <= PAGE_ROWS ? pages[0] : null;
    for (int i = 0, size = batch.size; i < size; i++) {
      if (page != null) {
        page[rows[i] * width + column] += sign * values[i];
      } else {
        add(rows[i], column, sign * values[i]);
      }
    }
  }

  /** Adds one value to a column of each row of a batch. */
  public void add(Batch batch, int column, long value) {
    int[] rows = batch.rows;
    long[] page = capacity <= PAGE_ROWS ? pages[0] : null;
    for (int i = 0, size = batch.size; i < size; i++) {
      if (page != null) {
        page[rows[i] * width + column] += value;
      } else {
        add(rows[i], column, value);
      }
    }
  }

  /**
   * Lists those of the first rows whose first column is positive, and returns how many there are.
   */
  int listPositive(int size, int[] found) {
    int count = 0;
    for (int from = 0; from < size; from += PAGE_ROWS) {
      long[] page = pages[from >>> PAGE_BITS];
      for (int row = from, at = 0, end = Math.min(size, from + PAGE_ROWS);
          row < end;
          row++, at += width) {
        found[count] = row;
        count += (int) (-page[at] >>> 63);
      }
    }
    return count;
  }
}
