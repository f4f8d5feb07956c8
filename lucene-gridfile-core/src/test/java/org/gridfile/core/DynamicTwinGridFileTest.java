// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.gridfile.core.DynamicTwinGridFile.Action;
import org.gridfile.core.GridFile.Stats;
import org.gridfile.core.internal.Box;
import org.gridfile.core.internal.PointBuffer;
import org.gridfile.core.internal.Region;
import org.gridfile.core.internal.SplitRule;
import org.gridfile.core.internal.TwinOptimiser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DynamicTwinGridFileTest {
  private static final GridFileConfig CONFIG = GridFileConfig.DEFAULT.withBucketCapacity(20);

  private static DynamicTwinGridFile uniform(Set<Action> actions, int interval) {
    DynamicTwinGridFile file = new DynamicTwinGridFile(CONFIG);
    file.setEffort(actions, interval);
    Point.insertUniform(file, 10_000);
    return file;
  }

  @Test
  void oneSecondaryBucketSavesTwoPrimaryOnes() {
    DynamicTwinGridFile file =
        new DynamicTwinGridFile(CONFIG.withSpace(0, 15, 0, 0).withBucketCapacity(3));
    for (int x : new int[] {0, 1, 4, 5, 8, 9, 12, 13}) {
      file.insert(x, 0, x);
    }
    assertEquals(3, file.stats().buckets(), "one grid needs four");
    assertEquals(2, file.stats().secondaryPoints());
  }

  @Test
  void withoutActionsItGrowsAsASingleGridDoes() {
    DynamicGridFile single = new DynamicGridFile(CONFIG);
    Point.insertUniform(single, 10_000);
    DynamicTwinGridFile twin = uniform(Set.of(), 1);
    assertEquals(single.stats().buckets(), twin.stats().buckets());
    assertEquals(single.accesses(), twin.accesses());
  }

  @ParameterizedTest
  @EnumSource
  void everyActionAddsToWhatTheOthersSave(Action action) {
    // The paper finds that A1 and A2 stand in for each other, so each is tried without the other.
    Set<Action> with = EnumSet.of(action, Action.SHIFT_DOWN, Action.SPLIT);
    Set<Action> without = EnumSet.copyOf(with);
    without.remove(action);
    assertTrue(uniform(with, 1).stats().buckets() < uniform(without, 1).stats().buckets());
  }

  @Test
  void restructuringLessOftenTradesFillForAccesses() {
    GridFile always = uniform(EnumSet.allOf(Action.class), 1);
    GridFile seldom = uniform(EnumSet.allOf(Action.class), 20);
    assertTrue(seldom.accesses().reads() < always.accesses().reads());
    assertTrue(seldom.stats().buckets() > always.stats().buckets());
  }

  @Test
  void optimizeReachesTheStaticOptimumAndKeepsEveryPoint() {
    DynamicTwinGridFile file = new DynamicTwinGridFile(CONFIG);
    file.optimize();
    List<Point> points = Point.insertUniform(file, 10_000);
    PointBuffer buffer = new PointBuffer(0);
    points.forEach(point -> buffer.add(point.x(), point.y(), 0));
    int fewest =
        TwinOptimiser.optimise(
            Region.partition(buffer, Box.ALL, 20, SplitRule.HALVING), buffer, 20);
    assertTrue(file.stats().buckets() > fewest);
    file.optimize();
    assertEquals(fewest, file.stats().buckets());
    assertEquals(points, Point.all(file));
    Invariants.check(file, CONFIG);
  }

  @Test
  void staysCloseToOptimalWhilePointsMoveAndGo() {
    DynamicTwinGridFile file = new DynamicTwinGridFile(CONFIG);
    Random random = new Random(1);
    for (Point point : Point.insertUniform(file, 20_000)) {
      if (random.nextBoolean()) {
        assertTrue(point.deleteFrom(file));
      } else {
        assertTrue(
            file.move(point.x(), point.y(), point.id(), random.nextLong(), random.nextLong()));
      }
    }
    Stats churned = file.stats();
    file.optimize();
    assertEquals(file.stats().utilization(), churned.utilization(), 0.03);
  }

  /** Here most splits leave one half empty. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void staysCloseToOptimalInACornerOfTheSpace(boolean diagonal) {
    DynamicTwinGridFile file = new DynamicTwinGridFile(CONFIG);
    Random random = new Random(2);
    for (int id = 0; id < 10_000; id++) {
      int x = random.nextInt(1_000_000);
      file.insert(x, diagonal ? x : random.nextInt(1_000_000), id);
    }
    Stats grown = file.stats();
    file.optimize();
    assertEquals(file.stats().utilization(), grown.utilization(), 0.03);
  }

  @Test
  void searchInAPartlyFilledRegionLeavesTheSecondaryGridClosed() {
    DynamicTwinGridFile file = uniform(EnumSet.allOf(Action.class), 1);
    long before = file.secondary().accesses().reads();
    List<Bucket> partlyFilled =
        file.primary().regions().stream().filter(bucket -> bucket.size() % 20 != 0).toList();
    for (Bucket bucket : partlyFilled) {
      Box box = bucket.region;
      assertEquals(
          bucket.size(),
          Point.hits(hits -> file.range(box.minX(), box.maxX(), box.minY(), box.maxY(), hits))
              .size());
    }
    assertTrue(partlyFilled.size() > 100);
    assertEquals(before, file.secondary().accesses().reads());
  }
}
