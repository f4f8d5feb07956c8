// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.format;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KernelsTest {
  /** The portable kernels, and the Vector API's where this JVM has them. */
  private static final List<Kernels> ALL = List.of(new PortableKernels(), Kernels.best());

  @Test
  void decodedDocIdsAgreeWithReadingThemOneByOne() {
    Random random = new Random(2);
    byte[] bytes = new byte[2_000 + Kernels.SURPLUS];
    for (int round = 0; round < 2_000; round++) {
      // What follows the IDs is noise, as it is in a reused buffer.
      random.nextBytes(bytes);
      int width = round % (Kernels.MAX_LOW_BITS + 1);
      int base = random.nextInt(1 << 28);
      int count = random.nextInt(300);
      int lowsAt = random.nextInt(4);
      int highsAt = lowsAt + BitPacker.bytesFor(count * width);
      int[] expected = new int[count];
      for (int i = 0, zeros = 0; i < count; i++) {
        // Dense ones, and now and then whole words without any.
        for (int gap = random.nextInt(i % 64 == 7 ? 200 : 1 + round % 4); gap > 0; gap--) {
          setBit(bytes, highsAt * Byte.SIZE + i + zeros++, false);
        }
        setBit(bytes, highsAt * Byte.SIZE + i + zeros, true);
        int low = (int) BitPacker.read(bytes, lowsAt * Byte.SIZE + i * width, width);
        expected[i] = base + (zeros << width) + low;
      }
      for (Kernels kernels : ALL) {
        int[] out = new int[1 + count + Kernels.SURPLUS];
        kernels.decodeDocIds(bytes, lowsAt, width, highsAt, count, base, out);
        assertArrayEquals(
            expected, Arrays.copyOfRange(out, 1, 1 + count), kernels + ", width " + width);
      }
    }
  }

  private static void setBit(byte[] bytes, int bit, boolean value) {
    int mask = 1 << (bit & 7);
    bytes[bit >>> 3] = (byte) (value ? bytes[bit >>> 3] | mask : bytes[bit >>> 3] & ~mask);
  }

  @ParameterizedTest
  @CsvSource({"true,false", "false,true", "false,false"})
  void cutAgreesWithComparingByteByByte(boolean keepAbove, boolean keepBelow) {
    Random random = new Random(1);
    int words = 16;
    int offset = 3;
    byte[] bytes = new byte[offset + words * Long.SIZE];
    for (int top = 0; top < 256; top++) {
      random.nextBytes(bytes);
      long[] selected = random.longs(words).toArray();
      long[] expected = selected.clone();
      long[] expectedTies = new long[words];
      for (int i = 0; i < words * Long.SIZE; i++) {
        int value = bytes[offset + i] & 0xFF;
        if (value == top) {
          expectedTies[i / Long.SIZE] |= 1L << i;
        } else if (!(value > top ? keepAbove : keepBelow)) {
          expected[i / Long.SIZE] &= ~(1L << i);
        }
      }
      for (Kernels kernels : ALL) {
        long[] kept = selected.clone();
        long[] ties = new long[words];
        kernels.cut(bytes, offset, words, top, keepAbove, keepBelow, kept, ties);
        assertArrayEquals(expected, kept, kernels + ", top " + top);
        assertArrayEquals(expectedTies, ties, kernels + ", top " + top);
      }
    }
  }
}
