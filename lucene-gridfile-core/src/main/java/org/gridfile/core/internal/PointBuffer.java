// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core.internal;

import java.util.Arrays;

/** Points in parallel arrays: two keys and an id each. The arrays are exposed for hot loops. */
public final class PointBuffer {
  /** Heap bytes that one point takes. */
  public static final int BYTES_PER_POINT = 2 * Long.BYTES + Integer.BYTES;

  private long[] xs;
  private long[] ys;
  private int[] ids;
  private int size;
  private long[] isLow = new long[0];

  /** Makes an empty buffer, which grows past {@code expectedSize} if it must. */
  public PointBuffer(int expectedSize) {
    xs = new long[expectedSize];
    ys = new long[expectedSize];
    ids = new int[expectedSize];
  }

  public int size() {
    return size;
  }

  public long[] keys(Axis axis) {
    return axis == Axis.X ? xs : ys;
  }

  public int[] ids() {
    return ids;
  }

  public void add(long x, long y, int id) {
    reserve(size + 1);
    xs[size] = x;
    ys[size] = y;
    ids[size++] = id;
  }

  /** Appends the points {@code from..to} (exclusive) of another buffer. */
  public void add(PointBuffer source, int from, int to) {
    int at = size;
    resize(size + to - from);
    System.arraycopy(source.xs, from, xs, at, to - from);
    System.arraycopy(source.ys, from, ys, at, to - from);
    System.arraycopy(source.ids, from, ids, at, to - from);
  }

  /** Sets the size. Points that this adds are undefined until they are written. */
  public void resize(int newSize) {
    reserve(newSize);
    size = newSize;
  }

  /** Returns the tight bounds of the points {@code from..to} (exclusive). */
  public Box bounds(int from, int to) {
    long minX = Long.MAX_VALUE;
    long maxX = Long.MIN_VALUE;
    long minY = Long.MAX_VALUE;
    long maxY = Long.MIN_VALUE;
    for (int i = from; i < to; i++) {
      minX = Math.min(minX, xs[i]);
      maxX = Math.max(maxX, xs[i]);
      minY = Math.min(minY, ys[i]);
      maxY = Math.max(maxY, ys[i]);
    }
    return new Box(minX, maxX, minY, maxY);
  }

  /**
   * Moves the low half of {@code from..to} to the front, and returns where the high half starts.
   */
  int partition(int from, int to, Split split) {
    int lows = markLows(keys(split.axis()), from, to, split.line());
    // Swap the high points before the middle with the low ones after it, which are as many.
    int highWord = 0;
    int lowWord = lows >>> 6;
    long highs = ~isLow[0];
    long misplacedLows = isLow[lowWord] & (-1L << lows);
    for (int lastWord = (to - from) >>> 6; ; misplacedLows = isLow[++lowWord]) {
      for (; misplacedLows != 0; misplacedLows &= misplacedLows - 1, highs &= highs - 1) {
        while (highs == 0) {
          highs = ~isLow[++highWord];
        }
        swap(
            from + highWord * Long.SIZE + Long.numberOfTrailingZeros(highs),
            from + lowWord * Long.SIZE + Long.numberOfTrailingZeros(misplacedLows));
      }
      if (lowWord == lastWord) {
        return from + lows;
      }
    }
  }

  /** A point's side is a coin toss, which would mispredict as a branch, so it is kept as a bit. */
  private int markLows(long[] keys, int from, int to, long line) {
    int words = ((to - from) >>> 6) + 1;
    if (isLow.length < words) {
      isLow = new long[words];
    }
    int lows = 0;
    for (int w = 0; w < words; w++, from += Long.SIZE) {
      long word = 0;
      for (int i = from, end = Math.min(to, from + Long.SIZE); i < end; i++) {
        word |= (long) isBelow(keys[i], line) << (i - from);
      }
      isLow[w] = word;
      lows += Long.bitCount(word);
    }
    return lows;
  }

  private void swap(int i, int j) {
    long x = xs[i];
    long y = ys[i];
    int id = ids[i];
    xs[i] = xs[j];
    ys[i] = ys[j];
    ids[i] = ids[j];
    xs[j] = x;
    ys[j] = y;
    ids[j] = id;
  }

  /** Returns 1 if {@code key < line} and 0 otherwise, without a branch. */
  public static int isBelow(long key, long line) {
    long difference = key - line;
    return (int) ((difference ^ ((key ^ line) & (difference ^ key))) >>> 63);
  }

  private void reserve(int wanted) {
    if (wanted > ids.length) {
      int length = Math.max(wanted, ids.length + (ids.length >>> 1));
      xs = Arrays.copyOf(xs, length);
      ys = Arrays.copyOf(ys, length);
      ids = Arrays.copyOf(ids, length);
    }
  }
}
