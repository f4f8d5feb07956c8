// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.gridfile.query.TestIndex.FIELD;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Predicate;
import org.apache.lucene.document.XYPointField;
import org.apache.lucene.geo.Component2D;
import org.apache.lucene.geo.XYCircle;
import org.apache.lucene.geo.XYGeometry;
import org.apache.lucene.geo.XYLine;
import org.apache.lucene.geo.XYPoint;
import org.apache.lucene.geo.XYPolygon;
import org.apache.lucene.geo.XYRectangle;
import org.apache.lucene.search.Query;
import org.gridfile.query.TestIndex.Layout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each query on the plane against brute force and, where Lucene has it, Lucene's. */
class XYQueriesTest {
  private static TestIndex index(Layout layout, Random random) throws IOException {
    return TestIndex.of(layout, TestIndex.XY, 4_000, () -> Places.onPlane(random));
  }

  @ParameterizedTest
  @EnumSource
  void boxesIncludeTheirEdgesAndBothZeros(Layout layout) throws IOException {
    Random random = layout.random();
    try (TestIndex index = index(layout, random)) {
      for (int i = 0; i < 50; i++) {
        XYRectangle r = rectangle(index.somePoint(random), index.somePoint(random));
        Query grid = GridXYPoint.newBoxQuery(FIELD, r.minX, r.maxX, r.minY, r.maxY);
        Query stock = XYPointField.newBoxQuery(FIELD, r.minX, r.maxX, r.minY, r.maxY);
        index.assertHits(
            index.withAny(
                p -> p[0] >= r.minX && p[0] <= r.maxX && p[1] >= r.minY && p[1] <= r.maxY),
            grid,
            stock);
        assertEquals(grid, GridQueries.rewrite(stock));
        index.assertHits(
            index.withAny(p -> p[0] >= r.minX && p[1] <= r.maxY),
            GridXYPoint.newBoxQuery(
                FIELD, r.minX, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY, r.maxY));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void fixedCoordinatesTreatBothZerosAsOne(Layout layout) throws IOException {
    Random random = layout.random();
    try (TestIndex index = index(layout, random)) {
      for (int i = 0; i < 30; i++) {
        double[] a = i < 2 ? new double[] {0.0, -0.0} : index.somePoint(random);
        double[] b = index.somePoint(random);
        int d = i % 2;
        Predicate<double[]> isA = p -> p[0] == a[0] && p[1] == a[1];
        index.assertHits(
            index.withAny(p -> p[d] == a[d]),
            GridXYPoint.newPartialMatchQuery(FIELD, d, (float) a[d]));
        index.assertHits(
            index.withAny(isA), GridXYPoint.newExactQuery(FIELD, (float) a[0], (float) a[1]));
        index.assertHits(
            index.withAny(isA.or(p -> p[0] == b[0] && p[1] == b[1])),
            GridXYPoint.newSetQuery(FIELD, point(a), point(b), point(a)),
            XYPointField.newGeometryQuery(FIELD, point(a), point(b)));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void circlesMatchByEuclideanDistance(Layout layout) throws IOException {
    Random random = layout.random();
    try (TestIndex index = index(layout, random)) {
      for (int i = 0; i < 50; i++) {
        XYPoint c = point(index.somePoint(random));
        float radius = i % 3 == 0 ? 5 : (float) Places.logUniform(random, 1e-3, 1e7);
        Query grid = GridXYPoint.newDistanceQuery(FIELD, c.getX(), c.getY(), radius);
        Query stock = XYPointField.newDistanceQuery(FIELD, c.getX(), c.getY(), radius);
        index.assertHits(
            index.withAny(p -> Math.hypot(p[0] - c.getX(), p[1] - c.getY()) <= radius),
            grid,
            stock);
        assertEquals(grid, GridQueries.rewrite(stock));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void geometriesMatchThePointsInTheirUnion(Layout layout) throws IOException {
    Random random = layout.random();
    try (TestIndex index = index(layout, random)) {
      for (int i = 0; i < 40; i++) {
        XYGeometry[] geometries = new XYGeometry[1 + i % 3];
        Arrays.setAll(geometries, n -> geometry(random, index));
        Component2D union = XYGeometry.create(geometries);
        index.assertHits(
            index.withAny(p -> union.contains(p[0], p[1])),
            GridXYPoint.newGeometryQuery(FIELD, geometries),
            XYPointField.newGeometryQuery(FIELD, geometries));
        XYPolygon polygon = polygon(random, index.somePoint(random));
        index.assertHits(
            index.hits(XYPointField.newPolygonQuery(FIELD, polygon)),
            GridXYPoint.newPolygonQuery(FIELD, polygon));
      }
    }
  }

  private static XYGeometry geometry(Random random, TestIndex index) {
    double[] a = index.somePoint(random);
    double[] b = index.somePoint(random);
    return switch (random.nextInt(6)) {
      case 0 -> point(a);
      case 1 -> new XYLine(floats(a[0], b[0]), floats(a[1], b[1]));
      case 2 -> rectangle(a, b);
      case 3 -> new XYCircle((float) a[0], (float) a[1], (float) Places.logUniform(random, 1, 1e5));
      default -> polygon(random, a);
    };
  }

  private static XYPolygon polygon(Random random, double[] centre) {
    double radius = Places.logUniform(random, 1, 1e6);
    double[][] ring = Places.star(random, centre, radius);
    double[][] hole = Places.star(random, centre, radius / 30);
    return new XYPolygon(
        floats(ring[0]), floats(ring[1]), new XYPolygon(floats(hole[0]), floats(hole[1])));
  }

  private static float[] floats(double... values) {
    float[] floats = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      floats[i] = (float) values[i];
    }
    return floats;
  }

  private static XYPoint point(double[] p) {
    return new XYPoint((float) p[0], (float) p[1]);
  }

  static XYRectangle rectangle(double[] a, double[] b) {
    return new XYRectangle(
        (float) Math.min(a[0], b[0]),
        (float) Math.max(a[0], b[0]),
        (float) Math.min(a[1], b[1]),
        (float) Math.max(a[1], b[1]));
  }
}
