// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;
import org.gridfile.core.internal.Split;
import org.junit.jupiter.api.Test;

class SplitPolicyTest {
  @Test
  void halvesASquareSpaceAsThePapersDo() {
    Random random = new Random(1);
    SplitPolicy policy = new SplitPolicy(Box.ALL, 0);
    for (Box region = Box.ALL; !region.isPoint(); ) {
      Split split = Split.halving(region);
      assertEquals(split, policy.split(region));
      region = random.nextBoolean() ? split.low(region) : split.high(region);
    }
  }

  @Test
  void buddiesAndEnclosingRegionsAreThoseMetOnTheWayDown() {
    Random random = new Random(2);
    for (int round = 0; round < 2000; round++) {
      Box space =
          round % 10 == 0 ? Box.ALL : new Box(-3, extent(random) - 3, 5, extent(random) + 5);
      SplitPolicy policy = new SplitPolicy(space, random.nextInt(-6, 7));
      Box region = space;
      Box buddy = null;
      while (true) {
        assertEquals(buddy, policy.buddy(region));
        assertEquals(region, policy.enclosing(region));
        if (region.isPoint()) {
          break;
        }
        Split split = policy.split(region);
        Box low = split.low(region);
        Box high = split.high(region);
        Box acrossTheLine =
            split.axis() == Axis.X
                ? new Box(low.maxX(), high.minX(), low.minY(), low.minY())
                : new Box(low.maxX(), low.maxX(), low.maxY(), high.minY());
        assertEquals(region, policy.enclosing(acrossTheLine));
        boolean goLow = random.nextBoolean();
        region = goLow ? low : high;
        buddy = goLow ? high : low;
      }
    }
  }

  private static long extent(Random random) {
    return random.nextBoolean() ? (1L << random.nextInt(12)) - 1 : random.nextInt(3000);
  }
}
