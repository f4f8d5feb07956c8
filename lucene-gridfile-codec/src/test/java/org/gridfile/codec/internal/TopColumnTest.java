// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopColumnTest {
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
      long[] ties = new long[words];
      TopColumn.cut(bytes, offset, words, top, keepAbove, keepBelow, selected, ties);
      assertArrayEquals(expected, selected, "top " + top);
      assertArrayEquals(expectedTies, ties, "top " + top);
    }
  }
}
