// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.gridfile.query.TestIndex.FIELD;
import static org.gridfile.query.TestIndex.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.document.XYDocValuesField;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.FieldComparator;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LeafFieldComparator;
import org.apache.lucene.search.Pruning;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopFieldCollectorManager;
import org.apache.lucene.search.TopFieldDocs;
import org.gridfile.query.TestIndex.Layout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The sort that skips, against Lucene's. */
class DistanceSortTest {
  private static final int[] THRESHOLDS = {0, 1, 50, 1000, Integer.MAX_VALUE};
  private static final int DOCS = 24_000;

  @ParameterizedTest
  @EnumSource(names = {"GRIDS_AND_TREES", "SEVERAL_POINTS_A_DOC"})
  void onTheGlobeGivesLucenesHitsValuesAndTies(Layout layout) throws IOException {
    Random random = layout.random();
    try (TestIndex index =
        TestIndex.of(layout, TestIndex.LAT_LON, DOCS, () -> Places.onGlobe(random))) {
      for (int i = 0; i < 60; i++) {
        double[] p = Places.onGlobe(random);
        compare(
            index,
            LatLonDocValuesField.newDistanceSort(FIELD, p[0], p[1]),
            GridLatLonPoint.newDistanceSort(FIELD, p[0], p[1]),
            random);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"GRIDS_WITH_DELETIONS", "TREES_WITH_SEVERAL_POINTS"})
  void onThePlaneGivesLucenesHitsValuesAndTies(Layout layout) throws IOException {
    Random random = layout.random();
    try (TestIndex index = TestIndex.of(layout, TestIndex.XY, DOCS, () -> Places.onPlane(random))) {
      for (int i = 0; i < 40; i++) {
        double[] p = Places.onPlane(random);
        compare(
            index,
            XYDocValuesField.newDistanceSort(FIELD, (float) p[0], (float) p[1]),
            GridXYPoint.newDistanceSort(FIELD, (float) p[0], (float) p[1]),
            random);
      }
    }
  }

  private static void compare(TestIndex index, SortField stock, SortField ours, Random random)
      throws IOException {
    Query filter = Filters.get(random.nextInt(2) * random.nextInt(99)).query();
    Query query = filter == null ? TestIndex.everything() : filter;
    IndexSearcher searcher =
        random.nextInt(4) == 0 ? Searches.sliced(index.reader) : index.searcher;
    int n = random.nextInt(8) == 0 ? 2_000 : 1 + random.nextInt(20);
    int threshold = THRESHOLDS[random.nextInt(THRESHOLDS.length)];
    SortField lastFirst = new SortField(null, SortField.Type.DOC, true);
    Function<SortField, Sort> sort =
        switch (random.nextInt(4)) {
          case 0 -> field -> new Sort(field, lastFirst);
          case 1 -> field -> new Sort(SortField.FIELD_SCORE, field);
          default -> Sort::new;
        };
    FieldDoc after = null;
    for (int page = 0; page < 3; page++) {
      TopFieldDocs expected = search(index.searcher, query, sort.apply(stock), n, after, threshold);
      TopFieldDocs actual = search(searcher, query, sort.apply(ours), n, after, threshold);
      assertEquals(describe(expected), describe(actual), () -> ours + " on " + query);
      if (threshold == Integer.MAX_VALUE) {
        assertEquals(expected.totalHits, actual.totalHits);
      }
      after = expected.scoreDocs.length < n ? null : (FieldDoc) expected.scoreDocs[n - 1];
    }
  }

  private static TopFieldDocs search(
      IndexSearcher searcher, Query query, Sort sort, int n, FieldDoc after, int threshold)
      throws IOException {
    return searcher.search(query, new TopFieldCollectorManager(sort, n, after, threshold));
  }

  private static List<String> describe(TopDocs top) {
    return Arrays.stream(top.scoreDocs)
        .map(hit -> hit.doc + Arrays.toString(((FieldDoc) hit).fields))
        .toList();
  }

  private static TestIndex uniform(Layout layout, TestIndex.Indexer indexer) throws IOException {
    Random random = layout.random();
    return TestIndex.of(
        layout,
        indexer,
        DOCS,
        () -> new double[] {random.nextDouble(-60, 60), random.nextDouble(-180, 180)});
  }

  /** Returns how many documents a search for the nearest five looks at. */
  private static int visits(TestIndex index, SortField field) throws IOException {
    Sort stock = new Sort(LatLonDocValuesField.newDistanceSort(FIELD, 10, 179.9));
    AtomicInteger visits = new AtomicInteger();
    Query all = new TestedQuery(doc -> visits.incrementAndGet() > 0);
    TopDocs top = search(index.searcher, all, new Sort(field), 5, null, 100);
    assertEquals(describe(index.searcher.search(TestIndex.everything(), 5, stock)), describe(top));
    return visits.get();
  }

  @ParameterizedTest
  @EnumSource(names = {"ONE_GRID", "SEVERAL_POINTS_A_DOC"})
  void mostDocumentsAreSkipped(Layout layout) throws IOException {
    try (TestIndex index = uniform(layout, TestIndex.LAT_LON)) {
      int visits = visits(index, GridLatLonPoint.newDistanceSort(FIELD, 10, 179.9));
      assertTrue(visits < DOCS / 3, visits + " visits");
      SortField hosts =
          new SortField(FIELD, SortField.Type.CUSTOM) {
            @Override
            public FieldComparator<?> getComparator(int numHits, Pruning pruning) {
              SortField own = LatLonDocValuesField.newDistanceSort(FIELD, 10, 179.9);
              return GridLatLonPoint.withSkipping(
                  own.getComparator(numHits, pruning), FIELD, 10, 179.9, value -> (Double) value);
            }
          };
      assertEquals(visits, visits(index, hosts));
    }
  }

  @Test
  void scorerWithFewHitsHasNoIteratorToAsk() throws IOException {
    try (TestIndex index = uniform(Layout.ONE_GRID, TestIndex.LAT_LON)) {
      FieldComparator<?> comparator =
          GridLatLonPoint.newDistanceSort(FIELD, 1, 2).getComparator(5, Pruning.GREATER_THAN);
      assertNull(competitiveDocs(index, comparator, TestIndex.multipleOf(100)));
      assertNotNull(competitiveDocs(index, comparator, TestIndex.multipleOf(2)));
    }
  }

  private static DocIdSetIterator competitiveDocs(
      TestIndex index, FieldComparator<?> comparator, Query query) throws IOException {
    LeafReaderContext segment = index.reader.leaves().get(0);
    LeafFieldComparator leaf = comparator.getLeafComparator(segment);
    leaf.setScorer(index.searcher.createWeight(query, ScoreMode.TOP_DOCS, 1).scorer(segment));
    return leaf.competitiveIterator();
  }

  @Test
  void withoutPointsNothingIsSkipped() throws IOException {
    TestIndex.Indexer docValuesOnly =
        (document, points) ->
            Arrays.stream(points)
                .forEach(p -> document.add(new LatLonDocValuesField(FIELD, p[0], p[1])));
    try (TestIndex index = uniform(Layout.TREES_WITH_SEVERAL_POINTS, docValuesOnly)) {
      assertTrue(visits(index, GridLatLonPoint.newDistanceSort(FIELD, 10, 179.9)) > DOCS * 0.9);
    }
  }

  @Test
  void sortsAreEqualByFieldAndOriginAndRefuseBadOnes() {
    SortField sort = GridLatLonPoint.newDistanceSort(FIELD, 1, 2);
    assertEquals(sort, GridLatLonPoint.newDistanceSort(FIELD, 1, 2));
    assertEquals(sort.hashCode(), GridLatLonPoint.newDistanceSort(FIELD, 1, 2).hashCode());
    assertNotEquals(sort, GridLatLonPoint.newDistanceSort(FIELD, 1, 3));
    assertNotEquals(sort, GridXYPoint.newDistanceSort(FIELD, 1, 2));
    assertRefused("invalid latitude", () -> GridLatLonPoint.newDistanceSort(FIELD, 91, 0));
    assertRefused("field must not be null", () -> GridXYPoint.newDistanceSort(null, 0, 0));
  }
}
