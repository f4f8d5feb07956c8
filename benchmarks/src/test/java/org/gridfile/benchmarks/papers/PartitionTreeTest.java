// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.papers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PartitionTreeTest {
  private static List<Point> lattice(int columns, int rows) {
    return IntStream.range(0, columns * rows)
        .mapToObj(i -> new Point(10L * (i % columns), 10L * (i / columns)))
        .toList();
  }

  private static int pages(PartitionTree tree, Box box) {
    return tree.range(box, point -> {});
  }

  @ParameterizedTest
  @EnumSource
  void findsWhatBruteForceFinds(Distribution distribution) {
    Random random = new Random(1);
    for (int round = 0; round < 20; round++) {
      check(distribution.points(random, 1 + random.nextInt(1500)), random);
    }
  }

  @Test
  void findsPointsThatLieOnPartitioningLines() {
    Random random = new Random(2);
    for (int round = 0; round < 40; round++) {
      check(
          Stream.generate(() -> new Point(random.nextInt(5), random.nextInt(200)))
              .limit(600)
              .distinct()
              .toList(),
          random);
    }
  }

  /** Constructs a tree of some of the points, and inserts the rest. */
  private static void check(List<Point> points, Random random) {
    int constructed = random.nextBoolean() ? 0 : random.nextInt(points.size() + 1);
    int dataCapacity = 1 + random.nextInt(8);
    PartitionTree tree =
        new PartitionTree(dataCapacity, 4 + random.nextInt(14), points.subList(0, constructed));
    points.subList(constructed, points.size()).forEach(tree::insert);
    assertTrue(pages(tree, Box.ALL) * dataCapacity >= points.size());
    for (int query = 0; query < 30; query++) {
      Point a = points.get(random.nextInt(points.size()));
      Point b = points.get(random.nextInt(points.size()));
      Box box = query == 0 ? Box.ALL : a.box().union(b.box());
      List<Point> hits = new ArrayList<>();
      tree.range(box, hits::add);
      hits.sort(Point.along(Axis.X));
      assertEquals(
          points.stream()
              .filter(p -> box.contains(p.x(), p.y()))
              .sorted(Point.along(Axis.X))
              .toList(),
          hits);
      assertTrue(tree.contains(a));
      Point mixed = new Point(a.x(), b.y());
      assertEquals(points.contains(mixed), tree.contains(mixed));
    }
  }

  /** The sizes are those of the paper's Figure 1. */
  @Test
  void twentySevenPointsMakeNineFullDataNodesUnderTheRoot() {
    PartitionTree tree = new PartitionTree(3, 9, lattice(3, 9));
    assertEquals(10, pages(tree, Box.ALL));
    assertEquals(2, pages(tree, new Point(10, 40).box()));
    assertEquals(1, pages(tree, new Point(5, 40).box()), "no bounding rectangle is there");
  }

  @Test
  void insertionThatFillsALevelReconstructsTheTree() {
    PartitionTree tree = new PartitionTree(3, 9, List.of());
    lattice(27, 9).forEach(tree::insert);
    assertEquals(1 + 9 + 81, pages(tree, Box.ALL));
  }
}
