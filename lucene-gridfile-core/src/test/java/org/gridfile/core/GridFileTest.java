// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What both kinds of grid file promise. */
class GridFileTest {
  private static final GridFileConfig CONFIG = GridFileConfig.DEFAULT.withBucketCapacity(10);

  enum Kind {
    SINGLE,
    TWIN;

    GridFile create(GridFileConfig config) {
      return this == SINGLE ? new DynamicGridFile(config) : new DynamicTwinGridFile(config);
    }
  }

  @ParameterizedTest
  @EnumSource
  void identicalPointsFillOverflowBuckets(Kind kind) {
    GridFile file = kind.create(CONFIG);
    LongStream.range(0, 995).forEach(id -> file.insert(4, 4, id));
    assertEquals(100, file.stats().buckets());
    file.insert(4, 5, -1);
    Invariants.check(file, CONFIG);
    assertEquals(
        LongStream.range(0, 995).mapToObj(id -> new Point(4, 4, id)).toList(),
        Point.hits(hits -> file.exactMatch(4, 4, hits)));
    LongStream.range(0, 995).forEach(id -> assertTrue(file.delete(4, 4, id)));
    assertEquals(List.of(new Point(4, 5, -1)), Point.all(file));
    assertEquals(1, file.stats().buckets());
  }

  @ParameterizedTest
  @EnumSource
  void pointOutsideTheSpaceIsRefusedAndNothingIsLost(Kind kind) {
    GridFile file = kind.create(CONFIG.withSpace(0, 9, 0, 99));
    file.insert(1, 2, 3);
    assertRefused(
        "point (10, 2) is outside the data space x 0..9, y 0..99", () -> file.insert(10, 2, 4));
    assertRefused("point (1, -1) is outside", () -> file.move(1, 2, 3, 1, -1));
    assertFalse(file.delete(10, 2, 3));
    assertFalse(file.contains(10, 2, 3));
    assertFalse(file.move(1, 2, 4, 5, 5));
    assertEquals(List.of(), Point.hits(hits -> file.partialMatchX(10, hits)));
    assertEquals(List.of(new Point(1, 2, 3)), Point.all(file));
  }

  @Test
  void badSettingsAreRefusedByNameAndValue() {
    assertRefused(
        "bucket capacity must be in 1..65536, but is 0", () -> CONFIG.withBucketCapacity(0));
    assertRefused("directory page capacity", () -> CONFIG.withDirectoryPageCapacity(7));
    assertRefused("x 0..-1, y 0..9 is empty", () -> CONFIG.withSpace(0, -1, 0, 9));
    assertRefused("but is -1", () -> CONFIG.withFavoredX(-1));
    assertRefused("but is 65", () -> CONFIG.withFavoredY(65));
    assertRefused("but is 101", () -> new DynamicGridFile(CONFIG).setMergeThreshold(101));
    assertRefused("interval", () -> new DynamicTwinGridFile(CONFIG).setEffort(Set.of(), 0));
  }

  private static void assertRefused(String expected, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.contains(expected), message);
  }

  @ParameterizedTest
  @EnumSource
  void updateFromWithinASearchFailsFastAndStands(Kind kind) {
    GridFile file = kind.create(CONFIG);
    Point.insertUniform(file, 500);
    assertThrows(
        ConcurrentModificationException.class,
        () -> file.range(0, Long.MAX_VALUE, 0, Long.MAX_VALUE, file::delete));
    assertEquals(499, Point.all(file).size());
    Invariants.check(file, CONFIG);
  }

  @ParameterizedTest
  @EnumSource
  void concurrentSearchesFindAndCountWhatSerialOnesDo(Kind kind) {
    GridFile file = kind.create(CONFIG);
    List<Point> points = Point.insertUniform(file, 10_000);
    Predicate<Point> isFound =
        p -> Point.hits(hits -> file.exactMatch(p.x(), p.y(), hits)).equals(List.of(p));
    long start = file.accesses().reads();
    assertTrue(points.stream().allMatch(isFound));
    long serial = file.accesses().reads() - start;
    assertTrue(points.parallelStream().allMatch(isFound));
    assertEquals(start + 2 * serial, file.accesses().reads());
  }

  @ParameterizedTest
  @EnumSource
  void favoredAxisHasTheCheaperPartialMatch(Kind kind) {
    GridFile favorsX = kind.create(CONFIG.withFavoredX(4));
    GridFile favorsY = kind.create(CONFIG.withFavoredY(4));
    GridFile even = kind.create(CONFIG);
    List.of(favorsX, favorsY, even).forEach(file -> Point.insertUniform(file, 10_000));
    assertTrue(bucketsOfPartialMatchX(favorsX) < 0.4 * bucketsOfPartialMatchX(even));
    assertTrue(bucketsOfPartialMatchX(favorsY) > 3 * bucketsOfPartialMatchX(even));
  }

  private static double bucketsOfPartialMatchX(GridFile file) {
    long before = file.accesses().bucketReads();
    new Random(1).longs(100).forEach(key -> file.partialMatchX(key, (x, y, id) -> {}));
    return (double) (file.accesses().bucketReads() - before) / 100;
  }

  @ParameterizedTest
  @EnumSource
  void directoryOfADiagonalGrowsLinearlyAndShrinksAgain(Kind kind) {
    GridFileConfig config = CONFIG.withDirectoryPageCapacity(32);
    GridFile file = kind.create(config);
    long[] keys = new Random(2).longs(8000).toArray();
    LongStream.of(keys).forEach(key -> file.insert(key, key, 0));
    Invariants.check(file, config);
    assertTrue(file.stats().directoryEntries() < 8 * file.stats().buckets(), "" + file.stats());
    LongStream.of(keys).skip(5).forEach(key -> assertTrue(file.delete(key, key, 0)));
    Invariants.check(file, config);
    assertTrue(file.stats().directoryPages() < 20, "" + file.stats());
  }
}
