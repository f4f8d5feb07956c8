// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.format;

import java.util.List;
import java.util.stream.IntStream;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.Constants;

/** The kernels on vectors of 256 or 512 bits, the widths on which they have been measured. */
final class VectorKernels implements Kernels {
  private static final int NATIVE_BITS = ByteVector.SPECIES_PREFERRED.vectorBitSize();
  private static final boolean WIDE = NATIVE_BITS == 512;
  private static final VectorSpecies<Byte> BYTES =
      WIDE ? ByteVector.SPECIES_512 : ByteVector.SPECIES_256;
  private static final VectorSpecies<Integer> INTS =
      WIDE ? IntVector.SPECIES_512 : IntVector.SPECIES_256;
  private static final int LANES = INTS.length();

  private static final int[] LANE_NUMBERS = IntStream.range(0, LANES).toArray();

  /** For each width of the low bits, moves to each lane the four bytes that hold its own. */
  private static final List<VectorShuffle<Byte>> SOURCES =
      IntStream.rangeClosed(0, MAX_LOW_BITS)
          .mapToObj(width -> VectorShuffle.fromOp(BYTES, b -> b / 4 * width / Byte.SIZE + b % 4))
          .toList();

  /** For each byte, the positions of its one bits. Only 512-bit CPUs can compress instead. */
  private static final int[] POSITIONS =
      IntStream.range(0, 256 * Byte.SIZE)
          .map(i -> position(i / Byte.SIZE, i % Byte.SIZE))
          .toArray();

  private static int position(int bits, int rank) {
    return rank == 0 ? Integer.numberOfTrailingZeros(bits) : position(bits & (bits - 1), rank - 1);
  }

  VectorKernels() {
    // Without the optimising compiler, or the vectors, each operation is a slow loop.
    if (NATIVE_BITS < BYTES.vectorBitSize() || !Constants.IS_HOTSPOT_VM || Constants.IS_CLIENT_VM) {
      throw new UnsupportedOperationException("the vectors would be emulated");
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
    for (int w = 0; w < words; w++, offset += Long.SIZE) {
      ByteVector tops = signed(bytes, offset);
      long greater = tops.compare(VectorOperators.GT, signedTop).toLong();
      long equal = tops.eq(signedTop).toLong();
      if (!WIDE) {
        ByteVector more = signed(bytes, offset + Integer.SIZE);
        greater |= more.compare(VectorOperators.GT, signedTop).toLong() << Integer.SIZE;
        equal |= more.eq(signedTop).toLong() << Integer.SIZE;
      }
      selected[w] &= equal | (greater & above) | (~greater & below);
      ties[w] |= equal;
    }
  }

  private static ByteVector signed(byte[] bytes, int offset) {
    return ByteVector.fromArray(BYTES, bytes, offset).lanewise(VectorOperators.XOR, Byte.MIN_VALUE);
  }

  @Override
  public void decodeDocIds(
      byte[] bytes, int lowsAt, int width, int highsAt, int count, int base, int[] out) {
    findOnes(bytes, highsAt, count, out);
    // Eight IDs take whole bytes, so one shuffle and one set of shifts serve every step.
    VectorShuffle<Byte> sources = SOURCES.get(width);
    IntVector lanes = IntVector.fromArray(INTS, LANE_NUMBERS, 0);
    IntVector shifts = lanes.mul(width).and(Byte.SIZE - 1);
    int mask = (1 << width) - 1;
    int step = LANES / Byte.SIZE * width;
    IntVector widths = IntVector.broadcast(INTS, width);
    // A high part is a position less its rank. Stepping a vector beats a broadcast in each turn.
    IntVector bases = lanes.lanewise(VectorOperators.LSHL, widths).neg().add(base);
    for (int i = 0, at = lowsAt; i < count; i += LANES, at += step) {
      IntVector low =
          ByteVector.fromArray(BYTES, bytes, at)
              .rearrange(sources)
              .reinterpretAsInts()
              .lanewise(VectorOperators.LSHR, shifts)
              .and(mask);
      IntVector.fromArray(INTS, out, i + 1)
          .lanewise(VectorOperators.LSHL, widths)
          .add(low.add(bases))
          .intoArray(out, i + 1);
      bases = bases.sub(LANES << width);
    }
  }

  /** Lists the positions of {@code count} one bits, from index 1 on. */
  private static void findOnes(byte[] bytes, int start, int count, int[] out) {
    IntVector lanes = IntVector.fromArray(INTS, LANE_NUMBERS, 0);
    IntVector passed = IntVector.zero(INTS);
    for (int at = start, found = 1; found <= count; at += Integer.BYTES) {
      int word = (int) BitUtil.VH_LE_INT.get(bytes, at);
      for (int shift = 0; shift < Integer.SIZE; shift += LANES) {
        int bits = word >>> shift & ((1 << LANES) - 1);
        IntVector ones =
            WIDE
                ? lanes.compress(VectorMask.fromLong(INTS, bits))
                : IntVector.fromArray(INTS, POSITIONS, bits * LANES);
        ones.add(passed).intoArray(out, found);
        passed = passed.add(LANES);
        found += Integer.bitCount(bits);
      }
    }
  }
}
