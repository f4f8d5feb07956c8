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

  /** Up to so many pairs are sorted by comparing them. */
  private static final int MAX_COMPARED = 128;

  private static final int DIGIT_BITS = 10;

  private final Budget budget;
  private final int[] starts = new int[(1 << DIGIT_BITS) + 1];
  private long[] spare = new long[0];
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
    sortByDoc();
    sortRowsOfEachDoc();
    int kept = Math.min(1, size);
    for (int i = 1; i < size; i++) {
      pairs[kept] = pairs[i];
      kept += pairs[i] != pairs[kept - 1] ? 1 : 0;
    }
    size = kept;
  }

  /** Sorts by one digit of the doc IDs after another, from the lowest on. */
  private void sortByDoc() {
    if (size <= MAX_COMPARED) {
      Arrays.sort(pairs, 0, size);
      return;
    }
    int least = Integer.MAX_VALUE;
    int most = 0;
    for (int i = 0; i < size; i++) {
      least = Math.min(least, doc(i));
      most = Math.max(most, doc(i));
    }
    spare = spare.length < pairs.length ? new long[pairs.length] : spare;
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(most - least);
    for (int shift = 0; shift < bits; shift += DIGIT_BITS) {
      Arrays.fill(starts, 0);
      for (int i = 0; i < size; i++) {
        starts[digit(i, least, shift) + 1]++;
      }
      for (int digit = 1; digit < starts.length; digit++) {
        starts[digit] += starts[digit - 1];
      }
      for (int i = 0; i < size; i++) {
        spare[starts[digit(i, least, shift)]++] = pairs[i];
      }
      long[] sorted = spare;
      spare = pairs;
      pairs = sorted;
    }
  }

  private int digit(int index, int leastDoc, int shift) {
    return (doc(index) - leastDoc) >>> shift & ((1 << DIGIT_BITS) - 1);
  }

  private void sortRowsOfEachDoc() {
    for (int from = 0, to = 1; to <= size; to++) {
      if (to == size || doc(to) != doc(from)) {
        if (to - from > 1) {
          Arrays.sort(pairs, from, to);
        }
        from = to;
      }
    }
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
