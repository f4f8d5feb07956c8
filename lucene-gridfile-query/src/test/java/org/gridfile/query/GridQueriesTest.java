// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.gridfile.query.TestIndex.FIELD;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.LongField;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.ShapeField.QueryRelation;
import org.apache.lucene.document.XYDocValuesField;
import org.apache.lucene.document.XYPointField;
import org.apache.lucene.geo.Circle;
import org.apache.lucene.geo.LatLonGeometry;
import org.apache.lucene.geo.Line;
import org.apache.lucene.geo.Point;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.geo.Rectangle;
import org.apache.lucene.geo.XYPoint;
import org.apache.lucene.geo.XYPolygon;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PointInSetQuery;
import org.apache.lucene.search.PointRangeQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.util.BytesRef;
import org.gridfile.query.TestIndex.Layout;
import org.gridfile.query.internal.match.DocValuesAreaQuery;
import org.gridfile.query.internal.match.GridQuery;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rewritten trees against the trees that they came from. */
class GridQueriesTest {
  private static final List<Occur> OCCURS =
      List.of(Occur.SHOULD, Occur.SHOULD, Occur.SHOULD, Occur.MUST, Occur.FILTER, Occur.MUST_NOT);

  private static TestIndex index(Layout layout, TestIndex.Indexer indexer) throws IOException {
    Random random = layout.random();
    return TestIndex.of(layout, indexer, 4_000, () -> Places.onGlobe(random));
  }

  @ParameterizedTest
  @EnumSource
  void treesKeepTheirHitsAndScores(Layout layout) throws IOException {
    Random random = layout.random();
    try (TestIndex index = index(layout, TestIndex.LAT_LON)) {
      for (int i = 0; i < 40; i++) {
        Query stock = tree(random, 3);
        float[] expected = scores(index, stock);
        for (Query rewritten :
            List.of(GridQueries.rewrite(stock), GridQueries.withDocValues(stock))) {
          assertArrayEquals(expected, scores(index, rewritten), 1e-4f, stock::toString);
          assertEquals(index.searcher.count(stock), index.searcher.count(rewritten));
          assertFalse(leaves(rewritten).stream().anyMatch(PointRangeQuery.class::isInstance));
        }
      }
    }
  }

  private static Query tree(Random random, int depth) {
    Rectangle r = Places.rectangle(Places.onGlobe(random), Places.onGlobe(random));
    Query box = LatLonPoint.newBoxQuery(FIELD, r.minLat, r.maxLat, r.minLon, r.maxLon);
    double radius = Places.logUniform(random, 1e4, 2e7);
    Query circle = LatLonPoint.newDistanceQuery(FIELD, r.minLat, r.minLon, radius);
    return switch (depth == 0 ? random.nextInt(6) : random.nextInt(4, 12)) {
      case 0 -> box;
      case 1 -> circle;
      case 2, 3 -> TestIndex.multipleOf(random.nextBoolean() ? 7 : 100);
      case 4 ->
          new IndexOrDocValuesQuery(
              box,
              LatLonDocValuesField.newSlowBoxQuery(FIELD, r.minLat, r.maxLat, r.minLon, r.maxLon));
      case 5 ->
          new IndexOrDocValuesQuery(
              circle, LatLonDocValuesField.newSlowDistanceQuery(FIELD, r.minLat, r.minLon, radius));
      case 6 -> new BoostQuery(tree(random, depth - 1), 1.5f);
      case 7 -> new ConstantScoreQuery(tree(random, depth - 1));
      case 8 ->
          new DisjunctionMaxQuery(List.of(tree(random, depth - 1), tree(random, depth - 1)), 0.25f);
      default -> {
        BooleanQuery.Builder builder = new BooleanQuery.Builder();
        for (int i = random.nextInt(2, 4); i > 0; i--) {
          Occur occur = OCCURS.get(random.nextInt(OCCURS.size()));
          builder.add(tree(random, depth - 1), occur);
        }
        yield builder.setMinimumNumberShouldMatch(random.nextInt(4) == 0 ? 2 : 0).build();
      }
    };
  }

  /** Returns each document's score, or -1 if it does not match. */
  private static float[] scores(TestIndex index, Query query) throws IOException {
    float[] scores = new float[index.reader.maxDoc()];
    Arrays.fill(scores, -1);
    for (ScoreDoc hit : index.searcher.search(query, scores.length).scoreDocs) {
      scores[hit.doc] = hit.score;
    }
    return scores;
  }

  private static List<Query> leaves(Query query) {
    List<Query> leaves = new ArrayList<>();
    query.visit(
        new QueryVisitor() {
          @Override
          public void visitLeaf(Query leaf) {
            leaves.add(leaf);
          }

          @Override
          public QueryVisitor getSubVisitor(Occur occur, Query parent) {
            return this;
          }
        });
    return leaves;
  }

  @Test
  void treeWithNothingToReplaceIsReturnedAsItIs() {
    Query tree =
        new BooleanQuery.Builder()
            .add(new BoostQuery(TestIndex.multipleOf(2), 2), Occur.MUST)
            .add(new ConstantScoreQuery(LongPoint.newRangeQuery("time", 0, 9)), Occur.FILTER)
            .add(LongField.newRangeQuery("price", 0, 9), Occur.FILTER)
            .add(IntPoint.newRangeQuery("cube", new int[3], new int[3]), Occur.SHOULD)
            .add(IntPoint.newSetQuery("id", 1, 2), Occur.SHOULD)
            .add(
                XYPointField.newGeometryQuery("xy", new XYPoint(1, 2), new XYPoint(3, 4)),
                Occur.SHOULD)
            .add(XYPointField.newGeometryQuery("xy", new XYPoint(4, 3)), Occur.SHOULD)
            .build();
    assertSame(tree, GridQueries.rewrite(tree));
    assertSame(tree, GridQueries.withDocValues(tree));
  }

  @Test
  void boxAcrossDatelineAndOddFieldNamesAreRecognised() {
    assertEquals(
        GridLatLonPoint.newBoxQuery(FIELD, -10, 10, 170, -170),
        GridQueries.rewrite(LatLonPoint.newBoxQuery(FIELD, -10, 10, 170, -170)));
    String field = "1.5,2.5 +/- 3.5:";
    assertEquals(
        GridLatLonPoint.newDistanceQuery(field, -1e-9, -0.0, 1.5e7),
        GridQueries.rewrite(LatLonPoint.newDistanceQuery(field, -1e-9, -0.0, 1.5e7)));
  }

  private static LatLonGeometry geometry(Random random) {
    double[] at = Places.onGlobe(random);
    double[] to = Places.onGlobe(random);
    return switch (random.nextInt(6)) {
      case 0 -> new Point(at[0], at[1]);
      case 1 -> new Line(new double[] {at[0], to[0]}, new double[] {at[1], to[1]});
      case 2 -> new Circle(at[0], at[1], Places.logUniform(random, 1e-4, 2e7));
      case 3 -> Places.rectangle(at, to);
      default -> Places.polygon(random, at);
    };
  }

  @ParameterizedTest
  @EnumSource(names = {"ONE_GRID", "SEVERAL_POINTS_A_DOC", "TREES_WITH_SEVERAL_POINTS"})
  void geometriesAreRecognisedInEveryRelation(Layout layout) throws IOException {
    Random random = layout.random();
    try (TestIndex index = index(layout, TestIndex.LAT_LON)) {
      for (int i = 0; i < 45; i++) {
        QueryRelation relation =
            List.of(QueryRelation.INTERSECTS, QueryRelation.WITHIN, QueryRelation.DISJOINT)
                .get(i % 3);
        LatLonGeometry[] shapes =
            Stream.generate(() -> geometry(random))
                .filter(shape -> relation != QueryRelation.WITHIN || !(shape instanceof Line))
                .limit(relation == QueryRelation.INTERSECTS ? 2 : 1 + i % 2)
                .toArray(LatLonGeometry[]::new);
        Query stock = LatLonPoint.newGeometryQuery(FIELD, relation, shapes);
        Query ours = GridLatLonPoint.newGeometryQuery(FIELD, relation, shapes);
        Query docValues = new DocValuesAreaQuery((GridQuery) ours);
        assertEquals(ours, GridQueries.rewrite(stock));
        assertEquals(
            new IndexOrDocValuesQuery(ours, docValues),
            GridQueries.rewrite(
                new IndexOrDocValuesQuery(
                    stock, LatLonDocValuesField.newSlowGeometryQuery(FIELD, relation, shapes))));
        index.assertHits(index.hits(stock), ours, docValues);
      }
      double[] place = Places.stored(index.somePoint(random));
      Query contains =
          LatLonPoint.newGeometryQuery(
              FIELD, QueryRelation.CONTAINS, new Point(place[0], place[1]));
      assertInstanceOf(GridQuery.class, leaves(GridQueries.rewrite(contains)).get(0));
      index.assertHits(index.hits(contains), GridQueries.rewrite(contains));
    }
  }

  @Test
  void polygonWithSeveralHolesAndShortNumbersIsRecognised() {
    Polygon[] holes = new Polygon[3];
    Arrays.setAll(
        holes,
        i -> new Polygon(new double[] {i, i, i + 0.3, i}, new double[] {0.1, 0.7, 1e-5, 0.1}));
    Polygon polygon =
        new Polygon(
            new double[] {-0.0, -7.0000001, 47.3768866, -0.0},
            new double[] {-122.419415, 8.541694, 0.001, -122.419415},
            holes);
    assertEquals(
        GridLatLonPoint.newPolygonQuery("[1.5, 2.5]", polygon, holes[0]),
        GridQueries.rewrite(LatLonPoint.newPolygonQuery("[1.5, 2.5]", polygon, holes[0])));
  }

  @Test
  void polygonOnThePlaneIsRecognisedWithItsOwnDocValuesOnly() {
    XYPolygon triangle = new XYPolygon(new float[] {0, 1, 0, 0}, new float[] {0, 0, 1, 0});
    Query stock = XYPointField.newPolygonQuery(FIELD, triangle);
    GridQuery ours = (GridQuery) GridXYPoint.newPolygonQuery(FIELD, triangle);
    Query same = XYDocValuesField.newSlowPolygonQuery(FIELD, triangle);
    assertEquals(
        new IndexOrDocValuesQuery(ours, new DocValuesAreaQuery(ours)),
        GridQueries.rewrite(new IndexOrDocValuesQuery(stock, same)));
    Query other = XYDocValuesField.newSlowBoxQuery(FIELD, 0, 1, 0, 1);
    assertEquals(
        new IndexOrDocValuesQuery(ours, other),
        GridQueries.rewrite(new IndexOrDocValuesQuery(stock, other)));
  }

  @Test
  void docValuesOfAnotherGeometryOrRelationAreKept() {
    Circle circle = new Circle(1, 2, 3);
    Query stock = LatLonPoint.newGeometryQuery(FIELD, QueryRelation.WITHIN, circle);
    for (Query other :
        List.of(
            LatLonDocValuesField.newSlowGeometryQuery(FIELD, QueryRelation.DISJOINT, circle),
            LatLonDocValuesField.newSlowGeometryQuery("other", QueryRelation.WITHIN, circle),
            LatLonDocValuesField.newSlowGeometryQuery(FIELD, QueryRelation.WITHIN, circle, circle),
            LatLonDocValuesField.newSlowGeometryQuery(
                FIELD, QueryRelation.WITHIN, new Circle(1, 2, 4)))) {
      assertEquals(
          new IndexOrDocValuesQuery(GridQueries.rewrite(stock), other),
          GridQueries.rewrite(new IndexOrDocValuesQuery(stock, other)));
    }
  }

  @Test
  void geometryThatOnlyPrintsLikeLucenesIsLeft() {
    Query stock =
        LatLonPoint.newGeometryQuery(FIELD, QueryRelation.WITHIN, new Rectangle(0, 1, 2, 3) {});
    assertSame(stock, GridQueries.rewrite(stock));
  }

  /** Highlighters rewrite queries on such readers, and then take terms from what is left. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void readerThatStandsInForTheIndexLeavesQueriesWhole(boolean refusesPoints) throws IOException {
    try (TestIndex index = index(Layout.ONE_GRID, TestIndex.LAT_LON)) {
      LeafReader standIn =
          new FilterLeafReader(index.reader.leaves().get(0).reader()) {
            @Override
            public FieldInfos getFieldInfos() {
              throw new UnsupportedOperationException();
            }

            @Override
            public PointValues getPointValues(String field) {
              if (refusesPoints) {
                throw new UnsupportedOperationException();
              }
              return null;
            }

            @Override
            public CacheHelper getCoreCacheHelper() {
              return null;
            }

            @Override
            public CacheHelper getReaderCacheHelper() {
              return null;
            }
          };
      for (Query shape :
          List.of(
              GridLatLonPoint.newBoxQuery(FIELD, 0, 40, 0, 40),
              GridLatLonPoint.newDistanceQuery(FIELD, 20, 170, 3e6),
              GridLatLonPoint.newGeometryQuery(
                  FIELD, QueryRelation.WITHIN, new Circle(0, 0, 3e6)))) {
        Query query = beside(TestIndex.multipleOf(7), shape);
        assertEquals(query, new IndexSearcher(standIn).rewrite(GridQueries.withDocValues(query)));
      }
    }
  }

  @Test
  void queriesOfUnknownSubclassesAreReadFromTheirBytes() {
    byte[] min = LongPoint.pack(-5, 1).bytes;
    byte[] max = LongPoint.pack(7, 2).bytes;
    Query range =
        new PointRangeQuery(FIELD, min, max, 2) {
          @Override
          protected String toString(int dimension, byte[] value) {
            return "?";
          }
        };
    assertEquals(GridLongPoint.newBoxQuery(FIELD, -5, 7, 1, 2), GridQueries.rewrite(range));
    Iterator<BytesRef> points = List.of(new BytesRef(min), new BytesRef(max)).iterator();
    PointInSetQuery.Stream stream =
        new PointInSetQuery.Stream() {
          @Override
          public BytesRef next() {
            return points.hasNext() ? points.next() : null;
          }
        };
    Query set =
        new PointInSetQuery(FIELD, 2, Long.BYTES, stream) {
          @Override
          protected String toString(byte[] value) {
            return "?";
          }
        };
    assertEquals(
        GridLongPoint.newSetQuery(FIELD, new long[] {-5, 1}, new long[] {7, 2}),
        GridQueries.rewrite(set));
  }

  private static Query beside(Query lead, Query filter) {
    return new BooleanQuery.Builder().add(lead, Occur.MUST).add(filter, Occur.FILTER).build();
  }

  @ParameterizedTest
  @EnumSource(names = {"ONE_GRID", "SEVERAL_POINTS_A_DOC"})
  void wideShapeUsesDocValuesOnlyBesideASelectiveClause(Layout layout) throws IOException {
    try (TestIndex index = index(layout, TestIndex.LAT_LON)) {
      for (Query shape :
          List.of(
              GridLatLonPoint.newBoxQuery(FIELD, -60, 70, 100, 20),
              GridLatLonPoint.newDistanceQuery(FIELD, 20, 170, 9e6),
              GridLatLonPoint.newGeometryQuery(
                  FIELD, QueryRelation.INTERSECTS, new Circle(40, 0, 9e6), new Point(0, 0)))) {
        Query paired = GridQueries.withDocValues(shape);
        assertTrue(scorer(index, paired, 5).twoPhaseIterator() != null);
        assertNull(scorer(index, paired, 1000).twoPhaseIterator());
        index.assertHits(index.hits(shape), new DocValuesAreaQuery((GridQuery) shape), paired);
        Query lead = TestIndex.multipleOf(100);
        index.assertHits(
            index.hits(beside(lead, shape)), GridQueries.withDocValues(beside(lead, shape)));
      }
    }
  }

  private static Scorer scorer(TestIndex index, Query query, long leadCost) throws IOException {
    return Searches.weight(index.searcher, query, ScoreMode.COMPLETE_NO_SCORES)
        .scorerSupplier(index.reader.leaves().get(0))
        .get(leadCost);
  }

  @Test
  void docValuesOnThePlaneAgreeWithTheGrid() throws IOException {
    Random random = Seeds.random(7);
    try (TestIndex index =
        TestIndex.of(
            Layout.SEVERAL_POINTS_A_DOC, TestIndex.XY, 4_000, () -> Places.onPlane(random))) {
      for (Query shape :
          List.of(
              GridXYPoint.newBoxQuery(FIELD, -1e5f, 0, -3, 1e5f),
              GridXYPoint.newDistanceQuery(FIELD, -1, -2, 500))) {
        assertInstanceOf(
            IndexOrDocValuesQuery.class, index.searcher.rewrite(GridQueries.withDocValues(shape)));
        index.assertHits(index.hits(shape), new DocValuesAreaQuery((GridQuery) shape));
      }
    }
  }

  @Test
  void fieldWithoutDocValuesIsSearchedOnTheGrid() throws IOException {
    TestIndex.Indexer pointsOnly =
        (document, points) -> document.add(new LatLonPoint(FIELD, points[0][0], points[0][1]));
    try (TestIndex index = index(Layout.ONE_GRID, pointsOnly)) {
      Query box = GridLatLonPoint.newBoxQuery(FIELD, -60, 70, -100, 120);
      assertEquals(box, index.searcher.rewrite(GridQueries.withDocValues(box)));
    }
  }
}
