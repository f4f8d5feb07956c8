// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal;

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
  void joinedDocIdsAgreeWithReadingThemOneByOne() {
    Random random = new Random(2);
    byte[] lows = new byte[1000 + Kernels.SURPLUS];
    byte[] highs = new byte[300 + Kernels.SURPLUS];
    for (int round = 0; round < 2_000; round++) {
      random.nextBytes(lows);
      random.nextBytes(highs);
      int width = round % (Kernels.MAX_LOW_BITS + 1);
      int base = random.nextInt(1 << 30);
      int from = random.nextInt(100);
      int count = random.nextInt(300);
      int[] expected = new int[from + count + 1];
      for (int i = 0; i < count; i++) {
        int low = (int) BitPacker.read(lows, (from + i) * width, width);
        expected[from + i + 1] = base + (Byte.toUnsignedInt(highs[i]) << width) + low;
      }
      for (Kernels kernels : ALL) {
        int[] out = new int[expected.length + Kernels.SURPLUS];
        kernels.joinDocIds(lows, width, highs, base, from, count, out);
        assertArrayEquals(
            expected, Arrays.copyOf(out, expected.length), kernels + ", width " + width);
      }
    }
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
