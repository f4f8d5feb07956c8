// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.gridfile.core.internal.Partitions.Rule;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TwinOptimiserTest {
  /** A hierarchy of splits over a few points, each of which is a bit. */
  private record Hierarchy(int members, Hierarchy low, Hierarchy high) {
    static Hierarchy of(Region region) {
      int members = (1 << region.to()) - (1 << region.from());
      return region.isSplit()
          ? new Hierarchy(members, of(region.low()), of(region.high()))
          : new Hierarchy(members, null, null);
    }

    /** Returns the buckets that a standard grid file needs for a subset of the points. */
    int buckets(int subset, int capacity) {
      int count = Integer.bitCount(subset & members);
      return count <= capacity
          ? Math.min(count, 1)
          : low.buckets(subset, capacity) + high.buckets(subset, capacity);
    }
  }

  @ParameterizedTest
  @EnumSource
  void findsTheFewestBucketsAndThenTheFewestShiftsOfAnExhaustiveSearch(Rule rule) {
    Random random = new Random(1);
    int improved = 0;
    for (int round = 0; round < 600; round++) {
      int capacity = 1 + random.nextInt(4);
      PointBuffer points = distinctPoints(random, 1 + random.nextInt(14));
      Region root = Region.partition(points, new Box(0, 63, 0, 63), capacity, rule.of(points));
      Hierarchy hierarchy = Hierarchy.of(root);
      int fewestBuckets = Integer.MAX_VALUE;
      int fewestShifts = 0;
      for (int secondary = 0; secondary < 1 << points.size(); secondary++) {
        int buckets =
            hierarchy.buckets(secondary, capacity) + hierarchy.buckets(~secondary, capacity);
        int shifts = Integer.bitCount(secondary);
        if (buckets < fewestBuckets || (buckets == fewestBuckets && shifts < fewestShifts)) {
          fewestBuckets = buckets;
          fewestShifts = shifts;
        }
      }
      String where = "round " + round;
      assertEquals(fewestBuckets, TwinOptimiser.optimise(root, points, capacity), where);
      assertEquals(fewestShifts, Partitions.shiftedPoints(Partitions.leaves(root)), where);
      improved += fewestShifts > 0 ? 1 : 0;
    }
    assertTrue(improved > 50, "only " + improved + " inputs had a use for the secondary grid");
  }

  private static PointBuffer distinctPoints(Random random, int count) {
    PointBuffer points = new PointBuffer(count);
    Set<Integer> seen = new HashSet<>();
    while (points.size() < count) {
      int x = random.nextInt(1 + random.nextInt(64));
      int y = random.nextInt(64);
      if (seen.add(x * 64 + y)) {
        points.add(x, y, points.size());
      }
    }
    return points;
  }

  /** The figures are those of Table 5.1 in the twin grid file paper. */
  @ParameterizedTest
  @CsvSource({
    "HALVING, 20000, 69.78, 90.50",
    "HALVING, 30000, 69.83, 88.76",
    "HALVING, 40000, 69.42, 90.87",
    "ADAPTIVE, 20000, 69.78, 90.50",
    "ADAPTIVE, 30000, 69.83, 88.76",
    "ADAPTIVE, 40000, 69.42, 90.87"
  })
  void fillOfUniformPointsIsThePapers(Rule rule, int count, double oneGrid, double twin) {
    int capacity = 20;
    int runs = 5;
    long plainBuckets = 0;
    long twinBuckets = 0;
    Random random = new Random(count);
    for (int run = 0; run < runs; run++) {
      PointBuffer points = new PointBuffer(count);
      for (int id = 0; id < count; id++) {
        points.add(random.nextLong(), random.nextLong(), id);
      }
      Region root = Region.partition(points, Box.ALL, capacity, rule.of(points));
      plainBuckets += Partitions.primaryBuckets(root, capacity);
      twinBuckets += TwinOptimiser.optimise(root, points, capacity);
    }
    double fullBuckets = (double) runs * count / capacity;
    assertEquals(oneGrid, 100 * fullBuckets / (double) plainBuckets, 1.5, "one grid");
    assertEquals(twin, 100 * fullBuckets / (double) twinBuckets, 1.5, "twin");
  }

  @ParameterizedTest
  @EnumSource
  void keepsEveryPointInOneBucketWhoseRegionHoldsIt(Rule rule) {
    Random random = new Random(2);
    for (int round = 0; round < 200; round++) {
      int capacity = 1 + random.nextInt(30);
      int count = 1 + random.nextInt(2000);
      // Few distinct keys give ties on a split axis, and overflow buckets.
      int keys = 1 << (1 + random.nextInt(12));
      long base = random.nextBoolean() ? 0 : Long.MAX_VALUE - keys + 1;
      PointBuffer points = new PointBuffer(count);
      for (int id = 0; id < count; id++) {
        points.add(base + random.nextInt(keys), base + random.nextInt(keys), id);
      }
      Set<List<Long>> before = contents(points);
      Region root = Region.partition(points, Box.ALL, capacity, rule.of(points));
      int buckets = TwinOptimiser.optimise(root, points, capacity);

      assertEquals(before, contents(points));
      List<Region> secondary = new ArrayList<>();
      check(root, Box.ALL, points, capacity, secondary);
      assertEquals(buckets, Partitions.primaryBuckets(root, capacity) + secondary.size());
      List<Region> groups = secondary.stream().flatMap(s -> s.groups().stream()).toList();
      List<Region> shifted =
          Partitions.leaves(root).stream().filter(leaf -> leaf.primaryEnd() < leaf.to()).toList();
      assertEquals(shifted.size(), groups.size());
      assertEquals(Set.copyOf(shifted), Set.copyOf(groups));
    }
  }

  private static void check(
      Region region, Box box, PointBuffer points, int capacity, List<Region> secondary) {
    assertTrue(region.size() == 0 || box.contains(points.bounds(region.from(), region.to())));
    if (!region.groups().isEmpty()) {
      for (Region earlier : secondary) {
        assertFalse(region.from() < earlier.to(), "secondary regions are nested");
      }
      secondary.add(region);
      assertTrue(Partitions.leaves(region).containsAll(region.groups()));
      assertTrue(Partitions.shiftedPoints(region.groups()) <= capacity);
    }
    if (region.isSplit()) {
      check(region.low(), region.split().low(box), points, capacity, secondary);
      check(region.high(), region.split().high(box), points, capacity, secondary);
      return;
    }
    int kept = region.primaryEnd() - region.from();
    assertTrue(kept <= capacity || points.bounds(region.from(), region.to()).isPoint());
    assertTrue(kept == region.size() || kept == 0 || kept == capacity, "neither full nor empty");
  }

  private static Set<List<Long>> contents(PointBuffer points) {
    long[] xs = points.keys(Axis.X);
    long[] ys = points.keys(Axis.Y);
    return new HashSet<>(
        IntStream.range(0, points.size())
            .mapToObj(i -> List.of(xs[i], ys[i], (long) points.ids()[i]))
            .toList());
  }
}
