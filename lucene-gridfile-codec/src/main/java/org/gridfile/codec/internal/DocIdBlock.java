// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.FixedBitSet;

/**
 * Writes and reads the ascending doc IDs of one bucket. The first is in the directory.
 *
 * <p>Scattered IDs are Elias-Fano coded: the low bits of each are packed, and the high bits are the
 * gaps between ones in a bit string. Where neighbouring points have neighbouring IDs, runs of
 * consecutive IDs are smaller and are used instead.
 */
final class DocIdBlock {
  private static final int HEADER_BYTES = 1;

  /** Marks runs in the header byte, whose other bits are a width. */
  private static final int RUNS = 0x80;

  private byte[] bytes = new byte[0];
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
  void load(IndexInput data, DirectoryEntry bucket) throws IOException {
    firstDoc = bucket.firstDoc();
    size = (int) bucket.count();
    int length = bucket.length() - HEADER_BYTES;
    data.seek(bucket.pointer());
    int header = data.readByte();
    runs = (header & RUNS) != 0;
    width = header & (RUNS - 1);
    if (width >= Integer.SIZE || length < 0 || length > maxLength(size)) {
      throw new CorruptIndexException("bad doc ID block at " + bucket.pointer(), data);
    }
    bytes = ArrayUtil.growNoCopy(bytes, maxLength(size) + BitPacker.PADDING);
    data.readBytes(bytes, 0, length);
  }

  /** Decodes the IDs into {@code out} from {@code offset} on. */
  void decode(int[] out, int offset) {
    if (runs) {
      decodeRuns(out, offset);
    } else {
      decodeEliasFano(out, offset);
    }
  }

  /** Sets the IDs in a bit set. */
  void decodeInto(FixedBitSet out) {
    if (runs) {
      setRuns(out);
    } else {
      setEliasFano(out.getBits());
    }
  }

  private void setRuns(FixedBitSet out) {
    int bits = width + runLengthBits(size);
    for (int at = 0, left = size; left > 0; at += bits) {
      long run = BitPacker.read(bytes, at, bits);
      int start = firstDoc + (int) (run & ((1L << width) - 1));
      int count = (int) (run >>> width) + 1;
      out.set(start, start + count);
      left -= count;
    }
  }

  /** The same loop as {@link #decodeEliasFano}, whose arithmetic hides the bit set's latency. */
  private void setEliasFano(long[] words) {
    byte[] block = bytes;
    int lowBits = width;
    int lowMask = (1 << lowBits) - 1;
    int first = firstDoc;
    words[first >>> 6] |= 1L << first;
    int zeros = 0;
    int lowAt = 0;
    for (int at = highsOffset(), left = size - 1; left > 0; at += Long.BYTES, zeros += Long.SIZE) {
      for (long bits = BitPacker.word(block, at); bits != 0 && left > 0; bits &= bits - 1, left--) {
        int high = zeros-- + Long.numberOfTrailingZeros(bits);
        int low = (int) (BitPacker.word(block, lowAt >>> 3) >>> (lowAt & 7)) & lowMask;
        int doc = first + (high << lowBits) + low;
        words[doc >>> 6] |= 1L << doc;
        lowAt += lowBits;
      }
    }
  }

  /** Decodes the IDs below {@code limit} and perhaps some more, and returns how many in all. */
  int decodeBelow(int limit, int[] out, int offset) {
    if (runs) {
      decodeRuns(out, offset);
      return size;
    }
    out[offset] = firstDoc;
    int count = 1;
    for (int at = highsOffset(), high = 0; count < size; at += Long.BYTES, high += Long.SIZE) {
      for (long bits = BitPacker.word(bytes, at); bits != 0 && count < size; bits &= bits - 1) {
        int doc = doc(count - 1, high + Long.numberOfTrailingZeros(bits));
        if (doc >= limit) {
          return count;
        }
        out[offset + count++] = doc;
      }
    }
    return count;
  }

  private void decodeRuns(int[] out, int offset) {
    int bits = width + runLengthBits(size);
    for (int at = 0, end = offset + size; offset < end; at += bits) {
      long run = BitPacker.read(bytes, at, bits);
      int start = firstDoc + (int) (run & ((1L << width) - 1));
      int count = Math.min((int) (run >>> width) + 1, end - offset);
      for (int i = 0; i < count; i++) {
        out[offset + i] = start + i;
      }
      offset += count;
    }
  }

  private void decodeEliasFano(int[] out, int offset) {
    byte[] bytes = this.bytes;
    int lowBits = width;
    int lowMask = (1 << lowBits) - 1;
    int first = firstDoc;
    out[offset++] = first;
    int end = offset + size - 1;
    int zeros = 0;
    int lowAt = 0;
    for (int at = highsOffset(); offset < end; at += Long.BYTES, zeros += Long.SIZE) {
      long bits = BitPacker.word(bytes, at);
      for (int stop = Math.min(end, offset + Long.bitCount(bits)); offset < stop; offset++) {
        int high = zeros-- + Long.numberOfTrailingZeros(bits);
        int low = (int) (BitPacker.word(bytes, lowAt >>> 3) >>> (lowAt & 7)) & lowMask;
        out[offset] = first + (high << lowBits) + low;
        bits &= bits - 1;
        lowAt += lowBits;
      }
    }
  }

  /** Returns whether {@link #get} is supported, and so is cheaper than decoding a few IDs. */
  boolean hasRandomAccess() {
    return !runs;
  }

  /** Returns the ID of the given rank. */
  int get(int rank) {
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
    int low = (int) BitPacker.read(bytes, index * width, width);
    return firstDoc + ((position - index) << width) + low;
  }

  private int highsOffset() {
    return BitPacker.bytesFor((size - 1) * width);
  }
}
