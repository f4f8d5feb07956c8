// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;

/** Checks the structure of a grid file. */
final class Invariants {
  private Invariants() {}

  static void check(GridFile file, GridFileConfig config) {
    if (file instanceof DynamicGridFile single) {
      check(single.grid(), config);
    } else if (file instanceof DynamicTwinGridFile twin) {
      check(twin.primary(), config);
      check(twin.secondary(), config);
      checkShiftedPoints(twin, config.bucketCapacity());
    }
  }

  private static void check(Grid grid, GridFileConfig config) {
    Box space = grid.policy().space();
    checkTiling(grid.regions(), space);
    checkTiling(grid.pages(), space);
    grid.pages().forEach(page -> assertTrue(page.size() <= config.directoryPageCapacity()));
    long points = 0;
    for (Bucket bucket : grid.regions()) {
      points += bucket.size();
      assertSame(bucket, grid.searchBucket(bucket.region.minX(), bucket.region.maxY()));
      assertSame(bucket, grid.searchBucket(bucket.region.maxX(), bucket.region.minY()));
      for (int i = 0; i < bucket.size(); i++) {
        assertTrue(bucket.region.contains(bucket.x(i), bucket.y(i)), "point outside its region");
        assertTrue(
            bucket.size() <= config.bucketCapacity() || bucket.isAt(i, bucket.x(0), bucket.y(0)),
            "bucket overflows");
      }
    }
    assertEquals(points, grid.size());
  }

  /** Disjoint boxes within the space cover it if their areas add up to its area. */
  private static void checkTiling(List<? extends Page> pages, Box space) {
    List<Box> boxes = new ArrayList<>();
    pages.forEach(page -> boxes.add(page.region));
    boxes.sort(Comparator.comparingLong(Box::minX));
    BigInteger area = BigInteger.ZERO;
    for (int i = 0; i < boxes.size(); i++) {
      Box box = boxes.get(i);
      assertTrue(!box.isEmpty() && space.contains(box));
      for (int j = i + 1; j < boxes.size() && boxes.get(j).minX() <= box.maxX(); j++) {
        assertFalse(box.intersects(boxes.get(j)), "regions overlap");
      }
      area = area.add(area(box));
    }
    assertEquals(area(space), area, "regions leave a gap");
  }

  private static BigInteger area(Box box) {
    return length(box, Axis.X).multiply(length(box, Axis.Y));
  }

  private static BigInteger length(Box box, Axis axis) {
    return BigInteger.valueOf(box.max(axis))
        .subtract(BigInteger.valueOf(box.min(axis)))
        .add(BigInteger.ONE);
  }

  private static void checkShiftedPoints(DynamicTwinGridFile twin, int capacity) {
    for (Bucket bucket : twin.secondary().regions()) {
      assertTrue(bucket.size() <= capacity, "secondary bucket overflows");
      for (int i = 0; i < bucket.size(); i++) {
        int inPrimary = twin.primary().searchBucket(bucket.x(i), bucket.y(i)).size();
        assertTrue(inPrimary == 0 || inPrimary >= capacity, "region is neither full nor empty");
      }
    }
  }
}
