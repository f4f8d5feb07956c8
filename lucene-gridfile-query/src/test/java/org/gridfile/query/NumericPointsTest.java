// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.gridfile.query.TestIndex.FIELD;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.lucene.document.DoublePoint;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FloatPoint;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.search.Query;
import org.gridfile.query.TestIndex.Layout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Box, partial-match, exact and set queries on each numeric type. */
class NumericPointsTest {
  /** A type's factories, all taking doubles that the type holds exactly. */
  enum Type {
    INT(Integer.MIN_VALUE, Integer.MAX_VALUE),
    LONG(-0x1p63, 0x1p63),
    FLOAT(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
    DOUBLE(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    private final double least;
    private final double most;

    Type(double least, double most) {
      this.least = least;
      this.most = most;
    }

    double next(Random random) {
      double value =
          switch (random.nextInt(12)) {
            case 0 -> least;
            case 1 -> most;
            case 2 -> -0.0;
            case 3, 4, 5, 6 -> random.nextInt(-20, 20);
            default -> Math.scalb(random.nextGaussian(), random.nextInt(-5, 60));
          };
      return switch (this) {
        case INT -> (int) value;
        case LONG -> (double) (long) value;
        case FLOAT -> (float) value;
        case DOUBLE -> value;
      };
    }

    Field field(double[] p) {
      return switch (this) {
        case INT -> new IntPoint(FIELD, ints(p));
        case LONG -> new LongPoint(FIELD, longs(p));
        case FLOAT -> new FloatPoint(FIELD, floats(p));
        case DOUBLE -> new DoublePoint(FIELD, p);
      };
    }

    Query stockBox(double[] min, double[] max) {
      return switch (this) {
        case INT -> IntPoint.newRangeQuery(FIELD, ints(min), ints(max));
        case LONG -> LongPoint.newRangeQuery(FIELD, longs(min), longs(max));
        case FLOAT -> FloatPoint.newRangeQuery(FIELD, floats(min), floats(max));
        case DOUBLE -> DoublePoint.newRangeQuery(FIELD, min, max);
      };
    }

    Query box(double[] a, double[] b) {
      return switch (this) {
        case INT -> GridIntPoint.newBoxQuery(FIELD, (int) a[0], (int) b[0], (int) a[1], (int) b[1]);
        case LONG ->
            GridLongPoint.newBoxQuery(FIELD, (long) a[0], (long) b[0], (long) a[1], (long) b[1]);
        case FLOAT ->
            GridFloatPoint.newBoxQuery(
                FIELD, (float) a[0], (float) b[0], (float) a[1], (float) b[1]);
        case DOUBLE -> GridDoublePoint.newBoxQuery(FIELD, a[0], b[0], a[1], b[1]);
      };
    }

    Query partialMatch(int dimension, double value) {
      return switch (this) {
        case INT -> GridIntPoint.newPartialMatchQuery(FIELD, dimension, (int) value);
        case LONG -> GridLongPoint.newPartialMatchQuery(FIELD, dimension, (long) value);
        case FLOAT -> GridFloatPoint.newPartialMatchQuery(FIELD, dimension, (float) value);
        case DOUBLE -> GridDoublePoint.newPartialMatchQuery(FIELD, dimension, value);
      };
    }

    Query exact(double[] p) {
      return switch (this) {
        case INT -> GridIntPoint.newExactQuery(FIELD, (int) p[0], (int) p[1]);
        case LONG -> GridLongPoint.newExactQuery(FIELD, (long) p[0], (long) p[1]);
        case FLOAT -> GridFloatPoint.newExactQuery(FIELD, (float) p[0], (float) p[1]);
        case DOUBLE -> GridDoublePoint.newExactQuery(FIELD, p[0], p[1]);
      };
    }

    Query set(List<double[]> points) {
      Stream<double[]> each = points.stream();
      return switch (this) {
        case INT -> GridIntPoint.newSetQuery(FIELD, each.map(Type::ints).toArray(int[][]::new));
        case LONG -> GridLongPoint.newSetQuery(FIELD, each.map(Type::longs).toArray(long[][]::new));
        case FLOAT ->
            GridFloatPoint.newSetQuery(FIELD, each.map(Type::floats).toArray(float[][]::new));
        case DOUBLE -> GridDoublePoint.newSetQuery(FIELD, each.toArray(double[][]::new));
      };
    }

    private static int[] ints(double[] p) {
      return new int[] {(int) p[0], (int) p[1]};
    }

    private static long[] longs(double[] p) {
      return new long[] {(long) p[0], (long) p[1]};
    }

    private static float[] floats(double[] p) {
      return new float[] {(float) p[0], (float) p[1]};
    }
  }

  static Stream<Arguments> indexes() {
    return Arrays.stream(Type.values())
        .flatMap(type -> Arrays.stream(Layout.values()).map(layout -> Arguments.of(type, layout)));
  }

  @ParameterizedTest
  @MethodSource("indexes")
  void queriesMatchBruteForceAndLucene(Type type, Layout layout) throws IOException {
    Random random = layout.random();
    Supplier<double[]> next = () -> new double[] {type.next(random), type.next(random)};
    TestIndex.Indexer indexer =
        (document, points) -> Arrays.stream(points).map(type::field).forEach(document::add);
    try (TestIndex index = TestIndex.of(layout, indexer, 3_000, next)) {
      for (int i = 0; i < 25; i++) {
        double[] a = index.somePoint(random);
        double[] b = next.get();
        // Every fifth box is left unordered, which usually makes it empty.
        checkBox(index, type, i % 5 == 0 ? a : min(a, b), i % 5 == 0 ? b : max(a, b));
        checkBox(index, type, new double[] {type.least, a[1]}, new double[] {a[0], type.most});
        int d = i % 2;
        index.assertHits(
            index.withAny(p -> Double.compare(p[d], a[d]) == 0), type.partialMatch(d, a[d]));
        index.assertHits(index.withAny(p -> Arrays.equals(p, a)), type.exact(a));
        List<double[]> set = i == 0 ? List.of() : List.of(a, b, a, index.somePoint(random));
        index.assertHits(
            index.withAny(p -> set.stream().anyMatch(member -> Arrays.equals(p, member))),
            type.set(set));
      }
    }
  }

  private static void checkBox(TestIndex index, Type type, double[] min, double[] max)
      throws IOException {
    int[] expected = index.withAny(p -> isOrdered(min, p) && isOrdered(p, max));
    Query stock = type.stockBox(min, max);
    index.assertHits(expected, type.box(min, max), stock);
    assertEquals(type.box(min, max), GridQueries.rewrite(stock));
  }

  private static boolean isOrdered(double[] a, double[] b) {
    return Double.compare(a[0], b[0]) <= 0 && Double.compare(a[1], b[1]) <= 0;
  }

  private static double[] min(double[] a, double[] b) {
    return new double[] {Math.min(a[0], b[0]), Math.min(a[1], b[1])};
  }

  private static double[] max(double[] a, double[] b) {
    return new double[] {Math.max(a[0], b[0]), Math.max(a[1], b[1])};
  }
}
