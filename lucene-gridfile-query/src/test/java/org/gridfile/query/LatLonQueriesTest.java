// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.apache.lucene.geo.GeoEncodingUtils.encodeLatitude;
import static org.apache.lucene.geo.GeoEncodingUtils.encodeLongitude;
import static org.gridfile.query.TestIndex.FIELD;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.ShapeField.QueryRelation;
import org.apache.lucene.geo.Circle;
import org.apache.lucene.geo.Component2D;
import org.apache.lucene.geo.GeoUtils;
import org.apache.lucene.geo.LatLonGeometry;
import org.apache.lucene.geo.Line;
import org.apache.lucene.geo.Point;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.geo.Rectangle;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.SloppyMath;
import org.gridfile.query.TestIndex.Layout;
import org.gridfile.query.internal.area.Area;
import org.gridfile.query.internal.area.Geometries;
import org.gridfile.query.internal.area.KeyShape;
import org.gridfile.query.internal.area.LatLonArea;
import org.gridfile.query.internal.area.LatLonCircle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each query on the globe against brute force and, where Lucene has it, Lucene's. */
class LatLonQueriesTest {
  private static final double[] LAST_STORED = Places.stored(new double[] {90, 180});

  private static TestIndex index(Layout layout, Random random) throws IOException {
    return TestIndex.of(layout, TestIndex.LAT_LON, 5_000, () -> Places.onGlobe(random));
  }

  @ParameterizedTest
  @EnumSource
  void boxesMatchTheStoredPointsInThem(Layout layout) throws IOException {
    Random random = layout.random();
    try (TestIndex index = index(layout, random)) {
      for (int i = 0; i < 80; i++) {
        Rectangle r = Places.rectangle(index.somePoint(random), index.somePoint(random));
        Query stock = LatLonPoint.newBoxQuery(FIELD, r.minLat, r.maxLat, r.minLon, r.maxLon);
        index.assertHits(
            index.withAny(p -> isInBox(r, Places.stored(p))),
            GridLatLonPoint.newBoxQuery(FIELD, r.minLat, r.maxLat, r.minLon, r.maxLon),
            stock,
            GridQueries.rewrite(stock));
      }
    }
  }

  static boolean isInBox(Rectangle r, double[] p) {
    boolean eastOfMin = p[1] >= lowerBound(r.minLon, 180, LAST_STORED[1]);
    boolean westOfMax = p[1] <= r.maxLon;
    return p[0] >= lowerBound(r.minLat, 90, LAST_STORED[0])
        && p[0] <= r.maxLat
        && (r.crossesDateline() ? eastOfMin || westOfMax : eastOfMin && westOfMax);
  }

  /** Lucene cannot round a minimum up beyond the last stored value, so it rounds down to it. */
  private static double lowerBound(double min, double endOfAxis, double lastStored) {
    return min == endOfAxis ? min : Math.min(min, lastStored);
  }

  @Test
  void minimumWithinTheLastStepMatchesThatStepAsInLucene() throws IOException {
    double[] corner = {90, 180};
    try (TestIndex index = TestIndex.of(Layout.ONE_GRID, TestIndex.LAT_LON, 10, () -> corner)) {
      double lat = Math.nextDown(90.0);
      double lon = Math.nextDown(180.0);
      index.assertHits(
          index.docs().toArray(),
          LatLonPoint.newBoxQuery(FIELD, lat, 90, lon, 180),
          GridLatLonPoint.newBoxQuery(FIELD, lat, 90, lon, 180));
    }
  }

  @ParameterizedTest
  @EnumSource
  void fixedCoordinatesMatchWhatWasIndexedThere(Layout layout) throws IOException {
    Random random = layout.random();
    try (TestIndex index = index(layout, random)) {
      for (int i = 0; i < 30; i++) {
        double[] a = index.somePoint(random);
        double[] b = Places.onGlobe(random);
        Predicate<double[]> sameLat = p -> encodeLatitude(p[0]) == encodeLatitude(a[0]);
        Predicate<double[]> sameLon = p -> encodeLongitude(p[1]) == encodeLongitude(a[1]);
        index.assertHits(index.withAny(sameLat), GridLatLonPoint.newLatitudeQuery(FIELD, a[0]));
        index.assertHits(index.withAny(sameLon), GridLatLonPoint.newLongitudeQuery(FIELD, a[1]));
        index.assertHits(
            index.withAny(sameLat.and(sameLon)), GridLatLonPoint.newExactQuery(FIELD, a[0], a[1]));
        Point first = new Point(a[0], a[1]);
        index.assertHits(
            index.withAny(
                sameLat.and(sameLon).or(p -> Arrays.equals(Places.stored(p), Places.stored(b)))),
            GridLatLonPoint.newSetQuery(FIELD, first, new Point(b[0], b[1]), first));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void circlesMatchByHaversineDistance(Layout layout) throws IOException {
    Random random = layout.random();
    try (TestIndex index = index(layout, random)) {
      for (int i = 0; i < 120; i++) {
        double[] c = Places.onGlobe(random);
        double radius =
            switch (i % 4) {
              case 0 -> random.nextDouble(21_000_000);
              case 1 -> meters(c, index.somePoint(random));
              default -> i % 20 == 2 ? 0 : Places.logUniform(random, 0.01, 5_000_000);
            };
        Query grid = GridLatLonPoint.newDistanceQuery(FIELD, c[0], c[1], radius);
        Query stock = LatLonPoint.newDistanceQuery(FIELD, c[0], c[1], radius);
        double key = GeoUtils.distanceQuerySortKey(radius);
        // Sort keys cannot tell the last meter before the antipode, but Lucene's box round a circle
        // can, and leaves out the far pole.
        Rectangle box = Rectangle.fromPointDistance(c[0], c[1], radius);
        double south = Places.stored(new double[] {box.minLat, 0})[0];
        Predicate<double[]> inBox =
            p -> Places.stored(p)[0] >= south && Places.stored(p)[0] <= box.maxLat;
        Predicate<double[]> inKey = p -> sortKey(c, p) <= key;
        int[] expected = index.withAny(inBox.and(inKey));
        int[] withoutBox = index.withAny(inKey);
        index.assertHits(expected, grid);
        if (Arrays.equals(expected, withoutBox)) {
          index.assertHits(expected, stock);
        } else {
          // Lucene's query skips the box in cells that it takes whole, so the tree's shape decides.
          int[] stockHits = index.hits(stock);
          assertIncludes(stockHits, expected, stock);
          assertIncludes(withoutBox, stockHits, stock);
        }
        assertEquals(grid, GridQueries.rewrite(stock));
      }
    }
  }

  private static void assertIncludes(int[] docs, int[] some, Query query) {
    assertTrue(
        Arrays.stream(some).allMatch(doc -> Arrays.binarySearch(docs, doc) >= 0), query::toString);
  }

  static double sortKey(double[] origin, double[] place) {
    double[] stored = Places.stored(place);
    return SloppyMath.haversinSortKey(origin[0], origin[1], stored[0], stored[1]);
  }

  private static double meters(double[] origin, double[] place) {
    return SloppyMath.haversinMeters(sortKey(origin, place));
  }

  @ParameterizedTest
  @EnumSource
  void polygonsWithHolesMatchThePointsInThem(Layout layout) throws IOException {
    Random random = layout.random();
    try (TestIndex index = index(layout, random)) {
      for (int i = 0; i < 40; i++) {
        Polygon[] polygons = new Polygon[1 + i % 3];
        Arrays.setAll(polygons, n -> Places.polygon(random, index.somePoint(random)));
        index.assertHits(
            index.withAny(isIn(polygons)),
            GridLatLonPoint.newPolygonQuery(FIELD, polygons),
            LatLonPoint.newPolygonQuery(FIELD, polygons));
      }
    }
  }

  private static Predicate<double[]> isIn(LatLonGeometry... geometries) {
    Component2D union = LatLonGeometry.create(geometries);
    return p -> union.contains(Places.stored(p)[1], Places.stored(p)[0]);
  }

  @ParameterizedTest
  @EnumSource
  void relationsConsiderAllOfADocumentsPoints(Layout layout) throws IOException {
    Random random = layout.random();
    try (TestIndex index = index(layout, random)) {
      for (int i = 0; i < 30; i++) {
        LatLonGeometry[] union = new LatLonGeometry[1 + i % 3];
        Arrays.setAll(union, n -> geometry(random, index));
        checkRelation(index, index.withAny(isIn(union)), QueryRelation.INTERSECTS, union);
        checkRelation(index, index.withAll(isIn(union).negate()), QueryRelation.DISJOINT, union);
        if (Arrays.stream(union).noneMatch(Line.class::isInstance)) {
          checkRelation(index, index.withAll(isIn(union)), QueryRelation.WITHIN, union);
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void containsNeedsEveryGivenPoint(Layout layout) throws IOException {
    Random random = layout.random();
    try (TestIndex index = index(layout, random)) {
      for (int doc : index.docs().limit(20).toArray()) {
        Point[] points =
            Arrays.stream(index.points(doc))
                .map(Places::stored)
                .map(p -> new Point(p[0], p[1]))
                .toArray(Point[]::new);
        IntStream expected = index.docs();
        for (Point point : points) {
          Predicate<double[]> isPoint = isIn(point);
          expected = expected.filter(d -> Arrays.stream(index.points(d)).anyMatch(isPoint));
        }
        checkRelation(index, expected.toArray(), QueryRelation.CONTAINS, points);
      }
      checkRelation(index, new int[0], QueryRelation.CONTAINS, new Circle(0, 0, 1));
    }
  }

  private static void checkRelation(
      TestIndex index, int[] expected, QueryRelation relation, LatLonGeometry... geometries)
      throws IOException {
    index.assertHits(
        expected,
        GridLatLonPoint.newGeometryQuery(FIELD, relation, geometries),
        LatLonPoint.newGeometryQuery(FIELD, relation, geometries));
  }

  private static LatLonGeometry geometry(Random random, TestIndex index) {
    double[] a = Places.stored(index.somePoint(random));
    double[] b = Places.stored(index.somePoint(random));
    return switch (random.nextInt(6)) {
      case 0 -> new Point(a[0], a[1]);
      case 1 -> new Line(new double[] {a[0], b[0]}, new double[] {a[1], b[1]});
      case 2 -> Places.rectangle(a, b);
      case 3 -> new Circle(a[0], a[1], Places.logUniform(random, 1, 15_000_000));
      default -> Places.polygon(random, a);
    };
  }

  @Test
  void answersStayTheSameOnceTheRasterIsBuilt() throws IOException {
    Random random = Seeds.random(1);
    Polygon polygon = Places.polygon(random, new double[] {10, 20});
    for (KeyShape shape :
        List.of(
            new LatLonCircle(-17, 179.9, 80_000),
            new Geometries(polygon),
            new Geometries(polygon, new Point(10, 20)))) {
      for (Area area : shape.areas()) {
        long[] xs = random.longs(5_000, area.bounds().minX(), area.bounds().maxX()).toArray();
        long[] ys = random.longs(5_000, area.bounds().minY(), area.bounds().maxY()).toArray();
        IntPredicate contains = i -> area.contains(xs[i], ys[i]);
        int[] direct = IntStream.range(0, xs.length).filter(contains).toArray();
        assertTrue(direct.length > 0 && direct.length < xs.length);
        for (int tests = 0; tests < 2 * LatLonArea.TESTS_BEFORE_PREDICATE; tests += xs.length) {
          assertArrayEquals(direct, IntStream.range(0, xs.length).filter(contains).toArray());
        }
      }
    }
  }
}
