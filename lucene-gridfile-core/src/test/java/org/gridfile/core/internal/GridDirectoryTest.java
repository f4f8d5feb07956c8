// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GridDirectoryTest {
  private static final Split AT_X = new Split(Axis.X, 0);
  private static final Split AT_Y = new Split(Axis.Y, 10);
  private static final Box WEST = AT_X.low(Box.ALL);
  private static final Box EAST = AT_X.high(Box.ALL);

  private static GridDirectory threeRegions() {
    return new GridDirectory(List.of(WEST, AT_Y.low(EAST), AT_Y.high(EAST)));
  }

  @Test
  void wholeSpaceIsOneCell() {
    GridDirectory directory = new GridDirectory(List.of(Box.ALL));
    assertEquals(1, directory.cells());
    assertEquals(0, directory.regionAt(Long.MIN_VALUE, Long.MAX_VALUE));
  }

  @Test
  void regionCrossedByItsNeighboursLineSpansTwoCells() {
    GridDirectory directory = threeRegions();
    assertEquals(4, directory.cells());
    assertEquals(0, directory.region(0, 0));
    assertEquals(0, directory.region(0, 1));
    assertEquals(1, directory.region(1, 0));
    assertEquals(2, directory.region(1, 1));
  }

  @Test
  void assignsOnlyABlockOfWholeCells() {
    GridDirectory directory = threeRegions();
    assertFalse(directory.assign(new Split(Axis.Y, 11).high(WEST), 3));
    assertFalse(directory.assign(new Split(Axis.Y, 11).low(WEST), 3));
    assertEquals(0, directory.regionAt(-1, 11));
    assertTrue(directory.assign(AT_Y.high(WEST), 3));
    assertEquals(3, directory.regionAt(-1, 10));
    assertEquals(0, directory.regionAt(-1, 9));
  }

  @Test
  void everyKeyLeadsToTheRegionThatHoldsItOrToNone() {
    Random random = new Random(7);
    for (int round = 0; round < 100; round++) {
      List<Box> regions = new ArrayList<>(List.of(Box.ALL));
      for (int splits = random.nextInt(30); splits > 0; splits--) {
        Box box = regions.remove(random.nextInt(regions.size()));
        Split split = new Split(random.nextBoolean() ? Axis.X : Axis.Y, random.nextInt(20) - 10);
        regions.addAll(List.of(split.low(box), split.high(box)));
        regions.removeIf(Box::isEmpty);
      }
      regions.removeIf(region -> random.nextInt(4) == 0);
      GridDirectory directory = new GridDirectory(regions);
      for (int cell = 0; cell < 24 * 24; cell++) {
        int x = cell / 24 - 12;
        int y = cell % 24 - 12;
        int expected =
            IntStream.range(0, regions.size())
                .filter(i -> regions.get(i).contains(x, y))
                .findFirst()
                .orElse(GridDirectory.NO_REGION);
        assertEquals(expected, directory.regionAt(x, y));
      }
    }
  }
}
