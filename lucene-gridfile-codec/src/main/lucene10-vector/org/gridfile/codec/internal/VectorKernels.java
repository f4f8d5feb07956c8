// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal;

import java.util.List;
import java.util.stream.IntStream;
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

  /** A layout is a width of the low bits, and the bit of a byte at which the first starts. */
  private static final int LAYOUTS = (MAX_LOW_BITS + 1) * Byte.SIZE;

  /** For each layout, moves to each lane the four bytes that hold its bits. */
  private static final List<VectorShuffle<Byte>> SOURCES =
      IntStream.range(0, LAYOUTS)
          .mapToObj(
              layout -> VectorShuffle.fromOp(BYTES, b -> bit(layout, b / 4) / Byte.SIZE + b % 4))
          .toList();

  private static final int[] SHIFTS =
      IntStream.range(0, LAYOUTS * LANES).map(i -> bit(i / LANES, i % LANES) % Byte.SIZE).toArray();

  private static int bit(int layout, int lane) {
    return layout % Byte.SIZE + lane * (layout / Byte.SIZE);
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
    VectorShuffle<Byte> sources = SOURCES.get(layout);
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
