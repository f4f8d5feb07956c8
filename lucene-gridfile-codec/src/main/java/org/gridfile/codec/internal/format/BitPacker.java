// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.format;

import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BitUtil;

/** Writes and reads unsigned numbers of any bit width, least significant bit first. */
public final class BitPacker {
  /** The widest number that one unaligned word always holds. */
  static final int MAX_BITS = 56;

  /** Spare bytes that an array needs after its content, since access is a word at a time. */
  public static final int PADDING = Long.BYTES;

  private byte[] bytes = new byte[0];
  private int length;
  private long pending;
  private int pendingBits;

  /** Returns the width of an unsigned number: 0 for zero. */
  static int bitsRequired(long value) {
    return Long.SIZE - Long.numberOfLeadingZeros(value);
  }

  static int bytesFor(int bits) {
    return (bits + 7) >>> 3;
  }

  public static long word(byte[] bytes, int offset) {
    return (long) BitUtil.VH_LE_LONG.get(bytes, offset);
  }

  public static long read(byte[] bytes, int bitOffset, int bits) {
    return (word(bytes, bitOffset >>> 3) >>> (bitOffset & 7)) & ((1L << bits) - 1);
  }

  /** Starts again, with room for at least {@code maxBytes}. */
  void reset(int maxBytes) {
    bytes = ArrayUtil.growNoCopy(bytes, maxBytes + PADDING);
    length = 0;
    pending = 0;
    pendingBits = 0;
  }

  /** Appends a value that fits in {@code bits}, at most {@link #MAX_BITS}. */
  public void write(long value, int bits) {
    long word = pending | value << pendingBits;
    int total = pendingBits + bits;
    BitUtil.VH_LE_LONG.set(bytes, length, word);
    length += total >>> 3;
    pending = word >>> (total & ~7);
    pendingBits = total & 7;
  }

  /** Appends the low {@code count} bytes of a value, up to all eight. */
  public void writeBytes(long value, int count) {
    assert pendingBits == 0;
    BitUtil.VH_LE_LONG.set(bytes, length, value);
    length += count;
  }

  void writeArray(byte[] source, int offset, int count) {
    assert pendingBits == 0;
    System.arraycopy(source, offset, bytes, length, count);
    length += count;
  }

  /** Pads with zero bits to a whole byte. */
  void align() {
    write(0, -pendingBits & 7);
  }

  public byte[] bytes() {
    return bytes;
  }

  /** Returns the number of whole bytes written. */
  public int length() {
    return length;
  }
}
