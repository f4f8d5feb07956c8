// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.spatial;

import static org.gridfile.query.TestIndex.FIELD;
import static org.gridfile.query.TestIndex.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DoubleValues;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.spatial.SpatialStrategy;
import org.apache.lucene.spatial.prefix.RecursivePrefixTreeStrategy;
import org.apache.lucene.spatial.prefix.tree.QuadPrefixTree;
import org.apache.lucene.spatial.query.SpatialArgs;
import org.apache.lucene.spatial.query.SpatialOperation;
import org.apache.lucene.spatial.query.UnsupportedSpatialOperation;
import org.apache.lucene.spatial.vector.PointVectorStrategy;
import org.gridfile.query.Seeds;
import org.gridfile.query.TestIndex;
import org.gridfile.query.TestIndex.Layout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.spatial4j.context.SpatialContext;
import org.locationtech.spatial4j.context.SpatialContextFactory;
import org.locationtech.spatial4j.shape.Point;
import org.locationtech.spatial4j.shape.Shape;
import org.locationtech.spatial4j.shape.ShapeCollection;
import org.locationtech.spatial4j.shape.ShapeFactory;
import org.locationtech.spatial4j.shape.impl.RectangleImpl;

/** The strategy against Spatial4j by brute force, and against Lucene's strategies for points. */
class GridPointStrategyTest {
  private static SpatialContext context(boolean geo) {
    SpatialContextFactory factory = new SpatialContextFactory();
    factory.geo = geo;
    factory.worldBounds = new RectangleImpl(-180, 180, -90, 90, null);
    return factory.newSpatialContext();
  }

  static Stream<Arguments> indexes() {
    return Arrays.stream(Layout.values())
        .flatMap(layout -> Stream.of(Arguments.of(true, layout), Arguments.of(false, layout)));
  }

  private static double[] anywhere(Random random) {
    return new double[] {random.nextDouble(-180, 180), random.nextDouble(-90, 90)};
  }

  /** Half of the points are on a lattice that includes the poles and both sides of the dateline. */
  private static double[] awkward(Random random) {
    return random.nextBoolean()
        ? anywhere(random)
        : new double[] {30.0 * random.nextInt(-6, 7), 30.0 * random.nextInt(-3, 4)};
  }

  private static Point point(SpatialContext context, double[] p) {
    return context.getShapeFactory().pointXY(p[0], p[1]);
  }

  private static Shape shape(SpatialContext context, Random random, double[] a, double[] b) {
    ShapeFactory shapes = context.getShapeFactory();
    if (random.nextBoolean()) {
      // On the plane, a circle must stay within the world's bounds.
      double room = Math.min(180 - Math.abs(a[0]), 90 - Math.abs(a[1]));
      double most = context.isGeo() ? (random.nextBoolean() ? 20 : 180) : room;
      return shapes.circle(a[0], a[1], random.nextDouble() * most);
    }
    return shapes.rect(
        context.isGeo() ? a[0] : Math.min(a[0], b[0]),
        context.isGeo() ? b[0] : Math.max(a[0], b[0]),
        Math.min(a[1], b[1]),
        Math.max(a[1], b[1]));
  }

  private static TestIndex.Indexer indexer(SpatialStrategy grid, SpatialStrategy... others) {
    SpatialContext context = grid.getSpatialContext();
    return (document, places) -> {
      List<Point> points = Arrays.stream(places).map(p -> point(context, p)).toList();
      Shape all = points.size() == 1 ? points.get(0) : new ShapeCollection<>(points, context);
      Arrays.stream(grid.createIndexableFields(all)).forEach(document::add);
      for (SpatialStrategy other : others) {
        Arrays.stream(other.createIndexableFields(all)).forEach(document::add);
      }
    };
  }

  private static Query intersects(SpatialStrategy strategy, Shape shape) {
    return strategy.makeQuery(new SpatialArgs(SpatialOperation.Intersects, shape));
  }

  @ParameterizedTest
  @MethodSource("indexes")
  void matchesWhatSpatial4jPutsInAShape(boolean geo, Layout layout) throws IOException {
    SpatialContext context = context(geo);
    SpatialStrategy grid = new GridPointStrategy(context, FIELD);
    Random random = layout.random();
    try (TestIndex index = TestIndex.of(layout, indexer(grid), 2_000, () -> awkward(random))) {
      for (int i = 0; i < 80; i++) {
        double[] a = index.somePoint(random);
        Shape shape = i % 8 == 0 ? point(context, a) : shape(context, random, a, awkward(random));
        Predicate<double[]> isIn = p -> shape.relate(point(context, p)).intersects();
        index.assertHits(index.withAny(isIn), intersects(grid, shape));
        index.assertHits(
            index.withAll(isIn), grid.makeQuery(new SpatialArgs(SpatialOperation.IsWithin, shape)));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"haversine", "lawOfCosines", "vincentySphere", "cartesian"})
  void circleThroughLatticePointsMatchesWhatSpatial4jPutsInIt(String calculator)
      throws IOException {
    boolean geo = !calculator.equals("cartesian");
    SpatialContext context =
        SpatialContextFactory.makeSpatialContext(
            Map.of("geo", String.valueOf(geo), "distCalculator", calculator), null);
    SpatialStrategy grid = new GridPointStrategy(context, FIELD);
    Random random = Seeds.random(5);
    // Tenths have no exact doubles, so on the plane they round as degrees do on the sphere.
    double step = geo ? 5 : 0.1;
    Supplier<double[]> lattice =
        () -> new double[] {step * random.nextInt(-36, 37), step * random.nextInt(-18, 19)};
    try (TestIndex index =
        TestIndex.of(Layout.GRIDS_WITH_DELETIONS, indexer(grid), 3_000, lattice)) {
      for (int i = 0; i < 300; i++) {
        double[] center = lattice.get();
        double[] rim = index.somePoint(random);
        if (i % 3 < 2) {
          center[i % 3] = rim[i % 3];
        }
        double radius = context.calcDistance(point(context, center), rim[0], rim[1]);
        Shape circle = context.getShapeFactory().circle(center[0], center[1], radius);
        index.assertHits(
            index.withAny(p -> circle.relate(point(context, p)).intersects()),
            intersects(grid, circle));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void agreesWithPointVectorAndPrefixTreeStrategies(boolean geo) throws IOException {
    SpatialContext context = context(geo);
    SpatialStrategy grid = new GridPointStrategy(context, FIELD);
    SpatialStrategy vector = PointVectorStrategy.newInstance(context, "vector");
    SpatialStrategy tree = new RecursivePrefixTreeStrategy(new QuadPrefixTree(context, 26), "tree");
    Random random = Seeds.random(3);
    try (TestIndex index =
        TestIndex.of(
            Layout.GRIDS_WITH_DELETIONS,
            indexer(grid, vector, tree),
            1_500,
            () -> anywhere(random))) {
      for (int i = 0; i < 30; i++) {
        Shape shape = shape(context, random, anywhere(random), anywhere(random));
        int[] hits = index.hits(intersects(grid, shape));
        assertArrayEquals(index.hits(intersects(vector, shape)), hits, shape::toString);
        // The prefix tree is approximate unless told to go down to its finest cells.
        SpatialArgs precise = new SpatialArgs(SpatialOperation.Intersects, shape);
        precise.setDistErrPct(0.0);
        assertArrayEquals(index.hits(tree.makeQuery(precise)), hits, shape::toString);

        Point origin = point(context, anywhere(random));
        assertEquals(byDistance(index, vector, origin), byDistance(index, grid, origin));
      }
    }
  }

  private static List<String> byDistance(TestIndex index, SpatialStrategy strategy, Point origin)
      throws IOException {
    Sort sort = new Sort(strategy.makeDistanceValueSource(origin, 111.2).getSortField(false));
    return Arrays.stream(index.searcher.search(TestIndex.everything(), 20, sort).scoreDocs)
        .map(hit -> hit.doc + " at " + ((FieldDoc) hit).fields[0])
        .toList();
  }

  @Test
  void distanceIsToTheNearestPointAndMissingWithoutOne() throws IOException {
    SpatialContext context = context(false);
    SpatialStrategy grid = new GridPointStrategy(context, FIELD);
    Random random = Seeds.random(4);
    try (TestIndex index =
        TestIndex.of(Layout.SEVERAL_POINTS_A_DOC, indexer(grid), 100, () -> anywhere(random))) {
      DoubleValuesSource source = grid.makeDistanceValueSource(point(context, new double[2]), 2);
      assertEquals(grid.makeDistanceValueSource(point(context, new double[2]), 2), source);
      assertNotEquals(grid.makeDistanceValueSource(point(context, new double[2]), 3), source);
      LeafReaderContext leaf = index.reader.leaves().get(0);
      DoubleValues values = source.getValues(leaf, null);
      for (int doc = 0; doc < leaf.reader().maxDoc(); doc++) {
        if (leaf.reader().getLiveDocs().get(doc)) {
          double least =
              Arrays.stream(index.points(doc))
                  .mapToDouble(p -> 2 * Math.hypot(p[0], p[1]))
                  .min()
                  .orElse(-1);
          assertEquals(least, values.advanceExact(doc) ? values.doubleValue() : -1, 1e-9);
        }
      }
    }
  }

  @Test
  void refusesOtherShapesAndOperations() {
    SpatialContext context = context(true);
    ShapeFactory shapes = context.getShapeFactory();
    SpatialStrategy grid = new GridPointStrategy(context, FIELD);
    Shape box = shapes.rect(0, 1, 0, 1);
    Shape line = shapes.lineString().pointXY(0, 0).pointXY(1, 1).build();
    for (SpatialOperation operation :
        List.of(
            SpatialOperation.Contains, SpatialOperation.IsDisjointTo, SpatialOperation.Overlaps)) {
      assertThrows(
          UnsupportedSpatialOperation.class, () -> grid.makeQuery(new SpatialArgs(operation, box)));
    }
    Exception query =
        assertThrows(UnsupportedOperationException.class, () -> intersects(grid, line));
    assertTrue(query.getMessage().endsWith("pass a Rectangle, Circle or Point"));
    Exception field =
        assertThrows(UnsupportedOperationException.class, () -> grid.createIndexableFields(box));
    assertTrue(field.getMessage().startsWith("cannot index " + box));
    assertRefused("NaN", () -> grid.createIndexableFields(shapes.pointXY(Double.NaN, 0)));
    assertRefused("NaN", () -> intersects(grid, shapes.pointXY(0, Double.NaN)));
  }
}
