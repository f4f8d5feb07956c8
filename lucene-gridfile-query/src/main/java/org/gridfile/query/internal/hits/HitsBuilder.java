// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.LSBRadixSorter;
import org.apache.lucene.util.packed.PackedInts;
import org.gridfile.codec.internal.format.Bucket;

/**
 * Collects doc IDs in any order, like Lucene's {@code DocIdSetBuilder}, but also takes ranges. It
 * keeps IDs and ranges in arrays while they are few, and then switches to a bit set.
 */
public final class HitsBuilder {
  private static final int[] NONE = {};

  private final int maxDoc;
  private final long expected;
  private final int maxSorted;
  private final boolean distinct;
  private int[] docs = NONE;
  private int size;
  private int[] starts = NONE;
  private int[] ends = NONE;
  private int ranges;
  private FixedBitSet bits;
  private long added;

  /**
   * Makes a builder for IDs below {@code maxDoc}.
   *
   * @param expected a guess at how many will be added
   * @param distinct whether none will be added twice
   */
  public HitsBuilder(int maxDoc, long expected, boolean distinct) {
    this.maxDoc = maxDoc;
    this.expected = expected;
    this.distinct = distinct;
    maxSorted = maxDoc >>> 7;
  }

  public void add(int doc) {
    reserve(1);
    if (bits != null) {
      bits.set(doc);
    } else {
      docs[size++] = doc;
    }
  }

  public void add(int[] more, int offset, int count) {
    reserve(count);
    if (bits != null) {
      set(more, offset, offset + count);
    } else {
      System.arraycopy(more, offset, docs, size, count);
      size += count;
    }
  }

  /** Adds the documents of a bucket's selected points. */
  public void add(Bucket bucket) throws IOException {
    if (bucket.hasLongRuns()) {
      bucket.forEachRun(this::addRange);
    } else {
      add(bucket.docs(), 0, bucket.count());
    }
  }

  private void addRange(int start, int end) {
    added += end - start;
    if (bits == null && ranges == starts.length) {
      if (ranges > maxSorted) {
        switchToBits();
      } else {
        starts = ArrayUtil.growExact(starts, Math.min(4 * ranges, maxSorted) + 16);
        ends = ArrayUtil.growExact(ends, starts.length);
      }
    }
    if (bits != null) {
      bits.set(start, end);
    } else {
      starts[ranges] = start;
      ends[ranges++] = end;
    }
  }

  private void reserve(int count) {
    added += count;
    int wanted = size + count;
    if (bits != null || wanted <= docs.length) {
      return;
    }
    if (wanted > maxSorted) {
      switchToBits();
    } else {
      long length = Math.max(2L * wanted, expected + expected / 4);
      docs = ArrayUtil.growExact(docs, (int) Math.min(length, maxSorted));
    }
  }

  private void switchToBits() {
    bits = new FixedBitSet(maxDoc);
    set(docs, 0, size);
    for (int i = 0; i < ranges; i++) {
      bits.set(starts[i], ends[i]);
    }
  }

  private void set(int[] ids, int from, int to) {
    long[] words = bits.getBits();
    for (int i = from; i < to; i++) {
      words[ids[i] >>> 6] |= 1L << ids[i];
    }
  }

  public Hits build() {
    if (bits != null) {
      return new DenseHits(bits, Math.min(added, maxDoc));
    }
    if (ranges > 0) {
      return buildRanges();
    }
    sort(docs, size);
    return new SparseHits(docs, distinct ? size : dropRepeats(docs));
  }

  private void sort(int[] ids, int length) {
    // Lucene 10.3 lacks the overload for an int.
    new LSBRadixSorter().sort(PackedInts.bitsRequired((long) maxDoc), ids, length);
  }

  /** Returns the documents that were not added. */
  public Hits buildComplement() {
    useBits();
    bits.flip(0, maxDoc);
    return new DenseHits(bits, distinct ? maxDoc - added : bits.cardinality());
  }

  /** Returns the documents that were added here, but not to another builder of the same size. */
  public Hits buildWithout(HitsBuilder other) {
    useBits();
    other.useBits();
    bits.andNot(other.bits);
    return new DenseHits(bits, bits.cardinality());
  }

  /** Switches to a bit set, for a caller that knows that one will be needed. */
  public void useBits() {
    if (bits == null) {
      switchToBits();
    }
  }

  private Hits buildRanges() {
    starts = ArrayUtil.grow(starts, ranges + size);
    ends = ArrayUtil.grow(ends, ranges + size);
    for (int i = 0; i < size; i++) {
      // IDs that arrived one by one may still be consecutive.
      if (ends[ranges - 1] != docs[i]) {
        starts[ranges++] = docs[i];
      }
      ends[ranges - 1] = docs[i] + 1;
    }
    sort(starts, ranges);
    sort(ends, ranges);
    return new RangeHits(starts, ends, ranges);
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
