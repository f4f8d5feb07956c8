// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

import java.io.IOException;
import org.apache.lucene.search.CheckedIntConsumer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;

/** Hits that come in runs of doc IDs, as they do when neighbouring points were indexed together. */
final class RangeHits implements Hits {
  private final int[] starts;
  private final int[] ends;
  private final int size;
  private final long cost;

  /**
   * Builds the union of some ranges. Their starts and their exclusive ends must each be sorted.
   * Sorting the two separately pairs them differently, but does not change the union.
   */
  RangeHits(int[] starts, int[] ends, int count) {
    this.starts = starts;
    this.ends = ends;
    int joined = 0;
    long docs = 0;
    for (int i = 0; i < count; i++, joined++) {
      starts[joined] = starts[i];
      while (i + 1 < count && starts[i + 1] <= ends[i]) {
        i++;
      }
      ends[joined] = ends[i];
      docs += ends[joined] - starts[joined];
    }
    size = joined;
    cost = docs;
  }

  /** Returns the index of the first range, from {@code start} on, that ends after {@code doc}. */
  private int rangeOf(int doc, int start) {
    return doc == DocIdSetIterator.NO_MORE_DOCS
        ? size
        : SparseHits.indexOf(ends, start, size, doc + 1);
  }

  @Override
  public void forEach(int from, int to, Bits liveDocs, CheckedIntConsumer<IOException> consumer)
      throws IOException {
    for (int i = rangeOf(from, 0); i < size && starts[i] < to; i++) {
      for (int doc = Math.max(from, starts[i]), end = Math.min(to, ends[i]); doc < end; doc++) {
        if (liveDocs == null || liveDocs.get(doc)) {
          consumer.accept(doc);
        }
      }
    }
  }

  @Override
  public int count(int from, int to, Bits liveDocs) {
    int count = 0;
    for (int i = rangeOf(from, 0); i < size && starts[i] < to; i++) {
      int start = Math.max(from, starts[i]);
      int end = Math.min(to, ends[i]);
      count += end - start;
      for (int doc = start; liveDocs != null && doc < end; doc++) {
        count -= liveDocs.get(doc) ? 0 : 1;
      }
    }
    return count;
  }

  @Override
  public DocIdSetIterator iterator() {
    if (size == 1) {
      // Callers recognise a filter that matches a whole segment by the class of this iterator.
      return starts[0] == 0
          ? DocIdSetIterator.all(ends[0])
          : DocIdSetIterator.range(starts[0], ends[0]);
    }
    return new BulkIterator() {
      private int end;
      private int range;
      private int doc = -1;

      @Override
      public int docID() {
        return doc;
      }

      @Override
      public int nextDoc() {
        return advance(doc + 1);
      }

      @Override
      public int advance(int target) {
        if (target < end) {
          doc = target;
          return doc;
        }
        range = rangeOf(target, range);
        doc = range < size ? Math.max(target, starts[range]) : NO_MORE_DOCS;
        end = range < size ? ends[range] : 0;
        return doc;
      }

      @Override
      public void intoBitSet(int upTo, FixedBitSet bitSet, int offset) {
        while (doc < upTo) {
          int stop = Math.min(upTo, end);
          bitSet.set(doc - offset, stop - offset);
          advance(stop);
        }
      }

      @Override
      public int docIDRunEnd() {
        return end;
      }

      @Override
      public long cost() {
        return cost;
      }
    };
  }
}
