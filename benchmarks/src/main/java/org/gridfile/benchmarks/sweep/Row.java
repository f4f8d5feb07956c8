// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.sweep;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.document.ShapeField.QueryRelation;

/**
 * One search. Its name is its parts in this order, between slashes.
 *
 * @param other the clause that the area is joined with; {@code NONE} if it is alone
 */
record Row(
    Layout layout,
    Shape shape,
    Size size,
    QueryRelation relation,
    Source source,
    Join join,
    Other other,
    Goal goal,
    Cache cache) {

  enum Shape {
    BOX,
    CIRCLE,
    /** A star of 16 vertices. */
    POLYGON,
    /** A wavy ring of 2,000 vertices. */
    OUTLINE,
    /** The star, on the plane. */
    XY_POLYGON,
    /** One place, which is all that points can contain. */
    POINT
  }

  /** The share of the points that an area holds. */
  enum Size {
    /** Beyond the bounds of all points. */
    AWAY(0),
    EMPTY(1e-9),
    TINY(1e-5),
    SMALL(1e-3),
    P1(0.01),
    P10(0.1),
    P50(0.5),
    P80(0.8),
    P99(0.99),
    WORLD(1);

    final double share;

    Size(double share) {
      this.share = share;
    }
  }

  /** Whether the area's query has only the points, or is paired with one on doc values. */
  enum Source {
    POINTS,
    PAIRED
  }

  enum Join {
    ALONE,
    AND,
    OR,
    /** The area, without the other clause's documents. */
    MINUS,
    /** The other clause, without the area's documents. */
    OUTSIDE
  }

  /** A term in some share of the documents, a numeric range, or a box. */
  enum Other {
    NONE(0),
    RARE(1e-4),
    TENTH(0.1),
    HALF(0.5),
    MOST(0.99),
    RANGE(0.2),
    AREA(0.1);

    final double share;

    Other(double share) {
      this.share = share;
    }

    boolean isTerm() {
      return this != NONE && this != RANGE && this != AREA;
    }
  }

  /** What is collected: a count, every hit, or the top ten by score, a field or distance. */
  enum Goal {
    COUNT,
    ALL,
    TOP,
    BY_FIELD,
    BY_DISTANCE
  }

  enum Cache {
    UNCACHED,
    CACHED
  }

  /** Searches that have lost before. Every sweep has them. */
  static final List<Row> PINNED =
      Stream.of(
              "plain/box/tiny/intersects/points/minus/half/top/uncached",
              "plain/box/p1/intersects/points/minus/half/count/uncached",
              "several/polygon/p10/within/points/alone/none/count/uncached",
              "several/polygon/p10/disjoint/points/alone/none/count/uncached",
              "plain/box/world/intersects/points/and/rare/top/uncached",
              "several/box/world/intersects/points/alone/none/count/uncached",
              "plain/box/p99/intersects/points/and/tenth/count/uncached",
              "plain/box/away/intersects/points/and/range/count/uncached",
              "plain/polygon/p10/intersects/paired/and/rare/count/uncached",
              "plain/outline/p10/intersects/points/alone/none/count/cached",
              "plain/outline/p10/intersects/points/alone/none/by_distance/uncached",
              "repeated/xy_polygon/p10/intersects/points/alone/none/count/uncached",
              "plain/box/world/intersects/points/minus/tenth/by_field/uncached",
              "several/box/away/disjoint/paired/alone/none/by_field/uncached",
              "mixed/polygon/empty/within/points/or/half/count/uncached")
          .map(Row::parse)
          .toList();

  Row {
    if ((join == Join.ALONE) != (other == Other.NONE)) {
      throw new IllegalArgumentException("alone goes with none, and only with it");
    }
    if ((shape == Shape.POINT) != (relation == QueryRelation.CONTAINS)) {
      throw new IllegalArgumentException("point goes with contains, and only with it");
    }
    if (shape == Shape.XY_POLYGON
        && (layout != Layout.REPEATED || relation != QueryRelation.INTERSECTS)) {
      throw new IllegalArgumentException("xy_polygon needs repeated and intersects");
    }
  }

  /** Draws a row. Applications mostly ask what intersects, and so does this. */
  static Row draw(SplittableRandom random) {
    Layout layout = any(random, Layout.values());
    QueryRelation relation =
        random.nextInt(3) > 0 ? QueryRelation.INTERSECTS : any(random, QueryRelation.values());
    Shape shape = any(random, Shape.BOX, Shape.BOX, Shape.CIRCLE, Shape.POLYGON, Shape.OUTLINE);
    if (relation == QueryRelation.CONTAINS) {
      shape = Shape.POINT;
    } else if (layout == Layout.REPEATED && relation == QueryRelation.INTERSECTS) {
      shape = any(random, shape, shape, shape, Shape.XY_POLYGON);
    }
    Join join = random.nextInt(6) == 0 ? Join.AND : any(random, Join.values());
    Other other = Other.values()[random.nextInt(1, Other.values().length)];
    return new Row(
        layout,
        shape,
        shape == Shape.POINT ? Size.TINY : any(random, Size.values()),
        relation,
        any(random, Source.values()),
        join,
        join == Join.ALONE ? Other.NONE : other,
        any(random, Goal.values()),
        any(random, Cache.UNCACHED, Cache.UNCACHED, Cache.CACHED));
  }

  @SafeVarargs
  private static <T> T any(SplittableRandom random, T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  static Row parse(String name) {
    String[] words = name.split("/", -1);
    if (words.length != 9) {
      throw new IllegalArgumentException(
          "row " + name + " has " + words.length + " parts, not 9; copy a name from a report");
    }
    return new Row(
        parse(words[0], Layout.values()),
        parse(words[1], Shape.values()),
        parse(words[2], Size.values()),
        parse(words[3], QueryRelation.values()),
        parse(words[4], Source.values()),
        parse(words[5], Join.values()),
        parse(words[6], Other.values()),
        parse(words[7], Goal.values()),
        parse(words[8], Cache.values()));
  }

  private static <T extends Enum<T>> T parse(String word, T[] choices) {
    List<String> words = Arrays.stream(choices).map(Row::word).toList();
    if (!words.contains(word)) {
      throw new IllegalArgumentException(word + " is not one of " + words);
    }
    return choices[words.indexOf(word)];
  }

  static String word(Enum<?> part) {
    return part.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public String toString() {
    return Stream.<Enum<?>>of(layout, shape, size, relation, source, join, other, goal, cache)
        .map(Row::word)
        .collect(Collectors.joining("/"));
  }
}
