// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.aggregate;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.gridfile.query.internal.cache.Budget;
import org.gridfile.query.internal.segment.DocValuesScan;
import org.gridfile.query.internal.table.Batch;

/** Pairs of a document and a row, which can be sorted by document. */
final class PairBuffer {
  /** The size that it may always have. More is borrowed. */
  private static final int BASE_SIZE = 1 << 13;

  /** A pair, and its copy while the array grows or is sorted. */
  private static final int PAIR_BYTES = 2 * Long.BYTES;

  private final Budget budget;
  private final Batch out = Batch.ofDocs(DocValuesScan.BATCH);
  private long[] pairs = new long[BASE_SIZE / 16];
  int size;

  PairBuffer(Budget budget) {
    this.budget = budget;
  }

  /** Returns whether there is room for a pair, after growing if that can be afforded. */
  boolean hasRoom() {
    if (size == pairs.length
        && size < 1 << 30
        && (size < BASE_SIZE || budget.tryBorrow((long) PAIR_BYTES * size))) {
      pairs = ArrayUtil.growExact(pairs, 2 * size);
    }
    return size < pairs.length;
  }

  /** Doubles the room, whatever that costs. */
  void grow() {
    budget.reserve((long) PAIR_BYTES * pairs.length);
    pairs = ArrayUtil.growExact(pairs, 2 * pairs.length);
  }

  int capacity() {
    return pairs.length;
  }

  void add(int doc, int row) {
    pairs[size++] = (long) doc << Integer.SIZE | row;
  }

  int doc(int index) {
    return (int) (pairs[index] >>> Integer.SIZE);
  }

  /** Sorts the pairs by document, and drops those that repeat. */
  void sort() {
    Arrays.sort(pairs, 0, size);
    int kept = Math.min(1, size);
    for (int i = 1; i < size; i++) {
      pairs[kept] = pairs[i];
      kept += pairs[i] != pairs[kept - 1] ? 1 : 0;
    }
    size = kept;
  }

  /** Passes on a range of the pairs in batches, with a number taken off each doc ID. */
  void passOn(int from, int to, int docBase, Batch.Consumer consumer) throws IOException {
    out.docBase = docBase;
    for (int i = from; i < to; i++) {
      if (out.add(doc(i) - docBase, (int) pairs[i]) || i + 1 == to) {
        consumer.accept(out);
        out.size = 0;
      }
    }
  }
}
