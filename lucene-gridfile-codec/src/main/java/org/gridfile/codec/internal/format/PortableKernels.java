// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.format;

/** The kernels in plain Java, several values to a {@code long}. */
final class PortableKernels implements Kernels {
  private static final long ONES = 0x0101010101010101L;
  private static final long LOW_BITS = 0x7F7F7F7F7F7F7F7FL;
  private static final long HIGH_BITS = 0x8080808080808080L;

  @Override
  public void cut(
      byte[] bytes,
      int offset,
      int words,
      int top,
      boolean keepAbove,
      boolean keepBelow,
      long[] selected,
      long[] ties) {
    // Adding 128 - c to a byte's low seven bits carries into its high bit if they are at least c,
    // and never into the next byte. That needs c < 128, so larger constants compare complements.
    long flip = -(top >>> 7);
    long atLeast = (128 - ((top ^ flip) & 0x7F)) * ONES;
    long greater = atLeast - ONES;
    long above = keepAbove ? -1L : 0;
    long below = keepBelow ? -1L : 0;
    long swap = (above ^ below) & flip;
    for (int w = 0; w < words; w++, offset += Long.SIZE) {
      if (selected[w] == 0) {
        continue;
      }
      long ge = 0;
      long gt = 0;
      for (int i = 0; i < Long.BYTES; i++) {
        long word = BitPacker.word(bytes, offset + i * Long.BYTES) ^ flip;
        long low = word & LOW_BITS;
        ge = ge >>> 1 | (((low + atLeast) | word) & HIGH_BITS);
        gt = gt >>> 1 | (((low + greater) | word) & HIGH_BITS);
      }
      long equal = ge ^ gt;
      selected[w] &= transpose(equal | (gt & (above ^ swap)) | (~ge & (below ^ swap)));
      ties[w] |= transpose(equal);
    }
  }

  @Override
  public void decodeDocIds(
      byte[] bytes, int lowsAt, int width, int highsAt, int count, int base, int[] out) {
    int mask = (1 << width) - 1;
    for (int at = highsAt, done = 0, bit = lowsAt * Byte.SIZE; done < count; at += Long.BYTES) {
      long ones = BitPacker.word(bytes, at);
      int end = Math.min(count, done + Long.bitCount(ones));
      int start = base + (((at - highsAt) * Byte.SIZE - done) << width);
      for (int i = done; i < end; i += 3, bit += 3 * width, start -= 3 << width) {
        long lows = BitPacker.word(bytes, bit >>> 3) >>> (bit & 7);
        out[i + 1] = start + (Long.numberOfTrailingZeros(ones) << width) + ((int) lows & mask);
        ones &= ones - 1;
        lows >>>= width;
        out[i + 2] =
            start + ((Long.numberOfTrailingZeros(ones) - 1) << width) + ((int) lows & mask);
        ones &= ones - 1;
        lows >>>= width;
        out[i + 3] =
            start + ((Long.numberOfTrailingZeros(ones) - 2) << width) + ((int) lows & mask);
        ones &= ones - 1;
      }
      done = end;
      bit = lowsAt * Byte.SIZE + done * width;
    }
  }

  /** Moves bit {@code i} of byte {@code j} to bit {@code j} of byte {@code i}. */
  private static long transpose(long bits) {
    long t = (bits ^ bits >>> 7) & 0x00AA00AA00AA00AAL;
    bits ^= t ^ t << 7;
    t = (bits ^ bits >>> 14) & 0x0000CCCC0000CCCCL;
    bits ^= t ^ t << 14;
    t = (bits ^ bits >>> 28) & 0x00000000F0F0F0F0L;
    return bits ^ t ^ t << 28;
  }
}
