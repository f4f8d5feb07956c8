// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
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
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.SortedNumericDocValuesField;
import org.apache.lucene.document.SortedSetDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.geo.GeoEncodingUtils;
import org.apache.lucene.geo.Point;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;
import org.gridfile.codec.GridFileCodec;
import org.gridfile.query.Stats;
import org.gridfile.query.TileGrid;
import org.gridfile.query.host.CellCollector.Subs;
import org.gridfile.query.host.HostAggregation.Hits;
import org.gridfile.query.host.HostMetric.Statistic;
import org.gridfile.query.host.Selection.Order;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Metrics, pages and the host's own sub-aggregations, against a look at each document. */
class HostMetricsTest {
  private static final int SEGMENT = 9000;
  private static final int TAGS = 12;

  /** Every segment has every tag, so its own ordinals serve as the global ones. */
  private static final List<HostMetric> METRICS =
      List.of(
          speed(Statistic.values()),
          new HostMetric.Terms("tag", leaf -> DocValues.getSortedSet(leaf.reader(), "tag")),
          new HostMetric.Centroid(),
          speed(Statistic.MAX),
          speed(Statistic.SUM, Statistic.MIN),
          speed(Statistic.COUNT));

  /** The field "one" has the first of a document's points, and "all" has them all. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Sighting(List<Point> points, long[] speeds, int[] tags, boolean live) {
    List<Point> in(String field) {
      return field.equals("one") ? points.stream().limit(1).toList() : points;
    }
  }

  /** Some cells, and the keys of those that hold a point. */
  private record Layout(HostCells cells, Selection selection, Function<Point, LongStream> keys) {}

  private static final List<Sighting> SIGHTINGS = new ArrayList<>();
  private static IndexSearcher searcher;

  private final Random random = new Random(2);

  /** Writes two grids and a tree. */
  @BeforeAll
  static void index() throws IOException {
    Random random = new Random(1);
    Directory directory = new ByteBuffersDirectory();
    for (int segment = 0; segment < 3; segment++) {
      IndexWriterConfig config = new IndexWriterConfig().setMergePolicy(NoMergePolicy.INSTANCE);
      if (segment != 1) {
        config.setCodec(GridFileCodec.builder().build());
      }
      try (IndexWriter writer = new IndexWriter(directory, config)) {
        for (int i = 0; i < SEGMENT; i++) {
          int most = segment == 0 ? 1 : 3;
          Sighting sighting =
              new Sighting(
                  Stream.generate(() -> point(random)).limit(random.nextInt(most + 1)).toList(),
                  random.longs(random.nextInt(most + 1), -400, 400).toArray(),
                  random.ints(random.nextInt(most + 1), 0, TAGS).distinct().toArray(),
                  random.nextInt(15) > 0);
          writer.addDocument(document(sighting));
        }
        writer.deleteDocuments(new Term("live", "false"));
      }
    }
    searcher = new IndexSearcher(DirectoryReader.open(directory));
    searcher.setQueryCache(null);
  }

  @AfterAll
  static void close() throws IOException {
    searcher.getIndexReader().close();
  }

  private static HostMetric speed(Statistic... statistics) {
    return new HostMetric.Numbers("speed", value -> value / 4.0, Set.of(statistics));
  }

  private static Point point(Random random) {
    double latitude = random.nextBoolean() ? random.nextDouble(-90, 90) : random.nextDouble(40, 41);
    return new Point(
        GeoEncodingUtils.decodeLatitude(GeoEncodingUtils.encodeLatitude(latitude)),
        GeoEncodingUtils.decodeLongitude(
            GeoEncodingUtils.encodeLongitude(random.nextDouble(-180, 180))));
  }

  private static Document document(Sighting sighting) {
    Document document = new Document();
    for (String field : List.of("one", "all")) {
      for (Point point : sighting.in(field)) {
        document.add(new LatLonPoint(field, point.getLat(), point.getLon()));
        document.add(new LatLonDocValuesField(field, point.getLat(), point.getLon()));
      }
    }
    for (long speed : sighting.speeds) {
      document.add(new SortedNumericDocValuesField("speed", speed));
    }
    for (int tag : sighting.tags) {
      document.add(new SortedSetDocValuesField("tag", tag(tag)));
    }
    for (int divisor : new int[] {1, 2, 300}) {
      if (SIGHTINGS.size() % divisor == 0) {
        document.add(new StringField("divisor", "" + divisor, Field.Store.NO));
      }
    }
    document.add(new StringField("live", "" + sighting.live, Field.Store.NO));
    SIGHTINGS.add(sighting);
    return document;
  }

  private static BytesRef tag(int number) {
    return new BytesRef("tag " + (char) ('a' + number));
  }

  @ParameterizedTest
  @EnumSource(Subs.class)
  void cellsHaveTheMetricsOfTheirDocumentsWhichSubAggregationsSeeOnceAndInOrder(Subs subs)
      throws IOException {
    for (int round = 0; round < 24; round++) {
      String field = random.nextBoolean() ? "one" : "all";
      Layout layout =
          switch (round % 4) {
            case 0 -> tiles(random.nextInt(5), Order.COUNT, Integer.MAX_VALUE, null, -180, 180);
            case 1 -> tiles(4, Order.COUNT, Integer.MAX_VALUE, null, 100, -120);
            case 2 -> boxes(field);
            default -> new Layout(HostCells.world(), Selection.ALL, point -> LongStream.of(0));
          };
      check(field, layout, subs, random.nextInt(3) == 0 ? Hits.PARTIAL : Hits.USED);
    }
  }

  @Test
  void pagesHoldTheFirstFilledTilesAfterTheirKeys() throws IOException {
    for (int round = 0; round < 40; round++) {
      int zoom = new int[] {0, 2, 7, 12, 29}[round % 5];
      Point any = point(random);
      Long after =
          round % 3 == 0 ? null : TileGrid.webMercator(zoom).key(any.getLat(), any.getLon());
      Order order = random.nextBoolean() ? Order.KEY_ASCENDING : Order.KEY_DESCENDING;
      boolean acrossDateline = random.nextBoolean();
      Layout page =
          tiles(
              zoom,
              order,
              1 << random.nextInt(9),
              after,
              acrossDateline ? 100 : -180,
              acrossDateline ? -120 : 180);
      check("one", page, round % 2 == 0 ? Subs.NOTHING : Subs.DOCUMENTS, Hits.UNUSED);
    }
  }

  @Test
  void aPageTakesMemoryForItsOwnTilesAndNotForTheWholeView() throws IOException {
    long whole = peakBytes(tiles(20, Order.COUNT, 50, null, -180, 180));
    for (Order order : List.of(Order.KEY_ASCENDING, Order.KEY_DESCENDING)) {
      long page = peakBytes(tiles(20, order, 50, null, -180, 180));
      assertTrue(page < whole / 10, page + " bytes, and " + whole + " for all tiles");
    }
  }

  private long peakBytes(Layout layout) throws IOException {
    AtomicLong held = new AtomicLong();
    AtomicLong peak = new AtomicLong();
    HostAggregation aggregation =
        new HostAggregation(
            "one", layout.cells, layout.selection, METRICS, null, Hits.UNUSED, false);
    try (CellCollector collector =
        new CellCollector(
            aggregation,
            searcher,
            () -> divisor(1),
            Subs.NOTHING,
            bytes -> peak.accumulateAndGet(held.addAndGet(bytes), Math::max))) {
      for (LeafReaderContext leaf : searcher.getLeafContexts()) {
        collector.segment(leaf, null);
      }
      assertEquals(50, collector.finish().size());
    }
    assertEquals(0, held.get());
    return peak.get();
  }

  private static Layout tiles(
      int zoom, Order order, int limit, Long after, double west, double east) {
    LongPredicate accepted = key -> key % 5 != 3;
    TileGrid grid = TileGrid.webMercator(zoom);
    return new Layout(
        HostCells.webMercator(zoom, null).box(-90, 90, west, east),
        new Selection(order, limit, accepted, after),
        point ->
            LongStream.of(grid.key(point.getLat(), point.getLon()))
                .filter(accepted)
                .filter(key -> west < east || point.getLon() >= west || point.getLon() <= east));
  }

  /** Returns boxes that overlap, and an empty one. */
  private static Layout boxes(String field) {
    double[] easts = {-170, 0, 90, -180};
    List<Query> boxes =
        Arrays.stream(easts)
            .mapToObj(east -> LatLonPoint.newBoxQuery(field, -90, 90, -180, east))
            .toList();
    return new Layout(
        HostCells.shapes(boxes, false),
        Selection.ALL,
        point -> LongStream.range(0, easts.length).filter(i -> point.getLon() <= easts[(int) i]));
  }

  private static Query divisor(int divisor) {
    return new TermQuery(new Term("divisor", "" + divisor));
  }

  private void check(String field, Layout layout, Subs subs, Hits hits) throws IOException {
    int divisor = new int[] {1, 2, 300}[random.nextInt(3)];
    Map<Long, List<Integer>> expected = new HashMap<>();
    for (int doc : hits(0, SIGHTINGS.size(), divisor)) {
      SIGHTINGS.get(doc).in(field).stream()
          .flatMapToLong(layout.keys)
          .distinct()
          .forEach(key -> expected.computeIfAbsent(key, unused -> new ArrayList<>()).add(doc));
    }
    HostAggregation aggregation =
        new HostAggregation(field, layout.cells, layout.selection, METRICS, null, hits, false);
    try (CellCollector collector =
        new CellCollector(aggregation, searcher, () -> divisor(divisor), subs, bytes -> {})) {
      Map<Long, List<Integer>> shown = collect(collector, divisor, subs);
      CellRows cells = collector.finish();
      if (layout.selection.order() != Order.ALL) {
        LongStream keys = IntStream.range(0, cells.size()).mapToLong(cells::key);
        assertEquals(
            selected(expected, layout.selection),
            (layout.selection.isPage() ? keys : keys.sorted()).boxed().toList());
      }
      for (int cell = 0; cell < cells.size(); cell++) {
        List<Integer> docs = expected.getOrDefault(cells.key(cell), List.of());
        assertMetrics(docs.stream().map(SIGHTINGS::get).toList(), field, cells, cell);
        assertEquals(
            subs == Subs.NOTHING ? List.of() : docs,
            shown.getOrDefault((long) cells.row(cell), List.of()));
      }
    }
  }

  private static int[] hits(int from, int to, int divisor) {
    return IntStream.range(from, to)
        .filter(doc -> doc % divisor == 0 && SIGHTINGS.get(doc).live)
        .toArray();
  }

  /** Goes through the segments as a host does, and returns the documents shown for each row. */
  private static Map<Long, List<Integer>> collect(CellCollector collector, int divisor, Subs subs)
      throws IOException {
    Map<Long, List<Integer>> shown = new HashMap<>();
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      int[] lastShown = {0};
      int[] scored = {-1};
      CellCollector.DocCollector docs =
          collector.segment(
              leaf,
              (doc, row) -> {
                assertTrue(doc >= lastShown[0], "a document comes late");
                assertTrue(
                    subs != Subs.SCORED_DOCUMENTS || doc == scored[0], "the scorer has moved on");
                lastShown[0] = doc;
                shown.computeIfAbsent(row, unused -> new ArrayList<>()).add(leaf.docBase + doc);
              });
      for (int doc :
          docs == null ? new int[0] : hits(leaf.docBase, leaf.docBase + SEGMENT, divisor)) {
        scored[0] = doc - leaf.docBase;
        docs.collect(scored[0]);
      }
      collector.flush();
      lastShown[0] = Integer.MAX_VALUE;
    }
    return shown;
  }

  private static List<Long> selected(Map<Long, List<Integer>> filled, Selection selection) {
    // Where the fullest are selected, the limit is above the number of cells.
    Comparator<Long> order =
        selection.order() == Order.KEY_DESCENDING
            ? Comparator.reverseOrder()
            : Comparator.naturalOrder();
    return filled.keySet().stream()
        .filter(key -> selection.after() == null || order.compare(key, selection.after()) > 0)
        .sorted(order)
        .limit(selection.limit())
        .toList();
  }

  private static void assertMetrics(List<Sighting> docs, String field, CellRows cells, int cell)
      throws IOException {
    assertEquals(docs.size(), cells.count(cell));

    DoubleSummaryStatistics speeds =
        docs.stream()
            .flatMapToLong(doc -> Arrays.stream(doc.speeds))
            .mapToDouble(speed -> speed / 4.0)
            .summaryStatistics();
    assertEquals(
        new Stats(speeds.getCount(), speeds.getSum(), speeds.getMin(), speeds.getMax()),
        cells.stats(cell, 0));
    double noMin = Double.POSITIVE_INFINITY;
    double noMax = Double.NEGATIVE_INFINITY;
    assertEquals(new Stats(0, 0, noMin, speeds.getMax()), cells.stats(cell, 3));
    assertEquals(new Stats(0, speeds.getSum(), speeds.getMin(), noMax), cells.stats(cell, 4));
    assertEquals(new Stats(speeds.getCount(), 0, noMin, noMax), cells.stats(cell, 5));

    int[] counts = new int[TAGS];
    docs.forEach(doc -> Arrays.stream(doc.tags).forEach(tag -> counts[tag]++));
    SortedMap<BytesRef, Integer> top = new TreeMap<>();
    IntStream.range(0, TAGS)
        .boxed()
        .filter(tag -> counts[tag] > 0)
        .sorted(Comparator.comparingInt(tag -> -counts[tag]))
        .limit(3)
        .forEach(tag -> top.put(tag(tag), counts[tag]));
    long other =
        Arrays.stream(counts).sum() - top.values().stream().mapToLong(count -> count).sum();
    assertEquals(new CellRows.TopTerms(top, other), cells.terms(cell, 1, 3));

    List<Point> points = docs.stream().flatMap(doc -> doc.in(field).stream()).toList();
    CellRows.Centroid centroid = cells.centroid(cell, 2);
    assertEquals(points.size(), centroid.points());
    assertEquals(
        points.stream().mapToDouble(Point::getLat).average().orElse(Double.NaN),
        centroid.latitude(),
        1e-9);
    assertEquals(
        points.stream().mapToDouble(Point::getLon).average().orElse(Double.NaN),
        centroid.longitude(),
        1e-9);
  }
}
