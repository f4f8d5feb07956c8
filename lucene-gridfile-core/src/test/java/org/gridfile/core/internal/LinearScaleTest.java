// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LinearScaleTest {
  @Test
  void scaleWithoutLinesIsOneInterval() {
    LinearScale scale = LinearScale.of();
    assertEquals(1, scale.intervals());
    assertEquals(0, scale.intervalOf(Long.MIN_VALUE));
    assertEquals(0, scale.intervalOf(Long.MAX_VALUE));
  }

  @Test
  void sortsLinesAndDropsRepeatsWithoutChangingItsArgument() {
    long[] lines = {7, Long.MAX_VALUE, -3, 7, -3};
    LinearScale scale = LinearScale.of(lines);
    assertArrayEquals(
        new long[] {-3, 7, Long.MAX_VALUE},
        IntStream.range(0, scale.intervals() - 1).mapToLong(scale::line).toArray());
    assertArrayEquals(new long[] {7, Long.MAX_VALUE, -3, 7, -3}, lines);
  }

  @Test
  void intervalOfAKeyIsTheNumberOfLinesAtOrBelowIt() {
    Random random = new Random(6);
    for (int round = 0; round < 100; round++) {
      long[] lines = random.longs(random.nextInt(30), -20, 20).toArray();
      LinearScale scale = LinearScale.of(lines);
      for (int key : IntStream.rangeClosed(-21, 21).toArray()) {
        long below = Arrays.stream(lines).distinct().filter(line -> line <= key).count();
        assertEquals(below, scale.intervalOf(key));
      }
    }
  }
}
