// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.aggregate;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;

/** Finds the documents of one segment that were counted more than once in a cell. */
final class Repeats {
  private final CellTable table;

  /** A doc ID above a slot. */
  private long[] pairs = new long[0];

  private int size;

  Repeats(CellTable table) {
    this.table = table;
  }

  void add(int[] docs, int[] slots, int count) {
    if (size + count > pairs.length) {
      correct();
      int length = Math.max(pairs.length, ArrayUtil.oversize(size + size / 2 + count, Long.BYTES));
      table.charge((long) Long.BYTES * (length - pairs.length));
      pairs = ArrayUtil.grow(pairs, length);
    }
    for (int i = 0; i < count; i++) {
      pairs[size++] = (long) docs[i] << Integer.SIZE | slots[i];
    }
  }

  /** Corrects the table, once all points of the documents seen so far have been added. */
  void finishDocs() {
    correct();
    size = 0;
  }

  private void correct() {
    Arrays.sort(pairs, 0, size);
    int kept = Math.min(1, size);
    for (int i = 1; i < size; i++) {
      if (pairs[i] == pairs[kept - 1]) {
        table.repeat((int) pairs[i], 1);
      } else {
        pairs[kept++] = pairs[i];
      }
    }
    size = kept;
  }
}
