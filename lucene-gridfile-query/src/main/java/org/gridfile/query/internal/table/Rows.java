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

  public long get(int row, int column) {
    return pages[row >>> PAGE_BITS][(row & (PAGE_ROWS - 1)) * width + column];
  }

  void set(int row, int column, long value) {
    pages[row >>> PAGE_BITS][(row & (PAGE_ROWS - 1)) * width + column] = value;
  }

  public void add(int row, int column, long value) {
    pages[row >>> PAGE_BITS][(row & (PAGE_ROWS - 1)) * width + column] += value;
  }
}
