// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.segment;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.ArrayUtil;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;
import org.gridfile.core.internal.PointBuffer;

/** Points in plain arrays: a leaf of Lucene's tree, or a batch of doc values. */
public final class DecodedBucket extends Bucket {
  private static final int[] NO_DOCS = {};
  private static final long[] NO_KEYS = {};

  private int added;

  /** How many of the added points are known to repeat the point before them. */
  private int repeats;

  private int[] allDocs = NO_DOCS;
  private long[] allXs = NO_KEYS;
  private long[] allYs = NO_KEYS;

  // The selected points, where they are not all.
  private int[] someDocs = NO_DOCS;
  private long[] someXs = NO_KEYS;
  private long[] someYs = NO_KEYS;
  private boolean decodedAll;

  /** Empties it, and makes room for some points. */
  public void clear(int capacity) {
    added = 0;
    repeats = 0;
    allDocs = ArrayUtil.growNoCopy(allDocs, capacity);
  }

  void clearForValues(int capacity) {
    clear(capacity);
    allXs = ArrayUtil.growNoCopy(allXs, capacity);
    allYs = ArrayUtil.growNoCopy(allYs, capacity);
  }

  public int added() {
    return added;
  }

  void add(int doc) {
    allDocs[added++] = doc;
  }

  void add(int[] docs, int offset, int length) {
    System.arraycopy(docs, offset, allDocs, added, length);
    added += length;
  }

  private void grow(int capacity) {
    allDocs = ArrayUtil.grow(allDocs, capacity);
    allXs = ArrayUtil.grow(allXs, allDocs.length);
    allYs = ArrayUtil.grow(allYs, allDocs.length);
  }

  /** Adds the selected points of another bucket, with a number added to each doc ID. */
  public void addAll(Bucket other, int docBase) throws IOException {
    int count = other.count();
    if (added + count > Math.min(allXs.length, allDocs.length)) {
      grow(added + count);
    }
    other.decodePoints();
    System.arraycopy(other.xs(), 0, allXs, added, count);
    System.arraycopy(other.ys(), 0, allYs, added, count);
    int[] docs = other.docs();
    for (int i = 0; i < count; i++) {
      allDocs[added++] = docBase + docs[i];
    }
  }

  void add(int doc, long x, long y) {
    if (added >= allXs.length || added == allDocs.length) {
      grow(added + 1);
    }
    allDocs[added] = doc;
    allXs[added] = x;
    allYs[added++] = y;
  }

  /** Adds the documents of one point, for which there must be room. */
  void addCopies(DocIdSetIterator docs, long x, long y) throws IOException {
    if (allXs.length < allDocs.length) {
      allXs = ArrayUtil.growExact(allXs, allDocs.length);
      allYs = ArrayUtil.growExact(allYs, allDocs.length);
    }
    int first = added;
    int end = first;
    for (int doc = docs.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = docs.nextDoc()) {
      allDocs[end++] = doc;
    }
    Arrays.fill(allXs, first, end, x);
    Arrays.fill(allYs, first, end, y);
    added = end;
    repeats += end - first - 1;
  }

  @Override
  public int storedPoints() {
    return added - repeats;
  }

  @Override
  public int retain(PointPredicate predicate) throws IOException {
    if (repeats == 0) {
      return super.retain(predicate);
    }
    long[] selected = selected();
    for (int w = 0, tested = -1, passed = 0; w < words(); w++) {
      long failed = 0;
      for (long bits = selected[w]; bits != 0; bits &= bits - 1) {
        int i = w * Long.SIZE + Long.numberOfTrailingZeros(bits);
        if (tested < 0 || allXs[i] != allXs[tested] || allYs[i] != allYs[tested]) {
          tested = i;
          passed = predicate.test(allXs[i], allYs[i]) ? 1 : 0;
        }
        failed |= (1L - passed) << i;
      }
      selected[w] ^= failed;
    }
    return recount();
  }

  /** Adds a doc value for each of some documents, after {@link #clearForValues} has made room. */
  void addValues(int[] docs, long[] values, int count) {
    System.arraycopy(docs, 0, allDocs, 0, count);
    for (int i = 0; i < count; i++) {
      allXs[i] = values[i] >> 32;
      allYs[i] = (int) values[i];
    }
    added = count;
  }

  /** Ends the adding, and selects all points. */
  public Bucket open(Box bounds) {
    reset(bounds, added);
    return this;
  }

  @Override
  protected void clearOutside(Box box, long[] points) {
    clearOutside(box, Axis.X, allXs, points);
    clearOutside(box, Axis.Y, allYs, points);
  }

  private void clearOutside(Box box, Axis axis, long[] keys, long[] points) {
    Box bounds = bounds();
    long min = Math.max(box.min(axis), bounds.min(axis));
    long max = Math.min(box.max(axis), bounds.max(axis));
    if (min == bounds.min(axis) && max == bounds.max(axis)) {
      return;
    }
    boolean mayOverflow = bounds.extent(axis) < 0;
    for (int w = 0, from = 0; from < added; w++, from += Long.SIZE) {
      int to = Math.min(added, from + Long.SIZE);
      if (points[w] != 0) {
        points[w] &=
            ~(mayOverflow
                ? outside(keys, from, to, min, max)
                : outsideBySign(keys, from, to, min, max));
      }
    }
  }

  /** Returns a bit for each of up to 64 keys, set if it lies outside a range. */
  private static long outside(long[] keys, int from, int to, long min, long max) {
    long bits = 0;
    for (int i = to - 1; i >= from; i--) {
      bits = 2 * bits + (PointBuffer.isBelow(keys[i], min) | PointBuffer.isBelow(max, keys[i]));
    }
    return bits;
  }

  /** The same in fewer steps, for keys whose differences fit a long. */
  private static long outsideBySign(long[] keys, int from, int to, long min, long max) {
    long bits = 0;
    for (int i = to - 1; i >= from; i--) {
      bits = 2 * bits + (((keys[i] - min) | (max - keys[i])) >>> 63);
    }
    return bits;
  }

  @Override
  public void decodePoints() {
    decodedAll = count() == added;
    if (decodedAll) {
      return;
    }
    someXs = ArrayUtil.growNoCopy(someXs, added);
    someYs = ArrayUtil.growNoCopy(someYs, added);
    long[] selected = selected();
    for (int w = 0, n = 0; n < count(); w++) {
      for (long bits = selected[w]; bits != 0; bits &= bits - 1, n++) {
        int i = w * Long.SIZE + Long.numberOfTrailingZeros(bits);
        someXs[n] = allXs[i];
        someYs[n] = allYs[i];
      }
    }
  }

  @Override
  public long[] xs() {
    return decodedAll ? allXs : someXs;
  }

  @Override
  public long[] ys() {
    return decodedAll ? allYs : someYs;
  }

  @Override
  public int[] docs() {
    if (count() == added) {
      return allDocs;
    }
    someDocs = ArrayUtil.growNoCopy(someDocs, added);
    long[] selected = selected();
    for (int w = 0, n = 0; n < count(); w++) {
      for (long bits = selected[w]; bits != 0; bits &= bits - 1) {
        someDocs[n++] = allDocs[w * Long.SIZE + Long.numberOfTrailingZeros(bits)];
      }
    }
    return someDocs;
  }
}
