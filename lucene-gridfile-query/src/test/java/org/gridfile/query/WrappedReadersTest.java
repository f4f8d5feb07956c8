// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.gridfile.query.TestIndex.FIELD;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.geo.Circle;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.lucene.index.ExitableDirectoryReader.ExitingReaderException;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexReader.CacheHelper;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.SortingCodecReader;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TopFieldDocs;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.gridfile.codec.internal.read.GridPointValues;
import org.gridfile.query.TestIndex.Layout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Hosts wrap readers for timeouts and access control; every search must honour them. */
class WrappedReadersTest {
  private static final List<Query> QUERIES =
      List.of(
          GridLatLonPoint.newBoxQuery(FIELD, -60, 70, 100, 20),
          GridLatLonPoint.newDistanceQuery(FIELD, 20, 170, 9e6),
          GridLatLonPoint.newLatitudeQuery(FIELD, 45));

  private static final Zones ZONES =
      Zones.latLon(
          List.of(new Circle[] {new Circle(20, 170, 9e6)}, new Circle[] {new Circle(0, 0, 5e6)}));

  private static TestIndex index(Layout layout) throws IOException {
    Random random = layout.random();
    return TestIndex.of(layout, TestIndex.LAT_LON, 12_000, () -> Places.onGlobe(random));
  }

  /** Runs some search, and gives its answer as numbers. */
  @FunctionalInterface
  private interface Search {
    int[] run(IndexSearcher searcher) throws IOException;
  }

  /** Returns every kind of search, restricted by a filter that may be null. */
  private static List<Search> searches(Query filter) {
    List<Search> searches = new ArrayList<>();
    for (Query shape : QUERIES) {
      Query query =
          filter == null
              ? shape
              : new BooleanQuery.Builder().add(shape, Occur.MUST).add(filter, Occur.FILTER).build();
      searches.add(searcher -> Searches.collect(searcher, query));
      searches.add(searcher -> new int[] {searcher.count(query)});
      searches.add(searcher -> Searches.docs(searcher.search(query, 10)));
    }
    searches.addAll(walks(filter));
    return searches;
  }

  /** Returns the searches that are not queries. */
  private static List<Search> walks(Query filter) {
    return List.of(
        searcher -> ZoneSearch.of(FIELD, ZONES).filter(filter).count(searcher),
        searcher -> Searches.docs(GridLatLonPoint.nearest(searcher, FIELD, 5, 6, 900, filter)),
        searcher ->
            HeatMapTest.counts(
                GridLatLonPoint.heatMap(searcher, FIELD, -90, 90, -180, 180, 9, 9, filter)),
        searcher -> {
          TileSearch tiles = TileSearch.of(FIELD, TileGrid.webMercator(6)).filter(filter);
          return new int[] {TileOracle.counts(tiles.search(searcher)).hashCode()};
        });
  }

  @ParameterizedTest
  @EnumSource(names = {"ONE_GRID", "GRIDS_AND_TREES"})
  void timeoutStopsASearchPartWay(Layout layout) throws IOException {
    try (TestIndex index = index(layout)) {
      AtomicInteger checksLeft = new AtomicInteger(Integer.MAX_VALUE);
      IndexSearcher searcher =
          TestIndex.uncached(
              ExitableDirectoryReader.wrap(index.reader, () -> checksLeft.decrementAndGet() < 0));
      LeafReader leaf = searcher.getIndexReader().leaves().get(0).reader();
      assertNotNull(GridPointValues.behind(leaf, FIELD, leaf.getPointValues(FIELD)));
      assertStopPartWay(searches(null), index.searcher, searcher, checksLeft, 12);
    }
  }

  @ParameterizedTest
  @EnumSource
  void searchersTimeoutStopsAWalkPartWay(Layout layout) throws IOException {
    try (TestIndex index = index(layout)) {
      AtomicInteger checksLeft = new AtomicInteger();
      IndexSearcher searcher = TestIndex.uncached(index.reader);
      searcher.setTimeout(() -> checksLeft.decrementAndGet() < 0);
      assertStopPartWay(walks(null), index.searcher, searcher, checksLeft, 4);
    }
  }

  /** The timeout of {@code timed} passes when it has counted {@code checksLeft} down. */
  private static void assertStopPartWay(
      List<Search> searches,
      IndexSearcher plain,
      IndexSearcher timed,
      AtomicInteger checksLeft,
      int tooFewChecks)
      throws IOException {
    for (Search search : searches) {
      int[] expected = search.run(plain);
      // Once the doc values are verified, each run from an empty cache takes the same plan.
      for (int run = 0; run < 20; run++) {
        MaskCache.getDefault().clear();
        checksLeft.set(Integer.MAX_VALUE);
        assertArrayEquals(expected, search.run(timed));
      }
      int checks = Integer.MAX_VALUE - checksLeft.get();
      assertTrue(checks > tooFewChecks, "only " + checks + " checks");
      MaskCache.getDefault().clear();
      checksLeft.set(checks * 3 / 4);
      assertThrows(ExitingReaderException.class, () -> search.run(timed));
    }
  }

  /** Shares its delegate's core cache key, as the hosts' security wrappers do. */
  private abstract static class Wrapper extends FilterLeafReader {
    Wrapper(LeafReader in) {
      super(in);
    }

    @Override
    public CacheHelper getCoreCacheHelper() {
      return in.getCoreCacheHelper();
    }

    @Override
    public CacheHelper getReaderCacheHelper() {
      return null;
    }
  }

  private static void assertSameAsFiltering(TestIndex index, LeafReader wrapped, Query filter)
      throws IOException {
    List<Search> filtered = searches(filter);
    List<Search> plain = searches(null);
    for (int i = 0; i < plain.size(); i++) {
      assertArrayEquals(
          filtered.get(i).run(index.searcher), plain.get(i).run(TestIndex.uncached(wrapped)));
    }
  }

  @Test
  void hiddenFieldMatchesNothing() throws IOException {
    try (TestIndex index = index(Layout.ONE_GRID)) {
      LeafReader hiding =
          new Wrapper(index.reader.leaves().get(0).reader()) {
            @Override
            public PointValues getPointValues(String field) {
              return null;
            }
          };
      assertSameAsFiltering(index, hiding, new MatchNoDocsQuery("hidden"));
    }
  }

  @Test
  void hiddenDocumentsAreNeitherFoundNorCounted() throws IOException {
    try (TestIndex index = index(Layout.ONE_GRID)) {
      FixedBitSet visible = new FixedBitSet(index.reader.maxDoc());
      Arrays.stream(index.hits(TestIndex.multipleOf(7))).forEach(visible::set);
      LeafReader hiding =
          new Wrapper(index.reader.leaves().get(0).reader()) {
            @Override
            public Bits getLiveDocs() {
              return visible;
            }

            @Override
            public int numDocs() {
              return visible.cardinality();
            }
          };
      assertSameAsFiltering(index, hiding, TestIndex.multipleOf(7));
    }
  }

  @Test
  void readerThatRenumbersDocumentsIsNotUnwrapped() throws IOException {
    TestIndex.Indexer numbered =
        new TestIndex.Indexer() {
          private int next;

          @Override
          public void add(Document document, double[][] points) {
            TestIndex.LAT_LON.add(document, points);
            document.add(new NumericDocValuesField("number", next++));
          }
        };
    Random random = new Random(8);
    try (TestIndex index =
        TestIndex.of(Layout.ONE_GRID, numbered, 1_000, () -> Places.onGlobe(random))) {
      CodecReader segment = (CodecReader) index.reader.leaves().get(0).reader();
      Sort backwards = new Sort(new SortField("number", SortField.Type.LONG, true));
      IndexSearcher reversed = TestIndex.uncached(SortingCodecReader.wrap(segment, backwards));
      for (Query query : QUERIES) {
        assertArrayEquals(
            Arrays.stream(index.hits(query)).map(doc -> 999 - doc).sorted().toArray(),
            Searches.collect(reversed, query));
      }
      // Away from the repeated points, whose ties would go the other way.
      TopFieldDocs nearest = GridLatLonPoint.nearest(index.searcher, FIELD, 28, 34, 1);
      assertArrayEquals(
          new int[] {999 - nearest.scoreDocs[0].doc},
          Searches.docs(GridLatLonPoint.nearest(reversed, FIELD, 28, 34, 1)));
    }
  }
}
