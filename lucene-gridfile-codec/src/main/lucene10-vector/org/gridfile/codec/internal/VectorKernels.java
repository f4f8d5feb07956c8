// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;
import org.apache.lucene.util.Constants;

/** The kernels on 512-bit vectors, the only width on which they have been measured. */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Byte> BYTES = ByteVector.SPECIES_512;
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_512;
  private static final int LANES = 16;

  /** For each width and starting bit: the four bytes that hold each lane's bits, and its shift. */
  private static final byte[] SOURCES = new byte[(MAX_LOW_BITS + 1) * Byte.SIZE * 4 * LANES];

  private static final int[] SHIFTS = new int[(MAX_LOW_BITS + 1) * Byte.SIZE * LANES];

  static {
    for (int i = 0; i < SHIFTS.length; i++) {
      int layout = i / LANES;
      int bit = layout % Byte.SIZE + i % LANES * (layout / Byte.SIZE);
      SHIFTS[i] = bit % Byte.SIZE;
      for (int b = 0; b < Integer.BYTES; b++) {
        SOURCES[Integer.BYTES * i + b] = (byte) (bit / Byte.SIZE + b);
      }
    }
  }

  VectorKernels() {
    // Without the optimising compiler, or the vectors, each operation is a slow loop.
    if (ByteVector.SPECIES_PREFERRED.vectorBitSize() < BYTES.vectorBitSize()
        || !Constants.IS_HOTSPOT_VM
        || Constants.IS_CLIENT_VM) {
      throw new UnsupportedOperationException("512-bit vectors would be emulated");
    }
  }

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
    long above = keepAbove ? -1L : 0;
    long below = keepBelow ? -1L : 0;
    // The unsigned comparisons have changed their names between JDKs, so flip the sign bits.
    byte signedTop = (byte) (top ^ Byte.MIN_VALUE);
    for (int w = 0; w < words; w++) {
      ByteVector tops =
          ByteVector.fromArray(BYTES, bytes, offset + w * Long.SIZE)
              .lanewise(VectorOperators.XOR, Byte.MIN_VALUE);
      long greater = tops.compare(VectorOperators.GT, signedTop).toLong();
      long equal = tops.eq(signedTop).toLong();
      selected[w] &= equal | (greater & above) | (~greater & below);
      ties[w] |= equal;
    }
  }

  @Override
  public void joinDocIds(
      byte[] lows, int width, byte[] highs, int base, int from, int count, int[] out) {
    // Sixteen IDs take whole bytes, so one shuffle and one set of shifts serve every step.
    int layout = width * Byte.SIZE + from * width % Byte.SIZE;
    VectorShuffle<Byte> sources =
        ByteVector.fromArray(BYTES, SOURCES, layout * Integer.BYTES * LANES).toShuffle();
    IntVector shifts = IntVector.fromArray(INTS, SHIFTS, layout * LANES);
    int mask = (1 << width) - 1;
    for (int i = 0, at = from * width / Byte.SIZE; i < count; i += LANES, at += 2 * width) {
      IntVector low =
          ByteVector.fromArray(BYTES, lows, at)
              .rearrange(sources)
              .reinterpretAsInts()
              .lanewise(VectorOperators.LSHR, shifts)
              .and(mask);
      ByteVector.fromArray(ByteVector.SPECIES_128, highs, i)
          .convertShape(VectorOperators.B2I, INTS, 0)
          .reinterpretAsInts()
          .and(0xFF)
          .lanewise(VectorOperators.LSHL, width)
          .add(low)
          .add(base)
          .intoArray(out, from + i + 1);
    }
  }
}
