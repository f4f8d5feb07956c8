// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.gridfile.query.TestIndex.FIELD;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedNumericDocValuesField;
import org.apache.lucene.document.SortedSetDocValuesField;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.geo.Rectangle;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.NumericUtils;
import org.gridfile.query.Filters.Filter;
import org.gridfile.query.TestIndex.Layout;
import org.gridfile.query.internal.plan.Plan;
import org.gridfile.query.internal.plan.Planner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The statistics of a field in each tile and zone, against brute force and under every plan. */
class StatsTest {
  private static final String PRICE = "price";
  private static final String WEIGHT = "weight";
  private static final String COLOUR = "colour";

  /** A document has none to two prices, as longs, and one weight, as a double. */
  private static long[] prices(int doc) {
    return LongStream.range(0, doc % 3).map(i -> (doc * 7919L + i) % 1000 - 400).toArray();
  }

  private static double weight(int doc) {
    return 0.25 * (doc % 97) - 3;
  }

  /** A document has none to two colours, and later documents have others than earlier ones. */
  private static Stream<BytesRef> colours(int doc) {
    return IntStream.range(0, doc % 5 % 3)
        .mapToObj(i -> new BytesRef("c" + (doc / 2000 + doc % 4 + 5 * i)));
  }

  private static void assertTerms(int[] docs, CellTotals found, int cell) {
    Map<BytesRef, Integer> counts = new TreeMap<>();
    Arrays.stream(docs)
        .boxed()
        .flatMap(StatsTest::colours)
        .forEach(colour -> counts.merge(colour, 1, Integer::sum));
    assertEquals(
        counts.entrySet().stream()
            .sorted(Comparator.comparingInt(entry -> -entry.getValue()))
            .limit(4)
            .toList(),
        List.copyOf(found.terms(cell, COLOUR, 4).entrySet()));
  }

  private static TestIndex index(Layout layout, Random random) throws IOException {
    return index(layout, 12_000, random);
  }

  private static TestIndex index(Layout layout, int size, Random random) throws IOException {
    AtomicInteger next = new AtomicInteger();
    TestIndex.Indexer indexer =
        (document, points) -> {
          int doc = next.getAndIncrement();
          TestIndex.LAT_LON.add(document, points);
          colours(doc).forEach(colour -> document.add(new SortedSetDocValuesField(COLOUR, colour)));
          for (long price : prices(doc)) {
            document.add(new SortedNumericDocValuesField(PRICE, price));
          }
          document.add(
              new NumericDocValuesField(WEIGHT, NumericUtils.doubleToSortableLong(weight(doc))));
        };
    return TestIndex.of(layout, indexer, size, () -> Places.onGlobe(random));
  }

  /** All sums here are exact, in any order. */
  private static void assertStats(int[] docs, Function<String, Stats> found) {
    assertEquals(
        of(
            Arrays.stream(docs)
                .boxed()
                .flatMapToLong(doc -> Arrays.stream(prices(doc)))
                .asDoubleStream()),
        found.apply(PRICE));
    assertEquals(of(Arrays.stream(docs).mapToDouble(StatsTest::weight)), found.apply(WEIGHT));
  }

  private static Stats of(DoubleStream values) {
    DoubleSummaryStatistics all = values.summaryStatistics();
    return new Stats(all.getCount(), all.getSum(), all.getMin(), all.getMax());
  }

  /** Every plan, with a cache and with none to borrow from. */
  private static List<Planner> planners() {
    List<Planner> planners = new ArrayList<>();
    for (Plan plan :
        Arrays.asList(Plan.BY_DOCUMENT, Plan.BY_BUCKET, Plan.BY_MASK, Plan.BY_DIFFERENCE, null)) {
      planners.add(new Planner(new MaskCache(1 << 24).store, true, plan));
      planners.add(new Planner(new MaskCache(0).store, true, plan));
    }
    return planners;
  }

  @ParameterizedTest
  @EnumSource
  void eachTileHasTheValuesOfItsDocuments(Layout layout) throws IOException {
    Random random = layout.random();
    try (TestIndex index = index(layout, random)) {
      for (Planner planner : planners()) {
        Filter filter = Filters.get(random.nextInt(4));
        TileOracle.Grid grid = TileOracle.anyGrid(random);
        Map<String, List<Integer>> docs = new HashMap<>();
        index
            .docs()
            .filter(filter.accepts())
            .forEach(
                doc ->
                    Arrays.stream(index.points(doc))
                        .map(Places::stored)
                        .map(grid.name())
                        .distinct()
                        .forEach(
                            name ->
                                docs.computeIfAbsent(name, unused -> new ArrayList<>()).add(doc)));
        Tiles tiles =
            TileSearch.of(FIELD, grid.grid())
                .filter(filter.query())
                .withStats(PRICE)
                .withCentroids()
                .withTerms(COLOUR)
                .withStats(WEIGHT, NumericUtils::sortableLongToDouble)
                .search(
                    random.nextBoolean() ? index.searcher : Searches.sliced(index.reader), planner);
        assertEquals(docs.size(), tiles.size());
        for (int i = 0; i < tiles.size(); i++) {
          int cell = i;
          int[] own = docs.get(tiles.name(cell)).stream().mapToInt(doc -> doc).toArray();
          assertTerms(own, tiles, cell);
          assertStats(own, field -> tiles.stats(cell, field));
        }
      }
    }
  }

  /** Whole pages then lie in one tile, and the documents are too many to be sorted. */
  @Test
  void coarseTilesOfALargeSegmentHaveTheValuesAndCentroidsOfTheirDocuments() throws IOException {
    TileGrid grid = TileGrid.webMercator(1);
    try (TestIndex index = index(Layout.ONE_GRID, 40_000, Layout.ONE_GRID.random())) {
      IntFunction<double[]> place = doc -> Places.stored(index.points(doc)[0]);
      for (Planner planner : planners()) {
        Tiles tiles =
            TileSearch.of(FIELD, grid)
                .withStats(PRICE)
                .withStats(WEIGHT, NumericUtils::sortableLongToDouble)
                .withCentroids()
                .search(index.searcher, planner);
        assertEquals(4, tiles.size());
        for (int i = 0; i < tiles.size(); i++) {
          int cell = i;
          int[] own = index.withAny(point -> grid.key(point[0], point[1]) == tiles.key(cell));
          assertEquals(own.length, tiles.count(cell));
          assertStats(own, field -> tiles.stats(cell, field));
          assertEquals(
              Arrays.stream(own).mapToDouble(doc -> place.apply(doc)[0]).sum() / own.length,
              tiles.latitude(cell),
              1e-9);
          assertEquals(
              Arrays.stream(own).mapToDouble(doc -> place.apply(doc)[1]).sum() / own.length,
              tiles.longitude(cell),
              1e-9);
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void eachZoneHasTheValuesOfItsDocuments(Layout layout) throws IOException {
    Random random = layout.random();
    try (TestIndex index = index(layout, random)) {
      List<Polygon[]> polygons =
          Stream.generate(() -> new Polygon[] {Places.polygon(random, index.somePoint(random))})
              .limit(60)
              .toList();
      List<int[]> hits = new ArrayList<>();
      for (Polygon[] zone : polygons) {
        hits.add(index.hits(LatLonPoint.newPolygonQuery(FIELD, zone)));
      }
      ZoneSearch search =
          ZoneSearch.of(FIELD, Zones.latLon(polygons))
              .withTerms(COLOUR)
              .withStats(PRICE)
              .withStats(WEIGHT, NumericUtils::sortableLongToDouble);
      for (Planner planner : planners()) {
        Filter filter = Filters.get(random.nextInt(4));
        ZoneTotals totals =
            search
                .filter(filter.query())
                .plannedBy(planner)
                .search(random.nextBoolean() ? index.searcher : Searches.sliced(index.reader));
        assertEquals(polygons.size(), totals.size());
        for (int i = 0; i < totals.size(); i++) {
          int zone = i;
          int[] docs = Arrays.stream(hits.get(zone)).filter(filter.accepts()).toArray();
          assertEquals(docs.length, totals.count(zone));
          assertStats(docs, field -> totals.stats(zone, field));
          assertTerms(docs, totals, zone);
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void zonesHaveTheCentroidAndBoundsOfATileOfTheSameBox(Layout layout) throws IOException {
    try (TestIndex index = index(layout, layout.random())) {
      Zones zones =
          Zones.latLon(
              List.of(
                  new Rectangle[] {new Rectangle(-50, 70, -100, 120)},
                  new Rectangle[] {new Rectangle(1.5, 1.5, 1.25, 1.25)}));
      ZoneTotals totals =
          ZoneSearch.of(FIELD, zones).withCentroids().withBounds().search(index.searcher);
      Tiles tile =
          TileSearch.of(FIELD, TileGrid.webMercator(0))
              .box(-50, 70, -100, 120)
              .withCentroids()
              .withBounds()
              .search(index.searcher);
      assertEquals(figures(tile, 0), figures(totals, 0));
      double far = Double.POSITIVE_INFINITY;
      assertEquals(List.of(0.0, Double.NaN, Double.NaN, far, -far, far, -far), figures(totals, 1));
    }
  }

  private static List<Double> figures(CellTotals cells, int i) {
    return List.of(
        (double) cells.points(i),
        cells.latitude(i),
        cells.longitude(i),
        cells.minLatitude(i),
        cells.maxLatitude(i),
        cells.minLongitude(i),
        cells.maxLongitude(i));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 NaN 2",
        "1 Infinity",
        "Infinity -Infinity",
        "0.0 -0.0 0.0",
        "-3 -5",
        "1e308 1e308 1"
      })
  void oddNumbersGiveWhatJavaGives(String numbers) throws IOException {
    double[] values = Stream.of(numbers.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    assertEquals(of(Arrays.stream(values)), statsOf(values));
  }

  @Test
  void aSumKeepsWhatRoundingWouldLose() throws IOException {
    assertEquals(2, statsOf(1, 1e100, 1, -1e100).sum());
  }

  private static Stats statsOf(double... values) throws IOException {
    AtomicInteger next = new AtomicInteger();
    TestIndex.Indexer indexer =
        (document, points) -> {
          TestIndex.LAT_LON.add(document, points);
          document.add(
              new NumericDocValuesField(
                  WEIGHT, NumericUtils.doubleToSortableLong(values[next.getAndIncrement()])));
        };
    try (TestIndex index =
        TestIndex.of(Layout.ONE_GRID, indexer, values.length, () -> new double[] {1, 2})) {
      return TileSearch.of(FIELD, TileGrid.webMercator(0))
          .withStats(WEIGHT, NumericUtils::sortableLongToDouble)
          .search(index.searcher)
          .stats(0, WEIGHT);
    }
  }

  @Test
  void anAbsentFieldHasNoValuesAndAWrongOneIsNamed() throws IOException {
    try (TestIndex index = index(Layout.ONE_GRID, new Random(1))) {
      TileSearch search = TileSearch.of(FIELD, TileGrid.webMercator(0));
      Tiles tiles = search.withStats("absent").search(index.searcher);
      assertEquals(of(DoubleStream.empty()), tiles.stats(0, "absent"));
      assertEquals(Double.NaN, tiles.stats(0, "absent").average());
      assertNames("withStats(\"price\")", () -> tiles.stats(0, PRICE));
      assertNames("withTerms(\"colour\")", () -> tiles.terms(0, COLOUR, 1));
      assertNames("'price'", () -> search.withTerms(PRICE).search(index.searcher));
      assertNames("'tag'", () -> search.withStats("tag").search(index.searcher));
    }
  }

  private static void assertNames(String text, Executable call) {
    String message = assertThrows(IllegalStateException.class, call).getMessage();
    assertTrue(message.contains(text), message);
  }
}
