// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AdaptiveSplitRuleTest {
  private static final int COUNT = 30_000;
  private static final int CAPACITY = 32;

  /** Inputs on which halving the key space goes wrong. */
  enum Input {
    DIAGONAL,
    SORTED_DIAGONAL,
    RANGES,
    CITIES,
    UNEQUAL_AXES,
    FLOATS_AROUND_ZERO,
    FAR_OUTLIER,
    EVERY_MAGNITUDE,
    ONE_ROW,
    MOSTLY_ONE_POINT;

    PointBuffer points() {
      Random random = new Random(3);
      PointBuffer points = new PointBuffer(COUNT);
      for (int id = 0; id < COUNT; id++) {
        long[] point = point(random, id);
        points.add(point[0], point[1], id);
      }
      return points;
    }

    private long[] point(Random random, int id) {
      long a = random.nextInt();
      long b = random.nextInt();
      return switch (this) {
        case DIAGONAL -> new long[] {a, a};
        case SORTED_DIAGONAL -> new long[] {id, id};
        case RANGES -> new long[] {a, a + random.nextInt(100_000)};
        case CITIES -> {
          Random city = new Random(random.nextInt(40) * 7919L);
          yield new long[] {city.nextInt() + (a >> 16), city.nextInt() + (b >> 16)};
        }
        case UNEQUAL_AXES -> new long[] {random.nextLong(), random.nextInt(10_000)};
        case FLOATS_AROUND_ZERO ->
            new long[] {sortable(random.nextGaussian()), sortable(random.nextGaussian())};
        case FAR_OUTLIER ->
            id == 0 ? new long[] {Long.MAX_VALUE, Long.MIN_VALUE} : new long[] {a >> 12, b >> 12};
        case EVERY_MAGNITUDE ->
            new long[] {random.nextLong() >> (a & 31), random.nextLong() >> (b & 31)};
        case ONE_ROW -> new long[] {a, 7};
        case MOSTLY_ONE_POINT -> id % 20 == 0 ? new long[] {a, b} : new long[] {5, 5};
      };
    }

    private static long sortable(double value) {
      long bits = Double.doubleToLongBits(value);
      return bits ^ ((bits >> 63) & Long.MAX_VALUE);
    }
  }

  private static Region partition(PointBuffer points) {
    return Region.partition(points, Box.ALL, CAPACITY, new AdaptiveSplitRule(points));
  }

  private static int depth(Region region) {
    return region.isSplit() ? 1 + Math.max(depth(region.low()), depth(region.high())) : 0;
  }

  @ParameterizedTest
  @EnumSource
  void leavesNoRegionEmptyAndBucketsOverHalfFull(Input input) {
    Region root = partition(input.points());
    for (Region leaf : Partitions.leaves(root)) {
      assertTrue(leaf.size() > 0);
    }
    double fill = (double) COUNT / CAPACITY / Partitions.primaryBuckets(root, CAPACITY);
    assertTrue(fill > 0.5, "fill " + fill);
  }

  @ParameterizedTest
  @EnumSource(names = "EVERY_MAGNITUDE", mode = EnumSource.Mode.EXCLUDE)
  void hierarchyIsAtMostThreeTimesAsDeepAsABalancedOne(Input input) {
    int depth = depth(partition(input.points()));
    assertTrue(depth <= 3 * Math.log((double) COUNT / CAPACITY) / Math.log(2), "depth " + depth);
  }

  /** Round lines peel such keys off a magnitude at a time, and each axis has 32 of them. */
  @Test
  void keysOfEveryMagnitudeTakeAtMostOneLevelForEach() {
    int depth = depth(partition(Input.EVERY_MAGNITUDE.points()));
    assertTrue(depth <= 2 * 32, "depth " + depth);
  }

  /** A square grid of n buckets has the square root of n in each row and column. */
  @ParameterizedTest
  @EnumSource(
      names = {"ONE_ROW", "MOSTLY_ONE_POINT"},
      mode = EnumSource.Mode.EXCLUDE)
  void partialMatchOnEitherAxisOpensAboutOneRowOfBuckets(Input input) {
    PointBuffer points = input.points();
    List<Box> buckets =
        Partitions.leaves(partition(points)).stream()
            .map(leaf -> points.bounds(leaf.from(), leaf.to()))
            .toList();
    Random random = new Random(4);
    int queries = 200;
    for (Axis axis : Axis.values()) {
      long opened = 0;
      for (int query = 0; query < queries; query++) {
        long key = points.keys(axis)[random.nextInt(COUNT)];
        opened += buckets.stream().filter(b -> b.min(axis) <= key && key <= b.max(axis)).count();
      }
      double mean = (double) opened / queries;
      assertTrue(mean < 1.5 * Math.sqrt(buckets.size()), axis + " opens " + mean);
    }
  }

  @Test
  void repeatedPointEndsAloneInOneRegion() {
    PointBuffer points = Input.MOSTLY_ONE_POINT.points();
    List<Region> overflowing =
        Partitions.leaves(partition(points)).stream().filter(r -> r.size() > CAPACITY).toList();
    assertEquals(1, overflowing.size());
    Region repeated = overflowing.get(0);
    assertEquals(COUNT - COUNT / 20, repeated.size());
    assertEquals(new Box(5, 5, 5, 5), points.bounds(repeated.from(), repeated.to()));
  }

  @Test
  void splitsExtremeKeysIntoTwoHalvesAtAnyDepth() {
    long[] keys = {Long.MIN_VALUE, Long.MIN_VALUE + 1, -1, 0, Long.MAX_VALUE - 1, Long.MAX_VALUE};
    Random random = new Random(5);
    for (int round = 0; round < 2000; round++) {
      PointBuffer points = new PointBuffer(0);
      int common = random.nextInt(keys.length);
      for (int id = 2 + random.nextInt(60); id > 0; id--) {
        int x = random.nextInt(12) == 0 ? random.nextInt(keys.length) : common;
        int y = random.nextInt(12) == 0 ? random.nextInt(keys.length) : common;
        points.add(keys[x], keys[y], id);
      }
      Box bounds = points.bounds(0, points.size());
      if (!bounds.isPoint()) {
        Split split =
            new AdaptiveSplitRule(points)
                .choose(points, 0, points.size(), Box.ALL, random.nextInt(128));
        assertTrue(bounds.min(split.axis()) < split.line(), split + " of " + bounds);
        assertTrue(split.line() <= bounds.max(split.axis()), split + " of " + bounds);
      }
    }
  }
}
