// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.gridfile.query.TestIndex.FIELD;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.TopFieldDocs;
import org.apache.lucene.search.TotalHits;
import org.apache.lucene.util.SloppyMath;
import org.gridfile.query.Filters.Filter;
import org.gridfile.query.TestIndex.Layout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The nearest documents against brute force, and against Lucene's sort by distance. */
class NearestTest {
  private static final int[] SIZES = {1, 2, 10, 10, 70, 700, Integer.MAX_VALUE};

  @ParameterizedTest
  @EnumSource
  void onTheGlobeAgreesWithBruteForce(Layout layout) throws IOException {
    Random random = layout.random();
    try (TestIndex index =
        TestIndex.of(layout, TestIndex.LAT_LON, 5_000, () -> Places.onGlobe(random))) {
      for (int i = 0; i < 112; i++) {
        double[] o = Places.onGlobe(random);
        int n = SIZES[i % SIZES.length];
        Filter filter = Filters.get(i);
        check(
            index,
            GridLatLonPoint.nearest(index.searcher, FIELD, o[0], o[1], n, filter.query()),
            n,
            filter,
            p -> LatLonQueriesTest.sortKey(o, p),
            SloppyMath::haversinMeters);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void onThePlaneAgreesWithBruteForce(Layout layout) throws IOException {
    Random random = layout.random();
    try (TestIndex index =
        TestIndex.of(layout, TestIndex.XY, 4_000, () -> Places.onPlane(random))) {
      for (int i = 0; i < 56; i++) {
        double[] o = i % 19 == 0 ? new double[] {Float.MAX_VALUE, -1e30f} : Places.onPlane(random);
        int n = SIZES[i % SIZES.length];
        Filter filter = Filters.get(i);
        check(
            index,
            GridXYPoint.nearest(
                index.searcher, FIELD, (float) o[0], (float) o[1], n, filter.query()),
            n,
            filter,
            p -> (p[0] - o[0]) * (p[0] - o[0]) + (p[1] - o[1]) * (p[1] - o[1]),
            Math::sqrt);
      }
    }
  }

  @Test
  void originFarFromAllPointsFindsThemFromEverySide() throws IOException {
    Random random = new Random(2);
    Supplier<double[]> town =
        () -> new double[] {47 + random.nextDouble(), 8 + random.nextDouble()};
    try (TestIndex index = TestIndex.of(Layout.GRIDS_AND_TREES, TestIndex.LAT_LON, 3_000, town)) {
      for (int i = 0; i < 100; i++) {
        double[] antipode = {-47 - random.nextDouble(), -172 + random.nextDouble()};
        double[] o = i % 4 == 0 ? antipode : Places.onGlobe(random);
        TopFieldDocs found = GridLatLonPoint.nearest(index.searcher, FIELD, o[0], o[1], 5);
        check(
            index,
            found,
            5,
            Filters.get(0),
            p -> LatLonQueriesTest.sortKey(o, p),
            SloppyMath::haversinMeters);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"ONE_GRID", "SEVERAL_POINTS_A_DOC"})
  void broadFilterGivesTheSameHitsAsLucenesSort(Layout layout) throws IOException {
    Random random = layout.random();
    try (TestIndex index =
        TestIndex.of(layout, TestIndex.LAT_LON, 60_000, () -> Places.onGlobe(random))) {
      for (int i = 0; i < 16; i++) {
        double[] o = {random.nextDouble(-90, 90), random.nextDouble(-180, 180)};
        Query filter = Filters.get(i % 2 == 0 ? 2 : 7).query();
        TopFieldDocs found =
            GridLatLonPoint.nearest(index.searcher, FIELD, o[0], o[1], 1 + i * i, filter);
        TopFieldDocs sorted = index.searcher.search(filter, 1 + i * i, new Sort(found.fields));
        assertArrayEquals(Searches.docs(sorted), Searches.docs(found));
        assertArrayEquals(distances(sorted), distances(found));
      }
    }
  }

  @Test
  void broadPhraseFilterChecksPositions() throws IOException {
    Random random = new Random(9);
    TestIndex.Indexer withText =
        (document, points) -> {
          TestIndex.LAT_LON.add(document, points);
          document.add(new TextField("text", random.nextBoolean() ? "a b" : "b a", Field.Store.NO));
        };
    try (TestIndex index =
        TestIndex.of(Layout.ONE_GRID, withText, 15_000, () -> Places.onGlobe(random))) {
      Query phrase = new PhraseQuery("text", "a", "b");
      TopFieldDocs found = GridLatLonPoint.nearest(index.searcher, FIELD, 28, 34, 4, phrase);
      assertArrayEquals(
          Searches.docs(index.searcher.search(phrase, 4, new Sort(found.fields))),
          Searches.docs(found));
    }
  }

  private static void check(
      TestIndex index,
      TopFieldDocs found,
      int n,
      Filter filter,
      ToDoubleFunction<double[]> sortKey,
      UnaryOperator<Double> toDistance) {
    double[] keys = new double[index.reader.maxDoc()];
    Arrays.setAll(
        keys, doc -> Arrays.stream(index.points(doc)).mapToDouble(sortKey).min().orElse(-1));
    int[] expected =
        index
            .docs()
            .filter(filter.accepts())
            .boxed()
            .sorted(Comparator.comparingDouble(doc -> keys[doc]))
            .limit(n)
            .mapToInt(doc -> doc)
            .toArray();
    assertArrayEquals(expected, Searches.docs(found));
    assertArrayEquals(
        Arrays.stream(expected).mapToDouble(doc -> toDistance.apply(keys[doc])).toArray(),
        distances(found));
    TotalHits.Relation relation =
        expected.length < n
            ? TotalHits.Relation.EQUAL_TO
            : TotalHits.Relation.GREATER_THAN_OR_EQUAL_TO;
    assertEquals(new TotalHits(expected.length, relation), found.totalHits);
  }

  static double[] distances(TopFieldDocs top) {
    return Arrays.stream(top.scoreDocs)
        .mapToDouble(hit -> (Double) ((FieldDoc) hit).fields[0])
        .toArray();
  }
}
