// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.format;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.ArrayUtil;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;
import org.gridfile.core.internal.PointBuffer;

/**
 * Writes, scans and decodes the coordinates of one bucket.
 *
 * <p>Each axis of the bucket's bounds is cut into at most 256 equal steps. A point's step is its
 * <em>top</em> byte, and its offset within the step its <em>rest</em>. The tops decide nearly every
 * comparison, so a scan reads the rests only on a tie. Where they fit in a word, the two rests are
 * stored as one number, which rounds up to whole bits once instead of twice.
 */
final class KeyColumns {
  /** Up to this many rests are fetched one by one; for more, one copy of them all is cheaper. */
  private static final int MAX_SINGLE_READS = 6;

  private Box bounds;
  private int size;
  private long stepX;
  private long stepY;
  private boolean joined;
  private int firstRestBits;
  private int restBits;
  private int topsOffsetY;
  private int topsLength;
  private int restsLength;

  private IndexInput data;
  private long end;
  private byte[] tops = new byte[0];
  private byte[] rests = new byte[0];
  private long[] ties = new long[0];
  private boolean topsLoadedX;
  private boolean topsLoadedY;
  private boolean restsLoaded;

  /** Works out the layout of {@code size} points, which follows from their bounds. */
  void layOut(Box bounds, int size) {
    this.bounds = bounds;
    this.size = size;
    stepX = (bounds.extent(Axis.X) >>> 8) + 1;
    stepY = (bounds.extent(Axis.Y) >>> 8) + 1;
    firstRestBits = BitPacker.bitsRequired(stepX - 1);
    restBits = firstRestBits + BitPacker.bitsRequired(stepY - 1);
    joined = restBits <= BitPacker.MAX_BITS;
    if (joined) {
      restBits = BitPacker.bitsRequired(stepX * stepY - 1);
      firstRestBits = restBits;
    }
    topsOffsetY = bounds.extent(Axis.X) == 0 ? 0 : size;
    topsLength = topsOffsetY + (bounds.extent(Axis.Y) == 0 ? 0 : size);
    restsLength = BitPacker.bytesFor(size * restBits);
  }

  /** Returns the bytes that the columns take. */
  int length() {
    return restsLength + topsLength;
  }

  /** Writes the points at the given indexes, in that order. */
  void write(PointBuffer points, int[] order, BitPacker out) {
    long[] xs = points.keys(Axis.X);
    long[] ys = points.keys(Axis.Y);
    tops = ArrayUtil.growNoCopy(tops, 2 * size);
    for (int i = 0; i < size; i++) {
      long x = xs[order[i]] - bounds.minX();
      long y = ys[order[i]] - bounds.minY();
      int topX = top(x, stepX);
      int topY = top(y, stepY);
      tops[i] = (byte) topX;
      tops[size + i] = (byte) topY;
      x -= topX * stepX;
      y -= topY * stepY;
      if (joined) {
        out.write(x * stepY + y, restBits);
      } else {
        out.write(x, firstRestBits);
        out.write(y, restBits - firstRestBits);
      }
    }
    out.align();
    out.writeArray(tops, size - topsOffsetY, topsLength);
  }

  private static int top(long offset, long step) {
    return (int) (offset >= 0 ? offset / step : Long.divideUnsigned(offset, step));
  }

  /** Points at columns that end at {@code end}. Nothing is read until it is needed. */
  void open(IndexInput data, long end) {
    this.data = data;
    this.end = end;
    topsLoadedX = false;
    topsLoadedY = false;
    restsLoaded = false;
  }

  /** Clears from {@code selected} the points outside a box that intersects the bounds. */
  void select(Box box, long[] selected) throws IOException {
    int words = Bucket.words(size);
    ties = ArrayUtil.growNoCopy(ties, words);
    Arrays.fill(ties, 0, words, 0);
    boolean cutsX = box.cuts(bounds, Axis.X);
    boolean cutsY = box.cuts(bounds, Axis.Y);
    loadTops(cutsX, cutsY);
    cut(box.minX(), box.maxX(), bounds.minX(), bounds.maxX(), stepX, 0, selected);
    cut(box.minY(), box.maxY(), bounds.minY(), bounds.maxY(), stepY, topsOffsetY, selected);

    int tied = 0;
    for (int w = 0; w < words; w++) {
      ties[w] &= selected[w];
      tied += Long.bitCount(ties[w]);
    }
    expectReads(tied);
    for (int w = 0; tied > 0; w++) {
      for (long bits = ties[w]; bits != 0; bits &= bits - 1, tied--) {
        int i = w * Long.SIZE + Long.numberOfTrailingZeros(bits);
        selected[w] ^= isOutside(box, i, cutsX, cutsY) << i;
      }
    }
  }

  private void cut(long from, long to, long min, long max, long step, int offset, long[] selected) {
    int words = Bucket.words(size);
    int low = from > min ? top(from - min, step) : -1;
    int high = to < max ? top(to - min, step) : -1;
    if (low >= 0) {
      PackedBucket.KERNELS.cut(tops, offset, words, low, high != low, false, selected, ties);
    }
    if (high >= 0 && high != low) {
      PackedBucket.KERNELS.cut(tops, offset, words, high, false, true, selected, ties);
    }
  }

  /** Returns 1 if a point is outside a box on an axis whose tops are loaded, and otherwise 0. */
  private long isOutside(Box box, int i, boolean onX, boolean onY) throws IOException {
    long first = readRest(i * restBits, firstRestBits);
    long restX = joined ? first / stepY : first;
    long restY =
        joined
            ? first - restX * stepY
            : readRest(i * restBits + firstRestBits, restBits - firstRestBits);
    return (onX ? isOutside(baseX(i) + restX, box.minX(), box.maxX()) : 0)
        | (onY ? isOutside(baseY(i) + restY, box.minY(), box.maxY()) : 0);
  }

  private static int isOutside(long key, long min, long max) {
    return PointBuffer.isBelow(key, min) | PointBuffer.isBelow(max, key);
  }

  /** Decodes the selected points, of which there are {@code count}, into the start of arrays. */
  void decode(long[] selected, int count, long[] xs, long[] ys) throws IOException {
    loadTops(true, true);
    expectReads(count);
    if (joined
        && restsLoaded
        && topsLength == 2 * size
        && restBits + BitPacker.bitsRequired(stepY) < 62) {
      decodeJoined(selected, count, xs, ys);
      return;
    }
    for (int w = 0, n = 0; n < count; w++) {
      for (long bits = selected[w]; bits != 0; bits &= bits - 1, n++) {
        int i = w * Long.SIZE + Long.numberOfTrailingZeros(bits);
        long first = readRest(i * restBits, firstRestBits);
        long restX = joined ? first / stepY : first;
        xs[n] = baseX(i) + restX;
        ys[n] =
            baseY(i)
                + (joined
                    ? first - restX * stepY
                    : readRest(i * restBits + firstRestBits, restBits - firstRestBits));
      }
    }
  }

  /** Decodes the usual bucket, whose rests are small enough to divide by multiplying. */
  private void decodeJoined(long[] selected, int count, long[] xs, long[] ys) {
    long reciprocal = (1L << 62) / stepY + 1;
    long mask = (1L << restBits) - 1;
    if (count == size) {
      for (int i = 0; i < count; i++) {
        decodeJoined(i, reciprocal, mask, xs, ys, i);
      }
      return;
    }
    for (int w = 0, n = 0; n < count; w++) {
      for (long bits = selected[w]; bits != 0; bits &= bits - 1, n++) {
        decodeJoined(w * Long.SIZE + Long.numberOfTrailingZeros(bits), reciprocal, mask, xs, ys, n);
      }
    }
  }

  private void decodeJoined(int i, long reciprocal, long mask, long[] xs, long[] ys, int to) {
    int bit = i * restBits;
    long both = BitPacker.word(rests, bit >>> 3) >>> (bit & 7) & mask;
    long restX = Math.multiplyHigh(both << 2, reciprocal);
    xs[to] = bounds.minX() + (tops[i] & 0xFF) * stepX + restX;
    ys[to] = bounds.minY() + ((tops[size + i] & 0xFF) - restX) * stepY + both;
  }

  private long baseX(int i) {
    return topsOffsetY == 0 ? bounds.minX() : bounds.minX() + (tops[i] & 0xFF) * stepX;
  }

  private long baseY(int i) {
    return topsOffsetY == topsLength
        ? bounds.minY()
        : bounds.minY() + (tops[topsOffsetY + i] & 0xFF) * stepY;
  }

  private long readRest(int bitOffset, int bits) throws IOException {
    if (restsLoaded) {
      return BitPacker.read(rests, bitOffset, bits);
    }
    data.seek(end - length() + (bitOffset >>> 3));
    return (data.readLong() >>> (bitOffset & 7)) & ((1L << bits) - 1);
  }

  private void loadTops(boolean ofX, boolean ofY) throws IOException {
    int from = ofX && !topsLoadedX ? 0 : topsOffsetY;
    int to = ofY && !topsLoadedY ? topsLength : topsOffsetY;
    if (from < to) {
      tops = ArrayUtil.growNoCopy(tops, topsLength + Kernels.SURPLUS);
      data.seek(end - topsLength + from);
      data.readBytes(tops, from, to - from);
    }
    topsLoadedX |= ofX;
    topsLoadedY |= ofY;
  }

  private void expectReads(int count) throws IOException {
    if (count > MAX_SINGLE_READS && !restsLoaded) {
      rests = ArrayUtil.growNoCopy(rests, restsLength + BitPacker.PADDING);
      data.seek(end - length());
      data.readBytes(rests, 0, restsLength);
      restsLoaded = true;
    }
  }
}
