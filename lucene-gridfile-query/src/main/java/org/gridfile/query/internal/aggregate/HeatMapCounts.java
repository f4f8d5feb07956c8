// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.aggregate;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;

/** Counts documents by cell, one segment after another. */
final class HeatMapCounts {
  private final int[] counts;

  /** In a segment with several points a document: a cell above a doc ID, perhaps repeated. */
  private long[] pairs = new long[0];

  private int size;
  private boolean multiValued;

  HeatMapCounts(int cells) {
    counts = new int[cells];
  }

  void startSegment(boolean multiValued) {
    this.multiValued = multiValued;
  }

  /** Adds documents that have only one point each. */
  void addMany(int cell, int docs) {
    counts[cell] += docs;
  }

  void add(int cell, int doc) {
    if (!multiValued) {
      counts[cell]++;
      return;
    }
    if (size == pairs.length) {
      dropRepeats();
      pairs = ArrayUtil.grow(pairs, size + size / 2 + 1024);
    }
    pairs[size++] = (long) cell << 32 | doc;
  }

  void finishSegment() {
    dropRepeats();
    for (; size > 0; size--) {
      counts[(int) (pairs[size - 1] >>> 32)]++;
    }
  }

  private void dropRepeats() {
    Arrays.sort(pairs, 0, size);
    int kept = Math.min(1, size);
    for (int i = 1; i < size; i++) {
      if (pairs[i] != pairs[kept - 1]) {
        pairs[kept++] = pairs[i];
      }
    }
    size = kept;
  }

  int[] counts() {
    return counts;
  }
}
