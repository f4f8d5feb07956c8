// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.FixedBitSet;
import org.gridfile.codec.internal.Bucket;

/** Gathers doc IDs in any order: in an array to be sorted while they are few, else in a bit set. */
final class HitsBuilder {
  private final int maxDoc;
  private final int maxSparse;
  private final boolean distinct;
  private int[] docs;
  private int size;
  private FixedBitSet bits;
  private long added;

  /**
   * Makes a builder for IDs below {@code maxDoc}.
   *
   * @param expected a guess at how many will be added
   * @param distinct whether none will be added twice
   */
  HitsBuilder(int maxDoc, long expected, boolean distinct) {
    this.maxDoc = maxDoc;
    this.distinct = distinct;
    maxSparse = maxDoc >>> 7;
    if (expected > maxSparse) {
      bits = new FixedBitSet(maxDoc);
    } else {
      docs = new int[(int) (expected + expected / 4) + 8];
    }
  }

  void add(int doc) {
    reserve(1);
    if (bits != null) {
      bits.set(doc);
    } else {
      docs[size++] = doc;
    }
  }

  void add(int[] more, int offset, int count) {
    reserve(count);
    if (bits != null) {
      set(more, offset, offset + count);
    } else {
      System.arraycopy(more, offset, docs, size, count);
      size += count;
    }
  }

  /** Adds the documents of a bucket's selected points. */
  void add(Bucket bucket) throws IOException {
    reserve(bucket.count());
    if (bits != null) {
      bucket.docsInto(bits);
    } else {
      System.arraycopy(bucket.docs(), 0, docs, size, bucket.count());
      size += bucket.count();
    }
  }

  private void reserve(int count) {
    added += count;
    if (bits != null || size + count <= docs.length) {
      return;
    }
    if (size + count > maxSparse) {
      bits = new FixedBitSet(maxDoc);
      set(docs, 0, size);
    } else {
      docs = ArrayUtil.growExact(docs, 2 * (size + count));
    }
  }

  private void set(int[] ids, int from, int to) {
    long[] words = bits.getBits();
    for (int i = from; i < to; i++) {
      words[ids[i] >>> 6] |= 1L << ids[i];
    }
  }

  Hits build() {
    if (bits != null) {
      return new DenseHits(bits, Math.min(added, maxDoc));
    }
    int[] sorted = DocIdSorter.sort(docs, size, maxDoc);
    return new SparseHits(sorted, distinct ? size : dropRepeats(sorted));
  }

  private int dropRepeats(int[] sorted) {
    int kept = Math.min(1, size);
    for (int i = 1; i < size; i++) {
      sorted[kept] = sorted[i];
      kept += sorted[i] == sorted[kept - 1] ? 0 : 1;
    }
    return kept;
  }
}
