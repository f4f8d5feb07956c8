// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.gridfile.core.DynamicGridFile.MergeSystem;
import org.gridfile.core.DynamicTwinGridFile.Action;
import org.gridfile.core.GridFile.PointConsumer;
import org.gridfile.core.internal.Box;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Grows, churns and empties files of random configurations beside a plain list. */
class RandomOperationsTest {
  private static final int SEEDS = Integer.getInteger("gridfile.seeds", 2);
  private static final int STEPS_PER_PHASE = 1500;

  enum Kind {
    BUDDY,
    NEIGHBOR,
    TWIN,
    TWIN_OF_CHANGING_EFFORT
  }

  enum Data {
    UNIFORM(Box.ALL),
    DIAGONAL(Box.ALL),
    CORNERS(Box.ALL),
    SMALL_SPACE(new Box(-7, 29, 100, 112)),
    FEW_PLACES(new Box(0, 999_999, 0, 999)),
    ONE_ROW(new Box(0, 4999, 3, 3));

    @SuppressWarnings("ImmutableEnumChecker") // a record of longs
    final Box space;

    Data(Box space) {
      this.space = space;
    }

    Point point(Random random) {
      long id = random.nextBoolean() ? random.nextLong() : random.nextInt(3);
      long key = random.nextLong();
      return switch (this) {
        case UNIFORM -> new Point(key, random.nextLong(), id);
        case DIAGONAL -> new Point(key, key, id);
        case CORNERS ->
            new Point(
                Long.MAX_VALUE - 20 + random.nextInt(40),
                Long.MAX_VALUE - 20 + random.nextInt(40),
                id);
        case SMALL_SPACE -> new Point(random.nextInt(-7, 30), random.nextInt(100, 113), id);
        case FEW_PLACES -> new Point(random.nextInt(5) * 1001L, random.nextInt(4) * 3L, id);
        case ONE_ROW -> new Point(random.nextInt(5000), 3, id);
      };
    }
  }

  private final List<Point> expected = new ArrayList<>();
  private Random random;
  private GridFileConfig config;
  private GridFile file;

  static Stream<Arguments> cases() {
    List<Arguments> cases = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      for (Data data : Data.values()) {
        for (int seed = 0; seed < SEEDS; seed++) {
          cases.add(Arguments.of(kind, data, cases.size()));
        }
      }
    }
    return cases.stream();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void agreesWithAListAndKeepsItsInvariants(Kind kind, Data data, int seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    config = randomConfig(data.space);
    file =
        switch (kind) {
          case BUDDY -> new DynamicGridFile(config, MergeSystem.BUDDY);
          case NEIGHBOR -> new DynamicGridFile(config, MergeSystem.NEIGHBOR);
          case TWIN, TWIN_OF_CHANGING_EFFORT -> new DynamicTwinGridFile(config);
        };
    for (int insertPercent : new int[] {90, 50, 20, 70}) {
      for (int step = 0; step < STEPS_PER_PHASE; step++) {
        update(data, insertPercent);
        if (step % 25 == 0) {
          search(data);
        }
        if (step % 300 == 0) {
          check();
          retune(kind);
          check();
        }
      }
    }
    while (!expected.isEmpty()) {
      update(data, 0);
      if (expected.size() % 200 == 0) {
        check();
      }
    }
    assertEquals(0, file.stats().buckets());
    assertEquals(file.stats().directoryPages(), file.stats().directoryEntries());
  }

  private GridFileConfig randomConfig(Box space) {
    GridFileConfig plain =
        GridFileConfig.DEFAULT
            .withSpace(space.minX(), space.maxX(), space.minY(), space.maxY())
            .withBucketCapacity(1 + random.nextInt(random.nextBoolean() ? 4 : 24))
            .withDirectoryPageCapacity(8 << random.nextInt(5));
    int favor = random.nextBoolean() ? 0 : random.nextInt(5);
    return random.nextBoolean() ? plain.withFavoredX(favor) : plain.withFavoredY(favor);
  }

  private void retune(Kind kind) {
    if (file instanceof DynamicGridFile single) {
      single.setMergeThreshold(random.nextBoolean() ? 100 : random.nextInt(101));
    } else if (kind == Kind.TWIN_OF_CHANGING_EFFORT && file instanceof DynamicTwinGridFile twin) {
      Set<Action> actions = EnumSet.allOf(Action.class);
      actions.removeIf(action -> random.nextBoolean());
      twin.setEffort(actions, 1 + random.nextInt(3));
      if (random.nextInt(3) == 0) {
        twin.optimize();
      }
    }
  }

  private void update(Data data, int insertPercent) {
    Point fresh = data.point(random);
    if (expected.isEmpty() || random.nextInt(100) < insertPercent) {
      file.insert(fresh.x(), fresh.y(), fresh.id());
      expected.add(fresh);
    } else if (random.nextInt(10) == 0) {
      assertEquals(expected.remove(fresh), fresh.deleteFrom(file));
    } else {
      Point old = expected.remove(random.nextInt(expected.size()));
      assertTrue(file.contains(old.x(), old.y(), old.id()));
      if (random.nextInt(5) == 0) {
        assertTrue(file.move(old.x(), old.y(), old.id(), fresh.x(), fresh.y()));
        expected.add(new Point(fresh.x(), fresh.y(), old.id()));
      } else {
        assertTrue(old.deleteFrom(file));
      }
    }
    assertEquals(expected.size(), file.size());
  }

  private void search(Data data) {
    Point a =
        expected.isEmpty() ? data.point(random) : expected.get(random.nextInt(expected.size()));
    Point b = data.point(random);
    assertEquals(expected.contains(b), file.contains(b.x(), b.y(), b.id()));
    // Now and then the bounds are the wrong way round, or outside the space.
    Box box =
        random.nextInt(4) == 0
            ? new Box(a.x(), b.x() + 50, a.y() - 50, b.y())
            : new Box(a.x(), a.x(), a.y(), a.y()).union(new Box(b.x(), b.x(), b.y(), b.y()));
    assertFinds(box, hits -> file.range(box.minX(), box.maxX(), box.minY(), box.maxY(), hits));
    assertFinds(
        new Box(a.x(), a.x(), Long.MIN_VALUE, Long.MAX_VALUE),
        hits -> file.partialMatchX(a.x(), hits));
    assertFinds(
        new Box(Long.MIN_VALUE, Long.MAX_VALUE, a.y(), a.y()),
        hits -> file.partialMatchY(a.y(), hits));
    exactMatch(a);
    exactMatch(b);
  }

  private void exactMatch(Point point) {
    long before = file.accesses().reads();
    int found =
        assertFinds(
            new Box(point.x(), point.x(), point.y(), point.y()),
            hits -> file.exactMatch(point.x(), point.y(), hits));
    long reads = file.accesses().reads() - before;
    Grid first =
        file instanceof DynamicTwinGridFile twin ? twin.primary() : ((DynamicGridFile) file).grid();
    int inRegion = first.searchBucket(point.x(), point.y()).size();
    int overflow = Math.max(0, inRegion - 1) / config.bucketCapacity();
    int grids = file instanceof DynamicTwinGridFile ? 2 : 1;
    assertTrue(reads <= 2L * grids + overflow, reads + " accesses for " + found + " points");
  }

  private int assertFinds(Box box, Consumer<PointConsumer> search) {
    List<Point> inside =
        expected.stream().filter(p -> box.contains(p.x(), p.y())).sorted(Point.ORDER).toList();
    assertEquals(inside, Point.hits(search));
    return inside.size();
  }

  private void check() {
    Invariants.check(file, config);
    assertEquals(expected.stream().sorted(Point.ORDER).toList(), Point.all(file));
  }
}
