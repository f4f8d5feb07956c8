// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.inuse;

import static org.gridfile.benchmarks.inuse.InUseIndex.FIELD;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.util.IOSupplier;
import org.gridfile.benchmarks.data.DataSet;
import org.gridfile.benchmarks.data.StockNearest;
import org.gridfile.benchmarks.inuse.InUseTable.Rival;
import org.gridfile.benchmarks.inuse.InUseTable.Stock;
import org.gridfile.benchmarks.report.Report;
import org.gridfile.query.GridLatLonPoint;
import org.gridfile.query.internal.cache.MaskStore;
import org.gridfile.timing.Answer;
import org.gridfile.timing.Reach;
import org.gridfile.timing.Stopwatch;

/** Races nearest, the distance sort, tiles and a count against Lucene, on the index in use. */
public final class InUseSuite {
  /** A search of ours, on some index and under some filter. */
  private interface Search {
    Answer run(IndexSearcher searcher, Query filter, double[] probe) throws IOException;
  }

  private static final int CELLS = 1000;
  private static final int VIEW_SIDE = 32;

  /** Lucene's sort of a broad filter takes so long that it runs on only this many origins. */
  private static final int SLOW_PROBES = 6;

  private static final double[][] ONCE = new double[1][0];

  private final double[] places;
  private final IndexSearcher bkd;
  private final IndexSearcher twin;
  private final IndexSearcher single;
  private final IOSupplier<IndexSearcher> refreshed;
  private final Stopwatch stopwatch;
  private final Report report;
  private final String dataTitle;
  private final Random random;

  /** The searchers are of the same documents: as BKD trees, twin grids and single grids. */
  public InUseSuite(
      DataSet data, List<IndexSearcher> searchers, Stopwatch stopwatch, long seed, Report report) {
    places = data.points().coordinates();
    dataTitle = data.title();
    bkd = searchers.get(0);
    twin = searchers.get(1);
    single = searchers.get(2);
    refreshed = RefreshedReader.searchers(twin.getIndexReader());
    this.stopwatch = stopwatch;
    this.report = report;
    random = new Random(seed);
  }

  public void run() throws IOException {
    MaskStore before = MaskStore.getDefault();
    try {
      nearest();
      tiles();
      zooms();
      pans();
      count();
    } finally {
      MaskStore.setDefault(before);
    }
  }

  private InUseTable table(String title, List<State> columns) {
    return new InUseTable(title + ": " + dataTitle, columns, bkd, stopwatch, report);
  }

  private static List<State> allBut(State... unused) {
    return Stream.of(State.values()).filter(state -> !List.of(unused).contains(state)).toList();
  }

  private Query query(Filter filter) {
    return filter.query(places.length / 2);
  }

  /** Returns data points away from the far continent. */
  private double[][] origins(int count) {
    return Stream.generate(() -> 2 * random.nextInt(places.length / 2))
        .map(at -> new double[] {places[at], places[at + 1]})
        .filter(p -> !InUseIndex.isOnContinent(p[0], p[1]))
        .limit(count)
        .toArray(double[][]::new);
  }

  private void nearest() throws IOException {
    double[][] origins = origins(1024);
    InUseTable table = table("Ten nearest", allBut(State.NEW_ZOOM));
    for (Filter filter : Filter.values()) {
      // Lucene's nearest search takes no filter.
      Stock stock = filter == Filter.NONE ? stockNearest(10) : stockSort(filter, 10);
      table.race(
          filter.label + ": nearest",
          probes(origins, filter),
          stock,
          rivals(query(filter), nearest(10)));
    }
    // The sort keeps nothing from one search to the next.
    table =
        table(
            "Ten by the distance sort",
            allBut(State.EMPTY_CACHE, State.AFTER_A_REFRESH, State.NEW_ZOOM));
    for (Filter filter : Filter.values()) {
      table.race(
          filter.label + ": sort",
          probes(origins, filter),
          stockSort(filter, 10),
          rivals(query(filter), sort(10)));
    }
    table = table("Many hits, with no filter", List.of(State.REPEATS));
    int many = 100_000;
    double[][] two = Arrays.copyOf(origins, 2);
    table.race("100,000 nearest", two, stockNearest(many), rivals(null, nearest(many)));
    table.race("100,000 by the sort", two, stockSort(Filter.NONE, many), rivals(null, sort(many)));
  }

  /** Where searches take milliseconds, fewer origins keep a pass short. */
  private static double[][] probes(double[][] origins, Filter filter) {
    return filter == Filter.FAR ? Arrays.copyOf(origins, 24) : origins;
  }

  private static Search nearest(int n) {
    return (searcher, filter, p) ->
        Answer.of(GridLatLonPoint.nearest(searcher, FIELD, p[0], p[1], n, filter));
  }

  private static Search sort(int n) {
    return (searcher, filter, p) ->
        sorted(searcher, filter, n, GridLatLonPoint.newDistanceSort(FIELD, p[0], p[1]));
  }

  private static Stock stockNearest(int n) {
    return new Stock(
        "Nearest search",
        (searcher, p) -> Answer.of(StockNearest.search(searcher, FIELD, p[0], p[1], n)),
        false);
  }

  private Stock stockSort(Filter filter, int n) {
    Query query = query(filter);
    // Close ratios need both sides to take turns on the same origins, whose costs differ widely.
    boolean isClose = filter.isRare() || filter == Filter.FAR;
    return new Stock(
        "Distance sort",
        (searcher, p) ->
            sorted(searcher, query, n, LatLonDocValuesField.newDistanceSort(FIELD, p[0], p[1])),
        query != null,
        isClose ? Integer.MAX_VALUE : SLOW_PROBES,
        new Rival(State.EMPTY_CACHE, p -> nearest(n).run(twin, query, p)));
  }

  @SuppressWarnings("deprecation") // Lucene 9 has no shared MatchAllDocsQuery
  private static Answer sorted(IndexSearcher searcher, Query filter, int n, SortField field)
      throws IOException {
    Query query = filter != null ? filter : new MatchAllDocsQuery();
    return Answer.of(searcher.search(query, n, new Sort(field)));
  }

  private void tiles() throws IOException {
    int zoom = 0;
    while (zoom < 10 && world(zoom).search(twin, null, false).hits() < 0.6 * CELLS) {
      zoom++;
    }
    View world = world(zoom);
    for (boolean centroids : new boolean[] {false, true}) {
      String kind = centroids ? "centroids" : "counts";
      InUseTable table = table("The world's " + kind + " at zoom " + zoom, List.of(State.values()));
      for (Filter filter : Filter.values()) {
        Query query = query(filter);
        List<Rival> rivals =
            rivals(
                query, (searcher, accepted, probe) -> world.search(searcher, accepted, centroids));
        rivals.add(newZoom(query, world, centroids));
        Stock scan =
            new Stock(
                world.scanName(),
                (searcher, probe) -> world.scan(searcher, query, centroids),
                query != null);
        table.race(filter.label + ": " + kind, ONCE, scan, rivals);
      }
    }
  }

  /** The filter is known, but the cache has counted no cell of this zoom. */
  private Rival newZoom(Query filter, View view, boolean centroids) {
    AtomicInteger uses = new AtomicInteger();
    return new Rival(
        State.NEW_ZOOM,
        probe ->
            uses.incrementAndGet() < InUseTable.WARM_USES
                ? view.search(twin, filter, centroids)
                : view.search(twin, view.unseenGrid(), filter, centroids));
  }

  private static View world(int zoom) {
    return new View(zoom, 1 << zoom, 0, 0);
  }

  private void zooms() throws IOException {
    InUseTable table = table("Counts in a view of 32 by 32 tiles", List.of(State.EMPTY_CACHE));
    for (int zoom = 0; zoom <= 18; zoom++) {
      zoom(table, "Zoom " + zoom, views(zoom, zoom <= 5 ? 1 : zoom <= 10 ? 4 : 32));
    }
    table = table("Counts in the whole world", List.of(State.EMPTY_CACHE));
    for (int zoom : new int[] {9, 12, 18}) {
      if (report.selects("Zoom " + zoom + " of the world")) {
        zoom(table, "Zoom " + zoom + " of the world", List.of(world(zoom)));
      }
    }
  }

  private void zoom(InUseTable table, String name, List<View> views) throws IOException {
    for (Filter filter : List.of(Filter.NONE, Filter.TENTH)) {
      countIn(table, name + ": " + filter.label, views, query(filter));
    }
  }

  /** Counts in views of one zoom that take turns, as a map that is dragged. */
  private void pans() throws IOException {
    InUseTable table = table("Counts in a box that moves, at zoom 8", List.of(State.REPEATS));
    for (Filter filter : List.of(Filter.NONE, Filter.HALF, Filter.TENTH)) {
      countIn(table, filter.label + ": pans", views(8, 8), query(filter));
    }
  }

  private List<View> views(int zoom, int count) {
    return Arrays.stream(origins(count)).map(p -> new View(zoom, VIEW_SIDE, p[0], p[1])).toList();
  }

  private void countIn(InUseTable table, String row, List<View> views, Query filter)
      throws IOException {
    double[][] probes = new double[views.size()][];
    Arrays.setAll(probes, i -> new double[] {i});
    table.race(
        row,
        probes,
        new Stock(
            views.get(0).scanName(),
            (searcher, p) -> views.get((int) p[0]).scan(searcher, filter, false),
            true),
        rivals(
            filter,
            (searcher, accepted, p) -> views.get((int) p[0]).search(searcher, accepted, false)));
  }

  private void count() throws IOException {
    InUseTable table = table("Counting a box of 10%", allBut(State.FIRST_USE, State.NEW_ZOOM));
    String row = "Count";
    if (!table.selects(row)) {
      return;
    }
    double[][] boxes = origins(16);
    for (int i = 0; i < boxes.length; i++) {
      double[] p = boxes[i];
      int target = twin.getIndexReader().numDocs() / 10;
      boxes[i] = box(p, Reach.find(twin, target, 20, reach -> gridBox(box(p, reach))));
    }
    table.race(
        row,
        boxes,
        new Stock(
            "Box query",
            (searcher, b) ->
                Answer.count(searcher, LatLonPoint.newBoxQuery(FIELD, b[0], b[1], b[2], b[3])),
            true),
        rivals(null, (searcher, none, b) -> Answer.count(searcher, gridBox(b))));
  }

  private static double[] box(double[] p, double reach) {
    return new double[] {
      Math.max(-90, p[0] - reach),
      Math.min(90, p[0] + reach),
      Math.max(-180, p[1] - reach),
      Math.min(180, p[1] + reach)
    };
  }

  private static Query gridBox(double[] b) {
    return GridLatLonPoint.newBoxQuery(FIELD, b[0], b[1], b[2], b[3]);
  }

  private List<Rival> rivals(Query filter, Search search) {
    List<Rival> rivals = new ArrayList<>();
    rivals.add(new Rival(State.EMPTY_CACHE, p -> search.run(twin, filter, p)));
    if (filter != null) {
      rivals.add(new Rival(State.FIRST_USE, p -> search.run(twin, new UnseenQuery(filter), p)));
    }
    rivals.add(new Rival(State.AFTER_A_REFRESH, p -> search.run(refreshed.get(), filter, p)));
    rivals.add(new Rival(State.REPEATS, p -> search.run(twin, filter, p)));
    rivals.add(new Rival(State.SINGLE_GRID, p -> search.run(single, filter, p)));
    rivals.add(new Rival(State.BKD_SEGMENTS, p -> search.run(bkd, filter, p)));
    return rivals;
  }
}
