// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.gridfile.query.TestIndex.FIELD;
import static org.gridfile.query.TestIndex.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.StringField;
import org.apache.lucene.geo.Rectangle;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.ExitableDirectoryReader.ExitingReaderException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.SloppyMath;
import org.gridfile.codec.GridFileCodec;
import org.gridfile.query.Filters.Filter;
import org.gridfile.query.TestIndex.Layout;
import org.gridfile.query.internal.area.KeyType;
import org.gridfile.query.internal.area.LatLonMetric;
import org.gridfile.query.internal.area.Metric;
import org.gridfile.query.internal.cache.Budget;
import org.gridfile.query.internal.cost.Demand;
import org.gridfile.query.internal.grid.CellGrid;
import org.gridfile.query.internal.grid.GridSearch;
import org.gridfile.query.internal.nearest.NearestSearch;
import org.gridfile.query.internal.plan.Plan;
import org.gridfile.query.internal.plan.Planner;
import org.gridfile.query.internal.segment.LeafPoints;
import org.gridfile.query.internal.segment.SearchFilter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every plan against brute force, each forced in turn, and then the planner's own choice. */
class PlansTest {
  private static final Rectangle WORLD = new Rectangle(-90, 90, -180, 180);

  static Stream<Arguments> layoutsAndPlans() {
    return Arrays.stream(Layout.values())
        .flatMap(
            layout ->
                Stream.of(Plan.BY_DOCUMENT, Plan.BY_BUCKET, Plan.BY_MASK, Plan.BY_DIFFERENCE, null)
                    .map(plan -> Arguments.of(layout, plan)));
  }

  @ParameterizedTest
  @MethodSource("layoutsAndPlans")
  void searchesAgreeWithBruteForce(Layout layout, Plan plan) throws IOException {
    Random random = new Random(layout.random().nextInt() + String.valueOf(plan).hashCode());
    Planner planner = new Planner(new MaskCache(1 << 24).store, random.nextBoolean(), plan);
    try (TestIndex index =
        TestIndex.of(layout, TestIndex.LAT_LON, 3_000, () -> Places.onGlobe(random))) {
      IndexSearcher sliced = Searches.sliced(index.reader);
      for (int i = 0; i < 3 * Filters.ALL.size(); i++) {
        Filter filter = Filters.get(i);
        IndexSearcher searcher = i % 3 == 0 ? sliced : index.searcher;
        Map<Integer, double[][]> docs = new HashMap<>();
        index.docs().filter(filter.accepts()).forEach(doc -> docs.put(doc, index.points(doc)));
        check(searcher, planner, filter.query(), docs, random);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("layoutsAndPlans")
  void aMapThatMovesAndZoomsOnOneCacheStaysRight(Layout layout, Plan plan) throws IOException {
    Random random = layout.random();
    Planner planner = new Planner(new MaskCache(1 << 24).store, true, plan);
    Supplier<double[]> even =
        () -> new double[] {random.nextDouble(-80, 80), random.nextDouble(-180, 180)};
    try (TestIndex index = TestIndex.of(layout, TestIndex.LAT_LON, 5_000, even)) {
      for (int i = 0; i < 16; i++) {
        Filter filter = Filters.get(i % 4 == 3 ? 2 : 0);
        TileOracle.Grid grid = i % 3 == 0 ? TileOracle.geohash(1) : TileOracle.webMercator(2);
        Rectangle r = i % 5 < 3 ? WORLD : new Rectangle(-85, 85 - i, i, i % 2 == 0 ? -100 : 180);
        TileSearch search =
            TileSearch.of(FIELD, grid.grid())
                .box(r.minLat, r.maxLat, r.minLon, r.maxLon)
                .filter(filter.query());
        search =
            i < 6 ? search : i < 12 ? search.withCentroids() : search.withCentroids().withBounds();
        TileOracle.assertTiles(
            index.docs().filter(filter.accepts()).mapToObj(index::points),
            grid,
            r,
            search.search(index.searcher, planner),
            i >= 6,
            i >= 12);
      }
    }
  }

  @Test
  void afterARefreshTilesReadTheDeletionsAndNoBucket() throws IOException {
    Random random = new Random(8);
    try (TestIndex index =
        TestIndex.of(Layout.ONE_GRID, TestIndex.LAT_LON, 20_000, () -> Places.onGlobe(random))) {
      LeafReader segment = index.reader.leaves().get(0).reader();
      Planner planner = new Planner(new MaskCache(1 << 24).store, true, null);
      TileSearch search = TileSearch.of(FIELD, TileGrid.webMercator(4)).withCentroids();
      AtomicInteger checks = new AtomicInteger();
      for (int refresh = 1; refresh <= 6; refresh++) {
        FixedBitSet live = new FixedBitSet(20_000);
        live.set(50 * refresh, 20_000);
        IndexSearcher searcher = TestIndex.uncached(new SharedKeysReader(segment, live));
        searcher.setTimeout(() -> checks.incrementAndGet() < 0);
        checks.set(0);
        TileOracle.assertTiles(
            index.docs().filter(live::get).mapToObj(index::points),
            TileOracle.webMercator(4),
            WORLD,
            search.search(searcher, planner),
            true,
            false);
      }
      // The time is checked at each bucket, of which there are some 900.
      assertTrue(checks.get() < 10, checks::toString);
    }
  }

  @Test
  void aDocumentThatFailedBetweenItsPointAndItsValueIsNotCounted() throws IOException {
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer =
            new IndexWriter(
                directory,
                new IndexWriterConfig()
                    .setCodec(new GridFileCodec())
                    .setMergePolicy(NoMergePolicy.INSTANCE))) {
      Field point = new LatLonPoint(FIELD, 1, 2);
      Field value = new LatLonDocValuesField(FIELD, 1, 2);
      Field immense = new StringField("tag", "x".repeat(40_000), Field.Store.NO);
      writer.addDocument(List.of(point, value));
      assertRefused("immense term", () -> writer.addDocument(List.of(point, immense, value)));
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        assertEquals(2, PointValues.size(reader, FIELD));
        Planner planner = new Planner(new MaskCache(1 << 20).store, true, Plan.BY_DIFFERENCE);
        Tiles tiles =
            TileSearch.of(FIELD, TileGrid.geohash(1)).search(new IndexSearcher(reader), planner);
        assertEquals(Map.of("s", 1), TileOracle.counts(tiles));
      }
    }
  }

  @Test
  void aFailedDocumentWithTwoValuesAndOnePointTakesNothingAway() throws IOException {
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(new GridFileCodec())
            .setMergePolicy(NoMergePolicy.INSTANCE);
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(directory, config)) {
      Field point = new LatLonPoint(FIELD, 1, 2);
      Field value = new LatLonDocValuesField(FIELD, 1, 2);
      Field immense = new StringField("tag", "x".repeat(40_000), Field.Store.NO);
      writer.addDocuments(Collections.nCopies(100, List.of(point, value)));
      assertRefused(
          "immense term", () -> writer.addDocument(List.of(value, point, value, immense, point)));
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        Planner planner = new Planner(new MaskCache(1 << 20).store, true, Plan.BY_DIFFERENCE);
        Tiles tiles =
            TileSearch.of(FIELD, TileGrid.geohash(1)).search(new IndexSearcher(reader), planner);
        assertEquals(Map.of("s", 100), TileOracle.counts(tiles));
      }
    }
  }

  @Test
  void docValuesAreVerifiedEvenWithNoCache() throws IOException {
    Random random = new Random(9);
    try (TestIndex index =
        TestIndex.of(Layout.ONE_GRID, TestIndex.LAT_LON, 20_000, () -> Places.onGlobe(random))) {
      Planner planner = new Planner(new MaskCache(0).store, false, null);
      AtomicInteger checks = new AtomicInteger();
      IndexSearcher counting = TestIndex.uncached(index.reader);
      counting.setTimeout(() -> checks.incrementAndGet() < 0);
      for (int i = 0; i < 20; i++) {
        checks.set(0);
        NearestSearch.search(
            counting, planner, FIELD, new LatLonMetric(i, i), 10, TestIndex.multipleOf(1999));
      }
      // The time is checked at each bucket, of which there are some 900.
      assertTrue(checks.get() < 10, checks::toString);
    }
  }

  /** Runs each kind of search, given the points of the documents that the filter accepts. */
  static void check(
      IndexSearcher searcher,
      Planner planner,
      Query filter,
      Map<Integer, double[][]> docs,
      Random random)
      throws IOException {
    Rectangle r =
        random.nextBoolean()
            ? WORLD
            : Places.rectangle(Places.onGlobe(random), Places.onGlobe(random));
    TileOracle.Grid grid = TileOracle.anyGrid(random);
    boolean summaries = random.nextBoolean();
    TileSearch search =
        TileSearch.of(FIELD, grid.grid())
            .box(r.minLat, r.maxLat, r.minLon, r.maxLon)
            .filter(filter);
    Tiles tiles =
        (summaries ? search.withCentroids().withBounds() : search).search(searcher, planner);
    TileOracle.assertTiles(docs.values().stream(), grid, r, tiles, summaries, summaries);

    int[] halves = new int[2];
    for (double[][] doc : docs.values()) {
      Arrays.stream(doc).mapToInt(p -> p[0] < 0 ? 0 : 1).distinct().forEach(half -> halves[half]++);
    }
    CellGrid cells = CellGrid.onGlobe(-90, 90, -180, 180, 2, 1);
    assertArrayEquals(
        halves, GridSearch.heatMap(searcher, planner, FIELD, KeyType.LAT_LON, cells, filter));

    double[] origin = Places.onGlobe(random);
    int n = 1 + random.nextInt(random.nextBoolean() ? 10 : 400);
    Map<Integer, Double> keys = new HashMap<>();
    docs.forEach(
        (doc, points) -> {
          for (double[] place : points) {
            double[] p = Places.stored(place);
            keys.merge(
                doc, SloppyMath.haversinSortKey(origin[0], origin[1], p[0], p[1]), Math::min);
          }
        });
    Comparator<Integer> byDistance = Comparator.comparing(keys::get);
    Metric metric = new LatLonMetric(origin[0], origin[1]);
    assertArrayEquals(
        keys.keySet().stream()
            .sorted(byDistance.thenComparing(doc -> doc))
            .limit(n)
            .mapToInt(doc -> doc)
            .toArray(),
        Searches.docs(NearestSearch.search(searcher, planner, FIELD, metric, n, filter)));
  }

  @ParameterizedTest
  @EnumSource(names = {"BY_DOCUMENT", "BY_BUCKET", "BY_MASK"})
  void aForcedPlanIsTaken(Plan plan) throws IOException {
    assertEquals(List.of(plan), plans(plan, TestIndex.multipleOf(2), 1));
  }

  @Test
  void rareFilterGoesByDocumentAndARepeatedBroadOneByMask() throws IOException {
    assertEquals(
        Collections.nCopies(3, Plan.BY_DOCUMENT), plans(null, TestIndex.multipleOf(1999), 3));
    assertEquals(
        List.of(Plan.BY_DOCUMENT, Plan.BY_MASK, Plan.BY_MASK),
        plans(null, TestIndex.multipleOf(2), 3));
  }

  private static List<Plan> plans(Plan forced, Query query, int uses) throws IOException {
    Random random = new Random(3);
    try (TestIndex index =
        TestIndex.of(Layout.ONE_GRID, TestIndex.LAT_LON, 6_000, () -> Places.onGlobe(random))) {
      Planner planner = new Planner(new MaskCache(1 << 20).store, true, forced);
      LeafReaderContext leaf = index.reader.leaves().get(0);
      LeafPoints points = LeafPoints.of(leaf.reader(), FIELD, KeyType.LAT_LON, null);
      Demand demand =
          new Demand(
              Demand.Work.SMALL_GRID,
              6_000,
              Double.POSITIVE_INFINITY,
              1,
              Demand.Needs.COUNT,
              false,
              null,
              true);
      Budget budget = planner.budget(Budget.NO_BREAKER);
      List<Plan> plans = new ArrayList<>();
      while (plans.size() < uses) {
        plans.add(
            planner
                .plan(leaf, points, SearchFilter.of(index.searcher, query), demand, budget)
                .plan());
      }
      return plans;
    }
  }

  @Test
  void docValuesThatAreNotThePointsAreNeverTrustedUnasked() throws IOException {
    AtomicInteger next = new AtomicInteger();
    TestIndex.Indexer oneMoved =
        (document, points) -> {
          double[] p = points[0];
          document.add(new LatLonPoint(FIELD, p[0], p[1]));
          document.add(
              new LatLonDocValuesField(FIELD, next.getAndIncrement() == 100 ? -10 : p[0], p[1]));
        };
    Random random = new Random(4);
    Supplier<double[]> north = () -> new double[] {random.nextDouble(1, 80), random.nextDouble(90)};
    try (TestIndex index = TestIndex.of(Layout.ONE_GRID, oneMoved, 2_000, north)) {
      for (int i = 0; i < 50; i++) {
        HeatMap map =
            GridLatLonPoint.heatMap(
                index.searcher, FIELD, -90, 90, -180, 180, 2, 1, TestIndex.multipleOf(100));
        assertArrayEquals(new int[] {0, 20}, HeatMapTest.counts(map));
      }
    }
  }

  @Test
  void nearestTurnsToDocValuesWhereItsFilterIsFarAway() throws IOException {
    AtomicInteger next = new AtomicInteger();
    Random random = new Random(5);
    Supplier<double[]> sevenFarAway =
        () ->
            new double[] {
              random.nextDouble(30),
              random.nextDouble(30) + (next.getAndIncrement() % 7 == 0 ? 100 : 0)
            };
    try (TestIndex index = TestIndex.of(Layout.ONE_GRID, TestIndex.LAT_LON, 20_000, sevenFarAway)) {
      Query far = TestIndex.multipleOf(7);
      Sort sort = new Sort(LatLonDocValuesField.newDistanceSort(FIELD, 1, 1));
      Planner planner = new Planner(new MaskCache(0).store, true, null);
      AtomicInteger checks = new AtomicInteger();
      IndexSearcher counting = TestIndex.uncached(index.reader);
      counting.setTimeout(() -> checks.incrementAndGet() < 0);
      assertArrayEquals(
          Searches.docs(index.searcher.search(far, 5, sort)),
          Searches.docs(
              NearestSearch.search(counting, planner, FIELD, new LatLonMetric(1, 1), 5, far)));
      // The time is checked at each bucket, of which some 800 are nearer than the hits.
      assertTrue(checks.get() < 200, checks::toString);
    }
  }

  @ParameterizedTest
  @EnumSource
  void timeoutStopsASlowFilter(Plan plan) throws IOException {
    Random random = new Random(6);
    try (TestIndex index =
        TestIndex.of(Layout.ONE_GRID, TestIndex.LAT_LON, 4_000, () -> Places.onGlobe(random))) {
      AtomicInteger tested = new AtomicInteger();
      Query slow = new TestedQuery(doc -> tested.incrementAndGet() < 0);
      IndexSearcher searcher = TestIndex.uncached(index.reader);
      searcher.setTimeout(() -> tested.get() > 100);
      Planner planner = new Planner(new MaskCache(1 << 20).store, true, plan);
      TileSearch tiles = TileSearch.of(FIELD, TileGrid.webMercator(2)).filter(slow);
      Metric metric = new LatLonMetric(0, 0);
      for (Executable search :
          List.<Executable>of(
              () -> tiles.search(searcher, planner),
              () -> NearestSearch.search(searcher, planner, FIELD, metric, 3, slow))) {
        tested.set(0);
        assertThrows(ExitingReaderException.class, search);
        assertTrue(tested.get() < 200, tested::toString);
      }
    }
  }
}
