// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.inuse;

import static org.gridfile.benchmarks.inuse.InUseIndex.FIELD;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
import org.gridfile.benchmarks.report.Ratios;
import org.gridfile.benchmarks.report.Report;
import org.gridfile.benchmarks.report.Result;
import org.gridfile.query.GridLatLonPoint;
import org.gridfile.query.internal.cache.MaskStore;
import org.gridfile.timing.Answer;
import org.gridfile.timing.Reach;
import org.gridfile.timing.Stopwatch;
import org.gridfile.timing.Stopwatch.Runner;

/** Races nearest, the distance sort, tiles and a count against Lucene, on the index in use. */
public final class InUseSuite {
  /** What a search finds in the cache of masks, and on which index. First requests come first. */
  private enum State {
    EMPTY_CACHE("Empty cache"),
    FIRST_USE("First use"),
    AFTER_A_REFRESH("After a refresh"),
    NEW_ZOOM("New zoom"),
    REPEATS("Repeats"),
    SINGLE_GRID("Single grid"),
    BKD_SEGMENTS("BKD segments");

    private final String heading;

    State(String heading) {
      this.heading = heading;
    }

    /** Returns the name of a row's figure in this state, for the CSV and for {@code --only}. */
    String label(String row) {
      return row + ", " + (this == BKD_SEGMENTS ? heading : heading.toLowerCase(Locale.ROOT));
    }
  }

  /** A search of ours, on some index and under some filter. */
  private interface Search {
    Answer run(IndexSearcher searcher, Query filter, double[] probe) throws IOException;
  }

  /**
   * Lucene's way of doing a job.
   *
   * @param probes the most probes that it runs on
   * @param standIn gives the expected answers to the other probes
   */
  private record Stock(String name, Runner runner, int probes, Runner standIn) {
    Stock(String name, Runner runner) {
      this(name, runner, Integer.MAX_VALUE, runner);
    }
  }

  /** One way of running a search, with a cache of masks to itself. */
  private record Rival(State state, MaskStore masks, Runner runner) implements Runner {
    Rival(State state, Runner runner) {
      this(state, new MaskStore(64 << 20, bytes -> {}), runner);
    }

    @Override
    public Answer run(double[] probe) throws IOException {
      MaskStore.setDefault(masks);
      if (state == State.EMPTY_CACHE) {
        masks.clear();
      }
      return runner.run(probe);
    }
  }

  private static final int CELLS = 1000;
  private static final int VIEW_SIDE = 32;

  /** Lucene's sort of a broad filter takes so long that it runs on only this many origins. */
  private static final int SLOW_PROBES = 6;

  /** The masks and memos of a broad filter are made within so many uses. */
  private static final int WARM_USES = 24;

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

  /** The columns of the current table. */
  private List<State> states;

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

  /** Starts a table with a column for each state. */
  private void start(String title, List<State> columns) {
    states = columns;
    List<String> head = new ArrayList<>(List.of("Against", "Hits", "Lucene"));
    states.forEach(state -> head.add(state.heading));
    if (states.contains(State.REPEATS)) {
      head.add("Cache");
    }
    report.start(title + ": " + dataTitle, head);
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
    start("Ten nearest", allBut(State.NEW_ZOOM));
    for (Filter filter : Filter.values()) {
      // Lucene's nearest search takes no filter.
      Stock stock = filter == Filter.NONE ? stockNearest(10) : stockSort(filter, 10);
      race(
          filter.label + ": nearest",
          probes(origins, filter),
          stock,
          rivals(query(filter), nearest(10)));
    }
    // The sort keeps nothing from one search to the next.
    start(
        "Ten by the distance sort",
        allBut(State.EMPTY_CACHE, State.AFTER_A_REFRESH, State.NEW_ZOOM));
    for (Filter filter : Filter.values()) {
      race(
          filter.label + ": sort",
          probes(origins, filter),
          stockSort(filter, 10),
          rivals(query(filter), sort(10)));
    }
    start("Many hits, with no filter", List.of(State.REPEATS));
    int many = 100_000;
    double[][] two = Arrays.copyOf(origins, 2);
    race("100,000 nearest", two, stockNearest(many), rivals(null, nearest(many)));
    race("100,000 by the sort", two, stockSort(Filter.NONE, many), rivals(null, sort(many)));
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

  private Stock stockNearest(int n) {
    return new Stock(
        "Nearest search", p -> Answer.of(StockNearest.search(bkd, FIELD, p[0], p[1], n)));
  }

  private Stock stockSort(Filter filter, int n) {
    Query query = query(filter);
    // Close ratios need both sides to take turns on the same origins, whose costs differ widely.
    boolean isClose = filter.isRare() || filter == Filter.FAR;
    return new Stock(
        "Distance sort",
        p -> sorted(bkd, query, n, LatLonDocValuesField.newDistanceSort(FIELD, p[0], p[1])),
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
      start("The world's " + kind + " at zoom " + zoom, List.of(State.values()));
      for (Filter filter : Filter.values()) {
        Query query = query(filter);
        List<Rival> rivals =
            rivals(
                query, (searcher, accepted, probe) -> world.search(searcher, accepted, centroids));
        rivals.add(newZoom(query, world, centroids));
        Stock scan = new Stock(world.scanName(), probe -> world.scan(bkd, query, centroids));
        race(filter.label + ": " + kind, ONCE, scan, rivals);
      }
    }
  }

  /** The filter is known, but the cache has counted no cell of this zoom. */
  private Rival newZoom(Query filter, View view, boolean centroids) {
    AtomicInteger uses = new AtomicInteger();
    return new Rival(
        State.NEW_ZOOM,
        probe ->
            uses.incrementAndGet() < WARM_USES
                ? view.search(twin, filter, centroids)
                : view.search(twin, view.unseenGrid(), filter, centroids));
  }

  private static View world(int zoom) {
    return new View(zoom, 1 << zoom, 0, 0);
  }

  private void zooms() throws IOException {
    start("Counts in a view of 32 by 32 tiles", List.of(State.EMPTY_CACHE));
    for (int zoom = 0; zoom <= 18; zoom++) {
      zoom("Zoom " + zoom, views(zoom, zoom <= 5 ? 1 : zoom <= 10 ? 4 : 32));
    }
    start("Counts in the whole world", List.of(State.EMPTY_CACHE));
    for (int zoom : new int[] {9, 12, 18}) {
      if (report.selects("Zoom " + zoom + " of the world")) {
        zoom("Zoom " + zoom + " of the world", List.of(world(zoom)));
      }
    }
  }

  private void zoom(String name, List<View> views) throws IOException {
    for (Filter filter : List.of(Filter.NONE, Filter.TENTH)) {
      countIn(name + ": " + filter.label, views, query(filter));
    }
  }

  /** Counts in views of one zoom that take turns, as a map that is dragged. */
  private void pans() throws IOException {
    start("Counts in a box that moves, at zoom 8", List.of(State.REPEATS));
    for (Filter filter : List.of(Filter.NONE, Filter.HALF, Filter.TENTH)) {
      countIn(filter.label + ": pans", views(8, 8), query(filter));
    }
  }

  private List<View> views(int zoom, int count) {
    return Arrays.stream(origins(count)).map(p -> new View(zoom, VIEW_SIDE, p[0], p[1])).toList();
  }

  private void countIn(String row, List<View> views, Query filter) throws IOException {
    double[][] probes = new double[views.size()][];
    Arrays.setAll(probes, i -> new double[] {i});
    race(
        row,
        probes,
        new Stock(views.get(0).scanName(), p -> views.get((int) p[0]).scan(bkd, filter, false)),
        rivals(
            filter,
            (searcher, accepted, p) -> views.get((int) p[0]).search(searcher, accepted, false)));
  }

  private void count() throws IOException {
    start("Counting a box of 10%", allBut(State.FIRST_USE, State.NEW_ZOOM));
    String row = "Count";
    if (states.stream().noneMatch(state -> report.selects(state.label(row)))) {
      return;
    }
    double[][] boxes = origins(16);
    for (int i = 0; i < boxes.length; i++) {
      double[] p = boxes[i];
      int target = twin.getIndexReader().numDocs() / 10;
      boxes[i] = box(p, Reach.find(twin, target, 20, reach -> gridBox(box(p, reach))));
    }
    race(
        row,
        boxes,
        new Stock(
            "Box query",
            b -> Answer.count(bkd, LatLonPoint.newBoxQuery(FIELD, b[0], b[1], b[2], b[3]))),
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

  /** Checks and times the rivals that are selected and have a column in the current table. */
  private void race(String row, double[][] probes, Stock stock, List<Rival> all)
      throws IOException {
    List<Rival> rivals =
        all.stream()
            .filter(rival -> states.contains(rival.state) && report.selects(rival.state.label(row)))
            .toList();
    if (rivals.isEmpty()) {
      return;
    }
    double hits = check(row, probes, stock, rivals);
    List<Runner> runners = new ArrayList<>(rivals);
    boolean together = stock.probes >= probes.length;
    if (together) {
      runners.add(stock.runner);
    }
    double[] nanos = stopwatch.time(probes, runners);
    double theirs =
        together
            ? nanos[rivals.size()]
            : stopwatch.time(Arrays.copyOf(probes, stock.probes), List.of(stock.runner))[0];
    Map<State, String> ratios = new EnumMap<>(State.class);
    double kilobytes = Double.NaN;
    for (int i = 0; i < rivals.size(); i++) {
      Rival rival = rivals.get(i);
      String name = rival.state.label(row);
      Result result = Result.timed(name, hits, theirs, nanos[i], Double.NaN);
      report.record(stock.name, result);
      ratios.put(rival.state, Ratios.format(result.ratio()));
      if (rival.state == State.REPEATS) {
        kilobytes = (double) rival.masks.bytes() / 1024;
        report.record("", Result.of(name + ": cache", "KB", Double.NaN, kilobytes));
      }
      rival.masks.clear();
    }
    String time = Report.figure(theirs / 1e3, Result.MICROS);
    List<String> cells = new ArrayList<>(List.of(stock.name, Report.whole(hits), time));
    states.forEach(state -> cells.add(ratios.getOrDefault(state, "")));
    cells.add(Report.figure(kilobytes, "KB"));
    report.print(row, cells);
  }

  /** Returns the mean hits, after checking every rival's answer to every probe. */
  private static double check(String row, double[][] probes, Stock stock, List<Rival> rivals)
      throws IOException {
    IdentityHashMap<double[], Answer> expected = new IdentityHashMap<>();
    for (int i = 0; i < probes.length; i++) {
      expected.put(probes[i], (i < stock.probes ? stock.runner : stock.standIn).run(probes[i]));
    }
    double hits = 0;
    for (Rival rival : rivals) {
      // What the later uses answer from the cache is checked too.
      boolean isRepeated = rival.state != State.EMPTY_CACHE && rival.state != State.FIRST_USE;
      int uses = probes.length == 1 && isRepeated ? 1 + WARM_USES : 1;
      for (int use = 0; use < uses; use++) {
        hits =
            Stopwatch.check(rival.state.label(row), probes, expected::get, rival, Answer::equals);
      }
    }
    return hits;
  }
}
