// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.format;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.gridfile.core.internal.Box;

/**
 * The points of a bucket, with a selection of them. At first all are selected. Points and doc IDs
 * come out in the same order.
 */
public abstract class Bucket {
  /** Tests points. */
  @FunctionalInterface
  public interface PointPredicate {
    boolean test(long x, long y);

    /** Clears from a set of indexes into two arrays, all below a length, the points that fail. */
    default void retain(long[] xs, long[] ys, long[] set, int length) {
      for (int w = 0; w < words(length); w++) {
        long failed = 0;
        for (long bits = set[w]; bits != 0; bits &= bits - 1) {
          int i = w * Long.SIZE + Long.numberOfTrailingZeros(bits);
          failed |= (test(xs[i], ys[i]) ? 0L : 1L) << i;
        }
        set[w] ^= failed;
      }
    }
  }

  /** Receives a range of doc IDs, whose end is exclusive. */
  @FunctionalInterface
  public interface RunConsumer {
    void accept(int start, int end) throws IOException;
  }

  /** The number of its points. */
  protected int size;

  /** The number of selected points. */
  protected int count;

  private Box bounds;
  private boolean selecting;
  private long[] selected = new long[0];
  private long[] subset = new long[0];

  /** The box last retained, which a walk and then its visitor both ask for. */
  private Box retained;

  protected Bucket() {}

  static int words(int bits) {
    return (bits + Long.SIZE - 1) >>> 6;
  }

  /** Returns a set of the first {@code size} points, at least one, perhaps in a reused array. */
  public static long[] selectAll(long[] reused, int size) {
    int words = words(size);
    long[] bits = ArrayUtil.growNoCopy(reused, words);
    Arrays.fill(bits, 0, words - 1, -1L);
    bits[words - 1] = -1L >>> -size;
    return bits;
  }

  /** Starts on other points, at least one. */
  protected final void reset(Box bounds, int size) {
    this.bounds = bounds;
    this.size = size;
    count = size;
    selecting = false;
    retained = null;
  }

  /** Returns the selection, a bit for each point. */
  protected final long[] selected() {
    if (!selecting) {
      selected = selectAll(selected, size);
      selecting = true;
    }
    return selected;
  }

  /** Returns the bounds of all its points, selected or not. In a grid they are tight. */
  public final Box bounds() {
    return bounds;
  }

  /** Returns how many points are selected. */
  public final int count() {
    return count;
  }

  /** Returns the length of a set of its points, which has a bit for each. */
  public final int words() {
    return words(size);
  }

  /** Returns how many points are stored, selected or not. Copies may be stored as one. */
  public int storedPoints() throws IOException {
    return size;
  }

  /** Deselects the points outside a box, and returns how many remain. */
  @SuppressWarnings("ReferenceEquality") // only a shortcut
  public final int retain(Box box) throws IOException {
    if (box == retained || box.contains(bounds)) {
      return count;
    }
    retained = box;
    keepWithin(box, selected());
    return recount();
  }

  /** Returns the set of selected points within a box, in an array that is reused. */
  public final long[] selectedIn(Box box) throws IOException {
    long[] all = selected();
    subset = ArrayUtil.growNoCopy(subset, words());
    for (int w = words() - 1; w >= 0; w--) {
      subset[w] = all[w];
    }
    if (!box.contains(bounds)) {
      keepWithin(box, subset);
    }
    return subset;
  }

  private void keepWithin(Box box, long[] points) throws IOException {
    if (box.intersects(bounds) && !box.isEmpty()) {
      clearOutside(box, points);
    } else {
      Arrays.fill(points, 0);
    }
  }

  /** Clears from a set the points outside a box that intersects the bounds. */
  protected abstract void clearOutside(Box box, long[] points) throws IOException;

  /**
   * Deselects the points that fail a test, and returns how many remain. Copies that are stored as
   * one are tested once.
   */
  public int retain(PointPredicate predicate) throws IOException {
    if (count == 0) {
      return 0;
    }
    decodePoints();
    subset = selectAll(subset, count);
    predicate.retain(xs(), ys(), subset, count);
    return retainInOrder(subset);
  }

  /** Selects one set of points, and those of another that pass a test. Returns how many in all. */
  public final int retain(long[] sure, long[] unsure, PointPredicate predicate) throws IOException {
    if (select(unsure) > 0) {
      retain(predicate);
    }
    for (int w = words() - 1; w >= 0; w--) {
      selected[w] |= sure[w];
    }
    return recount();
  }

  /** Keeps the nth of the selected points if bit n is set, and returns how many remain. */
  public final int retainInOrder(long[] kept) {
    if (count == size) {
      return select(kept);
    }
    for (int w = 0, n = 0; n < count; w++) {
      for (long bits = selected[w]; bits != 0; bits &= bits - 1, n++) {
        selected[w] ^= Long.lowestOneBit(bits) & ((kept[n >>> 6] >>> n & 1) - 1);
      }
    }
    return recount();
  }

  /** Selects a set of points that was kept from {@link #selectedIn}, and returns how many. */
  public final int select(long[] points) {
    selected = ArrayUtil.growNoCopy(selected, words());
    selecting = true;
    for (int w = words() - 1; w >= 0; w--) {
      selected[w] = points[w];
    }
    retained = null;
    return recount();
  }

  /** Counts the selection anew, after a change to it. */
  protected final int recount() {
    int points = 0;
    for (int w = words() - 1; w >= 0; w--) {
      points += Long.bitCount(selected[w]);
    }
    count = points;
    return points;
  }

  /** Decodes the selected points into {@link #xs} and {@link #ys}. */
  public abstract void decodePoints() throws IOException;

  /** Returns the first keys from {@link #decodePoints}, in an array that is reused. */
  public abstract long[] xs();

  /** Returns the second keys from {@link #decodePoints}, in an array that is reused. */
  public abstract long[] ys();

  /** Returns the selected points' doc IDs, at the start of an array that is reused. */
  public abstract int[] docs() throws IOException;

  /** Returns whether {@link #forEachRun} is much cheaper than {@link #docs}. */
  public boolean hasLongRuns() throws IOException {
    return false;
  }

  /** Passes on the selected points' doc IDs as ranges, in order. */
  public void forEachRun(RunConsumer consumer) throws IOException {
    int[] ids = docs();
    for (int start = 0, i = 1; i <= count; i++) {
      if (i == count || ids[i] != ids[i - 1] + 1) {
        consumer.accept(ids[start], ids[i - 1] + 1);
        start = i;
      }
    }
  }

  /**
   * Like {@link #docs}, but decodes only the IDs below {@code limit}, and lowers {@link #count} to
   * their number. Nothing more can be read from the bucket afterwards.
   */
  public int[] docsBelow(int limit) throws IOException {
    int[] docs = docs();
    int kept = 0;
    for (int i = 0; i < count; i++) {
      docs[kept] = docs[i];
      kept += docs[i] < limit ? 1 : 0;
    }
    count = kept;
    return docs;
  }
}
