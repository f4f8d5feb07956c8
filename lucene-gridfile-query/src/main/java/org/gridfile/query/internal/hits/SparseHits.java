// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.search.CheckedIntConsumer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;

/** Few hits, as an ascending array. */
final class SparseHits implements Hits {
  private final int[] docs;
  private final int size;

  SparseHits(int[] docs, int size) {
    this.docs = docs;
    this.size = size;
  }

  /**
   * Returns the index of the first ID at or after {@code doc}, by exponential search from {@code
   * start}.
   */
  static int indexOf(int[] docs, int start, int size, int doc) {
    if (start == size || docs[start] >= doc) {
      return start;
    }
    if (docs[size - 1] < doc) {
      return size;
    }
    int step = 1;
    while (step < size - start && docs[start + step] < doc) {
      step *= 2;
    }
    int found = Arrays.binarySearch(docs, start + step / 2, Math.min(size, start + step + 1), doc);
    return found >= 0 ? found : -found - 1;
  }

  @Override
  public void forEach(int from, int to, Bits liveDocs, CheckedIntConsumer<IOException> consumer)
      throws IOException {
    int start = indexOf(docs, 0, size, from);
    for (int i = start, end = indexOf(docs, start, size, to); i < end; i++) {
      if (liveDocs == null || liveDocs.get(docs[i])) {
        consumer.accept(docs[i]);
      }
    }
  }

  @Override
  public int count(int from, int to, Bits liveDocs) {
    int start = indexOf(docs, 0, size, from);
    int end = indexOf(docs, start, size, to);
    int count = end - start;
    for (int i = start; liveDocs != null && i < end; i++) {
      count -= liveDocs.get(docs[i]) ? 0 : 1;
    }
    return count;
  }

  @Override
  public DocIdSetIterator iterator() {
    return new BulkIterator() {
      private int next;
      private int doc = -1;

      @Override
      public int docID() {
        return doc;
      }

      @Override
      public int nextDoc() {
        doc = next < size ? docs[next++] : NO_MORE_DOCS;
        return doc;
      }

      @Override
      public int advance(int target) {
        next = indexOf(docs, next, size, target);
        return nextDoc();
      }

      @Override
      public void intoBitSet(int upTo, FixedBitSet bitSet, int offset) {
        if (doc < upTo) {
          for (next--; next < size && docs[next] < upTo; next++) {
            bitSet.set(docs[next] - offset);
          }
          nextDoc();
        }
      }

      @Override
      public int docIDRunEnd() {
        // IDs are distinct and sorted, so if the ID n places later is doc + n, none between is
        // missing.
        int length = 1;
        while (2L * length <= size - next + 1
            && docs[next + 2 * length - 2] - doc == 2 * length - 1) {
          length *= 2;
        }
        return doc + length;
      }

      @Override
      public long cost() {
        return size;
      }
    };
  }
}
