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
    copy(source, from, at, to - from);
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
   * Moves the low half of {@code from..to} to the front, keeping the order within each half.
   *
   * @return where the high half starts
   */
  int partition(int from, int to, Split split, PointBuffer scratch) {
    scratch.resize(to - from);
    long[] keys = keys(split.axis());
    long line = split.line();
    int low = from;
    int high = 0;
    for (int i = from; i < to; i++) {
      // The side is a coin toss, so write to both and advance one: a branch would mispredict.
      int isLow = isBelow(keys[i], line);
      long x = xs[i];
      long y = ys[i];
      int id = ids[i];
      xs[low] = x;
      ys[low] = y;
      ids[low] = id;
      scratch.xs[high] = x;
      scratch.ys[high] = y;
      scratch.ids[high] = id;
      low += isLow;
      high += 1 - isLow;
    }
    copy(scratch, 0, low, high);
    return low;
  }

  /** Returns 1 if {@code key < line} and 0 otherwise, without a branch. */
  public static int isBelow(long key, long line) {
    long difference = key - line;
    return (int) ((difference ^ ((key ^ line) & (difference ^ key))) >>> 63);
  }

  private void copy(PointBuffer source, int from, int at, int length) {
    System.arraycopy(source.xs, from, xs, at, length);
    System.arraycopy(source.ys, from, ys, at, length);
    System.arraycopy(source.ids, from, ids, at, length);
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
