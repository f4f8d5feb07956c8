// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.gridfile.query.TestIndex.FIELD;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.ShapeField.QueryRelation;
import org.apache.lucene.geo.LatLonGeometry;
import org.apache.lucene.geo.Rectangle;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryCachingPolicy;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopFieldCollectorManager;
import org.apache.lucene.util.SloppyMath;
import org.gridfile.query.internal.match.Rewriter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs every kind of search on a {@link RandomIndex} with the query cache on, against BKD or brute
 * force. Each search is repeated, since caches fill and plans change from one use to the next.
 */
class RandomSearchesTest {
  private static final int INDEXES = 16;
  private static final int SEARCHES = 24;
  private static final int USES = 4;

  private Random random;
  private RandomIndex index;
  private RandomQueries queries;

  /** Checks one use of a search. */
  @FunctionalInterface
  private interface Check {
    void run(IndexSearcher searcher) throws IOException;
  }

  /** Draws a search under a filter, and works out its answer. */
  @FunctionalInterface
  private interface Kind {
    Check draw(Filter filter) throws IOException;
  }

  /**
   * A filter as Lucene's query, and the live documents with points that it accepts.
   *
   * @param given what the search under test gets: that query, a rewritten one, or null for all
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared or hashed
  private record Filter(Query stock, Query given, int[] docs) {}

  static IntStream indexes() {
    return IntStream.range(0, INDEXES);
  }

  @ParameterizedTest
  @MethodSource("indexes")
  void repeatedSearchesMatchBkdOrBruteForce(int number) throws IOException {
    random = Seeds.random(7919L * number);
    List<Kind> kinds =
        List.of(this::query, this::nearest, this::sort, this::tiles, this::heatMap, this::zones);
    try (RandomIndex opened = new RandomIndex(random)) {
      index = opened;
      queries = new RandomQueries(index, random);
      IndexSearcher searcher = cachingSearcher();
      Filter filter = filter();
      for (int search = 0; search < SEARCHES; search++) {
        // Different searches under one filter share what is cached for it.
        filter = random.nextInt(4) == 0 ? filter : filter();
        searcher = random.nextBoolean() ? searcher : cachingSearcher();
        Check check = kinds.get(search % kinds.size()).draw(filter);
        for (int use = 0; use < USES; use++) {
          try {
            check.run(searcher);
          } catch (AssertionError | RuntimeException e) {
            throw new AssertionError(
                "search " + search + ", use " + use + ", filter " + filter.given(), e);
          }
        }
      }
    }
  }

  private IndexSearcher cachingSearcher() {
    IndexSearcher searcher =
        random.nextInt(4) == 0 ? Searches.sliced(index.reader) : new IndexSearcher(index.reader);
    float skipFactor = random.nextBoolean() ? Float.POSITIVE_INFINITY : 10;
    searcher.setQueryCache(
        new LRUQueryCache(random.nextBoolean() ? 2 : 100, 1 << 24, leaf -> true, skipFactor));
    boolean always = random.nextBoolean();
    // Its own generator, so that threads do not disturb the searches that are drawn later.
    Random coin = new Random(random.nextLong());
    searcher.setQueryCachingPolicy(
        new QueryCachingPolicy() {
          @Override
          public void onUse(Query query) {}

          @Override
          public boolean shouldCache(Query query) {
            return always || coin.nextBoolean();
          }
        });
    return searcher;
  }

  private Filter filter() throws IOException {
    if (random.nextInt(3) == 0) {
      return new Filter(TestIndex.everything(), null, withPoints(TestIndex.everything()));
    }
    Query stock = random.nextInt(4) == 0 ? queries.nothing() : queries.any();
    return new Filter(stock, random.nextBoolean() ? stock : rewrite(stock), withPoints(stock));
  }

  private int[] withPoints(Query stock) throws IOException {
    return Arrays.stream(index.hits(stock)).filter(doc -> index.points(doc).length > 0).toArray();
  }

  private Query rewrite(Query stock) {
    Query ours =
        random.nextBoolean() ? GridQueries.rewrite(stock) : GridQueries.withDocValues(stock);
    return random.nextBoolean() ? ours : Rewriter.asRoot(ours);
  }

  private Check query(Filter filter) throws IOException {
    Query shape = queries.spatial();
    Query stock =
        switch (random.nextInt(3)) {
          case 0 -> shape;
          case 1 -> queries.join(shape, filter.stock());
          default -> queries.join(filter.stock(), shape);
        };
    Query ours = rewrite(stock);
    int[] hits = index.hits(stock);
    int n = 1 + random.nextInt(20);
    int[] top = Searches.docs(index.bkd().search(stock, n));
    return searcher -> {
      // Whichever comes first fills the cache.
      for (int turn = random.nextInt(3), end = turn + 3; turn < end; turn++) {
        switch (turn % 3) {
          case 0 -> assertEquals(hits.length, searcher.count(ours), ours::toString);
          case 1 -> assertArrayEquals(top, Searches.docs(searcher.search(ours, n)), ours::toString);
          default ->
              assertArrayEquals(
                  hits,
                  Arrays.stream(Searches.collect(searcher, ours)).sorted().toArray(),
                  ours::toString);
        }
      }
    };
  }

  private Check nearest(Filter filter) {
    double[] origin = queries.place();
    int n = 1 + random.nextInt(random.nextInt(4) == 0 ? 500 : 10);
    record Hit(int doc, double sortKey) {}
    List<String> expected =
        Arrays.stream(filter.docs())
            .mapToObj(doc -> new Hit(doc, leastSortKey(origin, doc)))
            .sorted(Comparator.comparingDouble(Hit::sortKey))
            .limit(n)
            .map(hit -> hit.doc() + "[" + SloppyMath.haversinMeters(hit.sortKey()) + "]")
            .toList();
    return searcher ->
        assertEquals(
            expected,
            describe(
                GridLatLonPoint.nearest(searcher, FIELD, origin[0], origin[1], n, filter.given())));
  }

  private double leastSortKey(double[] origin, int doc) {
    return Arrays.stream(index.points(doc))
        .mapToDouble(point -> LatLonQueriesTest.sortKey(origin, point))
        .min()
        .orElseThrow();
  }

  private static List<String> describe(TopDocs top) {
    return Arrays.stream(top.scoreDocs)
        .map(hit -> hit.doc + Arrays.toString(((FieldDoc) hit).fields))
        .toList();
  }

  private Check sort(Filter filter) throws IOException {
    double[] origin = queries.place();
    int n = 1 + random.nextInt(20);
    int threshold = random.nextBoolean() ? 1 : 1000;
    // Lucene's sort refuses a field without doc values, so give it one that does not exist.
    String field = index.hasDocValues ? FIELD : "absent";
    SortField stock = LatLonDocValuesField.newDistanceSort(field, origin[0], origin[1]);
    Sort ours = new Sort(GridLatLonPoint.newDistanceSort(field, origin[0], origin[1]));
    List<String> expected = describe(index.bkd().search(filter.stock(), n, new Sort(stock)));
    Query query = filter.given() == null ? filter.stock() : filter.given();
    return searcher ->
        assertEquals(
            expected,
            describe(
                searcher.search(query, new TopFieldCollectorManager(ours, n, null, threshold))));
  }

  private Check tiles(Filter filter) {
    TileOracle.Grid grid = TileOracle.anyGrid(random);
    Rectangle box = queries.box();
    boolean centroids = random.nextInt(3) == 0;
    boolean bounds = random.nextInt(3) == 0;
    return searcher -> {
      TileSearch search =
          TileSearch.of(FIELD, grid.grid())
              .box(box.minLat, box.maxLat, box.minLon, box.maxLon)
              .filter(filter.given());
      search = centroids ? search.withCentroids() : search;
      search = bounds ? search.withBounds() : search;
      Stream<double[][]> docs = Arrays.stream(filter.docs()).mapToObj(index::points);
      TileOracle.assertTiles(docs, grid, box, search.search(searcher), centroids, bounds);
    };
  }

  private Check heatMap(Filter filter) {
    Rectangle box = queries.box();
    int rows = 1 + random.nextInt(40);
    int columns = 1 + random.nextInt(40);
    int[] expected = new int[rows * columns];
    for (int doc : filter.docs()) {
      Arrays.stream(index.points(doc))
          .mapToInt(point -> cell(box, rows, columns, point))
          .filter(cell -> cell >= 0)
          .distinct()
          .forEach(cell -> expected[cell]++);
    }
    return searcher -> {
      HeatMap map =
          GridLatLonPoint.heatMap(
              searcher,
              FIELD,
              box.minLat,
              box.maxLat,
              box.minLon,
              box.maxLon,
              rows,
              columns,
              filter.given());
      int[] counts = new int[expected.length];
      Arrays.setAll(counts, cell -> map.count(cell / columns, cell % columns));
      assertArrayEquals(expected, counts, box::toString);
    };
  }

  /** Returns a point's cell, counting row by row, or -1 if it is outside the box. */
  private static int cell(Rectangle box, int rows, int columns, double[] place) {
    double[] point = Places.stored(place);
    if (!LatLonQueriesTest.isInBox(box, point)) {
      return -1;
    }
    double west = point[1] < box.minLon ? box.minLon - 360 : box.minLon;
    double east = point[1] > box.maxLon ? box.maxLon + 360 : box.maxLon;
    return interval(point[0], box.minLat, box.maxLat, rows) * columns
        + interval(point[1], west, east, columns);
  }

  private static int interval(double value, double min, double max, int intervals) {
    int interval = intervals - 1;
    while (interval > 0 && min + (max - min) * interval / intervals > value) {
      interval--;
    }
    return interval;
  }

  private Check zones(Filter filter) throws IOException {
    List<LatLonGeometry[]> shapes = new ArrayList<>();
    List<List<Integer>> expected = new ArrayList<>();
    for (int zones = 1 + random.nextInt(12); zones > 0; zones--) {
      LatLonGeometry[] zone = new LatLonGeometry[random.nextInt(5) == 0 ? 2 : 1];
      Arrays.setAll(zone, i -> queries.geometry());
      shapes.add(zone);
      expected.add(
          Arrays.stream(
                  index.hits(LatLonPoint.newGeometryQuery(FIELD, QueryRelation.INTERSECTS, zone)))
              .filter(doc -> Arrays.binarySearch(filter.docs(), doc) >= 0)
              .boxed()
              .toList());
    }
    ZoneSearch search = ZoneSearch.of(FIELD, Zones.latLon(shapes)).filter(filter.given());
    return searcher -> {
      assertArrayEquals(expected.stream().mapToInt(List::size).toArray(), search.count(searcher));
      List<List<Integer>> found = new ArrayList<>();
      shapes.forEach(zone -> found.add(new ArrayList<>()));
      search.forEachPair(searcher, (zone, doc) -> found.get(zone).add(doc));
      found.forEach(docs -> docs.sort(null));
      assertEquals(expected, found);
    };
  }
}
