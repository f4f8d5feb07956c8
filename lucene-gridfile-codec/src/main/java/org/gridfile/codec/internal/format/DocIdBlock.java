// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.format;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.ArrayUtil;

/**
 * Writes and reads the ascending doc IDs of one bucket. The first is in the directory.
 *
 * <p>Scattered IDs are Elias-Fano coded: the low bits of each are packed, and the high bits are the
 * gaps between ones in a bit string. Where neighbouring points have neighbouring IDs, runs of
 * consecutive IDs are smaller and are used instead.
 */
public final class DocIdBlock {
  private static final int HEADER_BYTES = 1;

  /** Marks runs in the header byte, whose other bits are a width. */
  private static final int RUNS = 0x80;

  private static final int LONG_RUN = 6;

  private byte[] bytes = new byte[0];
  private int length;
  private int width;
  private boolean runs;
  private int firstDoc;
  private int size;

  /** Returns more than the bytes of any block of {@code size} IDs. */
  static int maxLength(int size) {
    return HEADER_BYTES + 5 * size + 2 * Long.BYTES;
  }

  static void write(int[] docs, int size, BitPacker out) {
    int span = docs[size - 1] - docs[0];
    int lowBits = Math.max(0, BitPacker.bitsRequired(span / size) - 1);
    int length =
        BitPacker.bytesFor((size - 1) * lowBits)
            + BitPacker.bytesFor(size - 1 + (span >>> lowBits));

    int breaks = 0;
    for (int i = 1; i < size; i++) {
      breaks += docs[i] == docs[i - 1] + 1 ? 0 : 1;
    }
    int spanBits = BitPacker.bitsRequired(span);
    int runsLength = BitPacker.bytesFor((breaks + 1) * (spanBits + runLengthBits(size)));
    if (runsLength < length) {
      out.write(RUNS | spanBits, Byte.SIZE);
      writeRuns(docs, size, spanBits, out);
    } else {
      out.write(lowBits, Byte.SIZE);
      writeEliasFano(docs, size, lowBits, out);
    }
    out.align();
  }

  private static int runLengthBits(int size) {
    return BitPacker.bitsRequired(size - 1);
  }

  private static void writeRuns(int[] docs, int size, int spanBits, BitPacker out) {
    for (int start = 0, i = 1; i <= size; i++) {
      if (i == size || docs[i] != docs[i - 1] + 1) {
        out.write(docs[start] - docs[0], spanBits);
        out.write(i - start - 1, runLengthBits(size));
        start = i;
      }
    }
  }

  private static void writeEliasFano(int[] docs, int size, int lowBits, BitPacker out) {
    int lowMask = (1 << lowBits) - 1;
    for (int i = 1; i < size; i++) {
      out.write((docs[i] - docs[0]) & lowMask, lowBits);
    }
    out.align();
    for (int i = 1, previous = 0; i < size; i++) {
      int high = (docs[i] - docs[0]) >>> lowBits;
      int zeros = high - previous;
      for (; zeros >= BitPacker.MAX_BITS; zeros -= BitPacker.MAX_BITS) {
        out.write(0, BitPacker.MAX_BITS);
      }
      out.write(1L << zeros, zeros + 1);
      previous = high;
    }
  }

  /** Reads the block of a bucket. */
  public void load(IndexInput data, DirectoryEntry bucket) throws IOException {
    load(data, bucket.pointer(), bucket.length(), bucket.firstDoc(), (int) bucket.count());
  }

  /** Reads the block of a bucket that is an entry of a page. */
  public void load(IndexInput data, DirectoryPage page, int entry) throws IOException {
    load(
        data,
        page.pointer(entry),
        page.length(entry),
        page.firstDoc(entry),
        (int) page.count(entry));
  }

  private void load(IndexInput data, long pointer, int length, int firstDoc, int size)
      throws IOException {
    this.firstDoc = firstDoc;
    this.size = size;
    this.length = length;
    check(length >= HEADER_BYTES && length <= maxLength(size), data, pointer);
    bytes = ArrayUtil.growNoCopy(bytes, maxLength(size) + Kernels.SURPLUS);
    data.seek(pointer);
    data.readBytes(bytes, 0, length);
    runs = (bytes[0] & RUNS) != 0;
    width = bytes[0] & (RUNS - 1);
    check(width < Integer.SIZE, data, pointer);
  }

  private static void check(boolean valid, IndexInput data, long pointer)
      throws CorruptIndexException {
    if (!valid) {
      throw new CorruptIndexException("bad doc ID block at " + pointer, data);
    }
  }

  int size() {
    return size;
  }

  /** Returns whether the block is runs, which {@link #forEachRun} needs. */
  boolean isRuns() {
    return runs;
  }

  /** Returns whether it is runs, and so few that handling each beats handling each ID. */
  boolean hasLongRuns() {
    return runs
        && (length - HEADER_BYTES) * Byte.SIZE * LONG_RUN <= size * (width + runLengthBits(size));
  }

  /** Decodes the IDs into an array that has {@link Kernels#SURPLUS} spare places. */
  void decode(int[] out) {
    if (runs || width > Kernels.MAX_LOW_BITS) {
      decodeBelow(Integer.MAX_VALUE, out);
      return;
    }
    out[0] = firstDoc;
    PackedBucket.KERNELS.decodeDocIds(
        bytes, HEADER_BYTES, width, highsOffset(), size - 1, firstDoc, out);
  }

  /** Decodes the IDs below {@code limit} and perhaps some more, and returns how many in all. */
  int decodeBelow(int limit, int[] out) {
    if (runs) {
      decodeRuns(out);
      return size;
    }
    out[0] = firstDoc;
    int count = 1;
    for (int at = highsOffset(), position = 0; count < size; at += Long.BYTES) {
      for (long bits = BitPacker.word(bytes, at); bits != 0 && count < size; bits &= bits - 1) {
        int doc = doc(count - 1, position + Long.numberOfTrailingZeros(bits));
        if (doc >= limit) {
          return count;
        }
        out[count++] = doc;
      }
      position += Long.SIZE;
    }
    return count;
  }

  private void decodeRuns(int[] out) {
    for (int index = 0, done = 0; done < size; index++) {
      long run = run(index);
      int start = runStart(run) - done;
      for (int end = Math.min(size, done + runLength(run)); done < end; done++) {
        out[done] = start + done;
      }
    }
  }

  void forEachRun(Bucket.RunConsumer consumer) throws IOException {
    for (int index = 0, done = 0; done < size; index++) {
      long run = run(index);
      consumer.accept(runStart(run), runStart(run) + runLength(run));
      done += runLength(run);
    }
  }

  private long run(int index) {
    int bits = width + runLengthBits(size);
    return BitPacker.read(bytes, HEADER_BYTES * Byte.SIZE + index * bits, bits);
  }

  private int runStart(long run) {
    return firstDoc + (int) (run & ((1L << width) - 1));
  }

  private int runLength(long run) {
    return (int) (run >>> width) + 1;
  }

  /** Returns the ID of the given rank. */
  int get(int rank) {
    if (runs) {
      long run = run(0);
      for (int index = 1; rank >= runLength(run); run = run(index++)) {
        rank -= runLength(run);
      }
      return runStart(run) + rank;
    }
    if (rank == 0) {
      return firstDoc;
    }
    int skip = rank - 1;
    for (int at = highsOffset(), position = 0; ; at += Long.BYTES, position += Long.SIZE) {
      long bits = BitPacker.word(bytes, at);
      int ones = Long.bitCount(bits);
      if (skip < ones) {
        return doc(rank - 1, position + selectBit(bits, skip));
      }
      skip -= ones;
    }
  }

  /** Returns the position of the set bit that has {@code skip} set bits below it. */
  private static int selectBit(long bits, int skip) {
    int position = 0;
    for (int half = 32; half > 0; half >>>= 1) {
      int ones = Long.bitCount(bits & ((1L << half) - 1));
      int inUpperHalf = (ones - skip - 1) >> 31;
      skip -= ones & inUpperHalf;
      bits >>>= half & inUpperHalf;
      position += half & inUpperHalf;
    }
    return position;
  }

  private int doc(int index, int position) {
    int low = (int) BitPacker.read(bytes, HEADER_BYTES * Byte.SIZE + index * width, width);
    return firstDoc + ((position - index) << width) + low;
  }

  private int highsOffset() {
    return HEADER_BYTES + BitPacker.bytesFor((size - 1) * width);
  }
}
