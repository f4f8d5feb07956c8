// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.gridfile.query.TestIndex.FIELD;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.lucene.document.ShapeField.QueryRelation;
import org.apache.lucene.geo.Point;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryCachingPolicy;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.gridfile.query.TestIndex.Layout;
import org.gridfile.query.internal.match.Rewriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What Lucene asks of any query: equality, text, visitors, scores and cost. */
class QueryContractTest {
  private static final Polygon TRIANGLE =
      new Polygon(new double[] {0, 0, 40, 0}, new double[] {0, 40, 0, 0});

  private static TestIndex index(Layout layout) throws IOException {
    Random random = layout.random();
    return TestIndex.of(layout, TestIndex.LAT_LON, 5_000, () -> Places.onGlobe(random));
  }

  /** Returns new instances, each differing from all others, often in one argument. */
  private static List<Query> differentQueries(String field) {
    return List.of(
        GridLatLonPoint.newBoxQuery(field, 0, 45, 0, 45),
        GridLatLonPoint.newBoxQuery(field, 1, 45, 0, 45),
        GridLatLonPoint.newBoxQuery(field, 0, 44, 0, 45),
        GridLatLonPoint.newBoxQuery(field, 0, 45, 1, 45),
        GridLatLonPoint.newBoxQuery(field, 0, 45, 0, 44),
        GridLatLonPoint.newBoxQuery(field, 0, 45, 45, 0),
        GridLatLonPoint.newLatitudeQuery(field, 45),
        GridLatLonPoint.newLongitudeQuery(field, 45),
        GridLatLonPoint.newExactQuery(field, 0, 0),
        GridIntPoint.newExactQuery(field, 0, 0),
        GridLatLonPoint.newSetQuery(field, new Point(0, 45), new Point(45, 45)),
        GridLatLonPoint.newSetQuery(field, new Point(45, 0), new Point(45, 45)),
        GridLatLonPoint.newDistanceQuery(field, 0, 0, 2e6),
        GridLatLonPoint.newDistanceQuery(field, 9, 0, 2e6),
        GridLatLonPoint.newDistanceQuery(field, 0, 9, 2e6),
        GridLatLonPoint.newDistanceQuery(field, 0, 0, 3e6),
        GridLatLonPoint.newPolygonQuery(field, TRIANGLE),
        GridLatLonPoint.newGeometryQuery(
            field, QueryRelation.INTERSECTS, TRIANGLE, new Point(45, 45)),
        GridLatLonPoint.newGeometryQuery(field, QueryRelation.WITHIN, TRIANGLE),
        GridLatLonPoint.newGeometryQuery(field, QueryRelation.DISJOINT, TRIANGLE),
        GridQueries.withDocValues(GridLatLonPoint.newBoxQuery(field, 0, 45, 0, 45)),
        GridQueries.withDocValues(GridLatLonPoint.newBoxQuery(field, 1, 45, 0, 45)));
  }

  private static List<Query> onTwoFields() {
    return Stream.of(FIELD, "other").flatMap(field -> differentQueries(field).stream()).toList();
  }

  @Test
  void queriesAreEqualOnlyIfAllArgumentsAre() {
    List<Query> first = onTwoFields();
    List<Query> second = onTwoFields();
    for (int i = 0; i < first.size(); i++) {
      assertEquals(first.get(i).hashCode(), second.get(i).hashCode());
      for (int j = 0; j < second.size(); j++) {
        assertEquals(
            i == j, first.get(i).equals(second.get(j)), first.get(i) + " " + second.get(j));
      }
    }
    assertEquals(
        GridIntPoint.newSetQuery(FIELD, new int[] {1, 2}, new int[] {0, 5}, new int[] {1, 2}),
        GridIntPoint.newSetQuery(FIELD, new int[] {0, 5}, new int[] {1, 2}));
  }

  @ParameterizedTest
  @EnumSource(names = {"GRIDS_AND_TREES", "SEVERAL_POINTS_A_DOC"})
  void cachedQueriesKeepTheirOwnAnswers(Layout layout) throws IOException {
    try (TestIndex index = index(layout)) {
      LRUQueryCache cache = new LRUQueryCache(1000, 1 << 24, leaf -> true, Float.POSITIVE_INFINITY);
      IndexSearcher caching = new IndexSearcher(index.reader);
      caching.setQueryCache(cache);
      caching.setQueryCachingPolicy(
          new QueryCachingPolicy() {
            @Override
            public void onUse(Query query) {}

            @Override
            public boolean shouldCache(Query query) {
              return true;
            }
          });
      for (int round = 0; round < 2; round++) {
        for (Query query : onTwoFields()) {
          assertArrayEquals(index.hits(query), Searches.collect(caching, query), query::toString);
        }
      }
      assertTrue(cache.getHitCount() >= differentQueries(FIELD).size());
    }
  }

  @Test
  void textShowsValuesOfTheFieldsType() {
    assertEquals(
        "GridBoxQuery(p:[1 TO 2],[-3 TO 4])",
        GridLongPoint.newBoxQuery("p", 1, 2, -3, 4).toString());
    assertEquals(
        "GridBoxQuery([1.5 TO 1.5],[2.0 TO 2.0])",
        GridFloatPoint.newExactQuery("p", 1.5f, 2).toString("p"));
    assertEquals(
        "GridBoxQuery(p:[0.0 TO 45.0],[-90.0 TO 22.5])",
        GridLatLonPoint.newBoxQuery("p", 0, 45, -90, 22.5).toString());
    assertEquals("GridBoxQuery(p:empty)", GridIntPoint.newBoxQuery("p", 1, 0, 0, 0).toString());
    assertEquals(
        "GridSetQuery(p:{0.5,1.0 2.0,3.0})",
        GridDoublePoint.newSetQuery("p", new double[] {2, 3}, new double[] {0.5, 1}).toString());
    assertEquals(
        "GridShapeQuery(p:1.0,2.0 +/- 3.0 meters)",
        GridLatLonPoint.newDistanceQuery("p", 1, 2, 3).toString());
  }

  @Test
  void visitorSeesOneLeafOnlyInAFieldThatItAccepts() {
    for (Query query : onTwoFields()) {
      List<Query> leaves = new ArrayList<>();
      query.visit(
          new QueryVisitor() {
            @Override
            public boolean acceptField(String field) {
              return field.equals(FIELD);
            }

            @Override
            public void visitLeaf(Query leaf) {
              leaves.add(leaf);
            }
          });
      assertEquals(differentQueries(FIELD).contains(query) ? 1 : 0, leaves.size());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"GRIDS_AND_TREES", "SEVERAL_POINTS_A_DOC"})
  void scoreIsTheBoostAndIsExplained(Layout layout) throws IOException {
    try (TestIndex index = index(layout)) {
      for (Query plain : differentQueries(FIELD)) {
        Query query = new BoostQuery(plain, 2.5f);
        int[] hits = index.hits(query);
        for (int threshold : new int[] {3, Integer.MAX_VALUE}) {
          TopDocs top =
              index.searcher.search(query, new TopScoreDocCollectorManager(3, null, threshold));
          assertArrayEquals(Arrays.copyOf(hits, Math.min(3, hits.length)), Searches.docs(top));
          for (ScoreDoc hit : top.scoreDocs) {
            assertEquals(2.5f, hit.score, query::toString);
            assertEquals(2.5f, index.searcher.explain(query, hit.doc).getValue());
          }
        }
        int miss =
            index
                .docs()
                .filter(doc -> Arrays.binarySearch(hits, doc) < 0)
                .findFirst()
                .orElseThrow();
        assertFalse(index.searcher.explain(query, miss).isMatch());
      }
    }
  }

  @Test
  void costIsCloseToTheNumberOfHits() throws IOException {
    Random random = new Random(6);
    Supplier<double[]> uniform =
        () -> new double[] {random.nextDouble(-60, 60), random.nextDouble(-60, 60)};
    try (TestIndex index = TestIndex.of(Layout.ONE_GRID, TestIndex.LAT_LON, 20_000, uniform)) {
      for (int degrees = 8; degrees < 70; degrees *= 2) {
        for (Query query :
            List.of(
                GridLatLonPoint.newBoxQuery(FIELD, -degrees, degrees, -degrees, degrees),
                GridLatLonPoint.newDistanceQuery(FIELD, 0, 0, degrees * 111_000.0))) {
          int hits = index.hits(query).length;
          assertEquals(
              hits, (double) Searches.cost(index.searcher, query), 0.35 * hits, query::toString);
        }
      }
      assertEquals(
          0, Searches.cost(index.searcher, GridLatLonPoint.newBoxQuery(FIELD, 70, 80, 0, 9)));
    }
  }

  @Test
  void wholeSearchCountsNoneIfTheShapeLiesBetweenOrAroundADocumentsPoints() throws IOException {
    List<double[][]> docs = List.<double[][]>of(new double[][] {{0, 0}, {10, 10}});
    Polygon between = new Polygon(new double[] {4, 4, 6, 6, 4}, new double[] {4, 6, 6, 4, 4});
    Polygon around =
        new Polygon(
            new double[] {-1, -1, 9, 11, 11, 1, -1}, new double[] {-1, 1, 11, 11, 9, -1, -1});
    try (TestIndex index = new TestIndex(Layout.ONE_GRID, TestIndex.LAT_LON, docs)) {
      index.assertHits(
          new int[0],
          Rewriter.asRoot(GridLatLonPoint.newGeometryQuery(FIELD, QueryRelation.WITHIN, between)),
          Rewriter.asRoot(GridLatLonPoint.newGeometryQuery(FIELD, QueryRelation.DISJOINT, around)));
    }
  }

  @Test
  void threadsCanShareAQuery() throws IOException {
    ExecutorService threads = Executors.newFixedThreadPool(3);
    try (TestIndex index = index(Layout.GRIDS_AND_TREES)) {
      IndexSearcher parallel =
          new IndexSearcher(index.reader, threads) {
            @Override
            protected LeafSlice[] slices(List<LeafReaderContext> leaves) {
              return LineSlices.finest(leaves);
            }
          };
      for (Query query : differentQueries(FIELD)) {
        int[] hits = Searches.collect(parallel, query);
        Arrays.sort(hits);
        assertArrayEquals(index.hits(query), hits, query::toString);
        assertEquals(hits.length, parallel.count(query));
      }
    } finally {
      threads.shutdown();
    }
  }
}
