// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.inuse;

import static org.gridfile.benchmarks.inuse.InUseIndex.FIELD;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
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
import org.gridfile.query.GridLatLonPoint;
import org.gridfile.query.internal.cache.MaskStore;
import org.gridfile.timing.Answer;
import org.gridfile.timing.Reach;
import org.gridfile.timing.Stopwatch;
import org.gridfile.timing.Stopwatch.Runner;

/** Races nearest, the distance sort, tiles and a count against Lucene, on the index in use. */
public final class InUseSuite {
  /** Where the rows go. */
  public interface Table {
    /** Starts a table. */
    void title(String title);

    boolean selects(String row);

    void add(String row, String unit, double hits, double stock, double ours, double floor)
        throws IOException;
  }

  /** A search of ours, on some index and under some filter. */
  private interface Search {
    Answer run(IndexSearcher searcher, Query filter, double[] probe) throws IOException;
  }

  /** One way of running a search, with a cache of masks to itself. */
  private record Rival(String row, double floor, MaskStore masks, Runner runner) implements Runner {
    @Override
    public Answer run(double[] probe) throws IOException {
      MaskStore.setDefault(masks);
      return runner.run(probe);
    }

    boolean isRepeated() {
      return !row.endsWith("first use") && !row.endsWith("empty cache");
    }
  }

  private static final double NO_FLOOR = Double.NaN;
  private static final double FIRST_USE_FLOOR = 0.8;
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
  private final Table table;
  private final Random random;

  /** The searchers are of the same documents: as BKD trees, twin grids and single grids. */
  public InUseSuite(
      double[] places, List<IndexSearcher> searchers, Stopwatch stopwatch, long seed, Table table) {
    this.places = places;
    bkd = searchers.get(0);
    twin = searchers.get(1);
    single = searchers.get(2);
    refreshed = RefreshedReader.searchers(twin.getIndexReader());
    this.stopwatch = stopwatch;
    this.table = table;
    random = new Random(seed);
  }

  public void run() throws IOException {
    MaskStore before = MaskStore.getDefault();
    try {
      nearest();
      tiles();
      pans();
      zooms();
      count();
    } finally {
      MaskStore.setDefault(before);
    }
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
    table.title("Ten nearest, against Lucene's distance sort");
    double[][] origins = origins(1024);
    for (Filter filter : Filter.values()) {
      Query query = query(filter);
      String label = filter.label + ": ";
      List<Rival> rivals = new ArrayList<>();
      rivals.addAll(rivals(label + "nearest", query, nearest(10), NO_FLOOR, filter.nearestFloor));
      rivals.addAll(rivals(label + "sort", query, sort(10), FIRST_USE_FLOOR, filter.sortFloor));
      // The sort keeps nothing from one search to the next.
      rivals.removeIf(rival -> rival.row.matches(".*sort, (empty cache|after a refresh)"));
      // Where searches take milliseconds, fewer origins keep a pass short.
      double[][] probes = filter == Filter.FAR ? Arrays.copyOf(origins, 24) : origins;
      // Close ratios need both sides to take turns on the same origins, whose costs differ widely.
      boolean isClose = filter.isRare() || filter == Filter.FAR;
      race(probes, isClose ? probes.length : SLOW_PROBES, stockSort(query, 10), rivals);
    }
    int many = 100_000;
    race(
        Arrays.copyOf(origins, 2),
        2,
        stockSort(null, many),
        List.of(
            rival("100,000 nearest", NO_FLOOR, probe -> nearest(many).run(twin, null, probe)),
            rival("100,000 by the sort", NO_FLOOR, probe -> sort(many).run(twin, null, probe))));
  }

  private static Search nearest(int n) {
    return (searcher, filter, p) ->
        Answer.of(GridLatLonPoint.nearest(searcher, FIELD, p[0], p[1], n, filter));
  }

  private static Search sort(int n) {
    return (searcher, filter, p) ->
        sorted(searcher, filter, n, GridLatLonPoint.newDistanceSort(FIELD, p[0], p[1]));
  }

  private Runner stockSort(Query filter, int n) {
    return p -> sorted(bkd, filter, n, LatLonDocValuesField.newDistanceSort(FIELD, p[0], p[1]));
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
    table.title("The world's tiles at zoom " + zoom + ", against a scan of the doc values");
    for (Filter filter : Filter.values()) {
      Query query = query(filter);
      for (boolean centroids : new boolean[] {false, true}) {
        String row = filter.label + (centroids ? ": centroids" : ": counts");
        Search search = (searcher, accepted, probe) -> world.search(searcher, accepted, centroids);
        double floor = centroids ? filter.centroidsFloor : filter.countsFloor;
        List<Rival> rivals = rivals(row, query, search, FIRST_USE_FLOOR, floor);
        rivals.add(newZoom(row + ", repeats at a new zoom", floor, query, world, centroids));
        race(ONCE, 1, probe -> world.scan(bkd, query, centroids), rivals);
      }
    }
  }

  /** The filter is known, but the cache has counted no cell of this zoom. */
  private Rival newZoom(String row, double floor, Query filter, View view, boolean centroids) {
    AtomicInteger uses = new AtomicInteger();
    return rival(
        row,
        floor,
        probe ->
            uses.incrementAndGet() < WARM_USES
                ? view.search(twin, filter, centroids)
                : view.search(twin, view.unseenGrid(), filter, centroids));
  }

  /** Counts in views of one zoom that take turns, as a map that is dragged. */
  private void pans() throws IOException {
    table.title("Counts in a box that moves, at zoom 8, against a box query and a scan");
    for (Filter filter : List.of(Filter.NONE, Filter.HALF, Filter.TENTH)) {
      List<View> views =
          Arrays.stream(origins(8)).map(p -> new View(8, VIEW_SIDE, p[0], p[1])).toList();
      Query query = query(filter);
      race(
          numbered(views),
          views.size(),
          probe -> views.get((int) probe[0]).scan(bkd, query, false),
          List.of(
              rival(
                  filter.label + ": pans",
                  NO_FLOOR,
                  probe -> views.get((int) probe[0]).search(twin, query, false))));
    }
  }

  private static double[][] numbered(List<View> views) {
    double[][] probes = new double[views.size()][];
    Arrays.setAll(probes, i -> new double[] {i});
    return probes;
  }

  private static View world(int zoom) {
    return new View(zoom, 1 << zoom, 0, 0);
  }

  private void zooms() throws IOException {
    table.title("Counts on first use in a view of 32 by 32 tiles, against a box query and a scan");
    for (int zoom = 0; zoom <= 18; zoom++) {
      List<View> views = new ArrayList<>();
      for (double[] p : origins(zoom <= 5 ? 1 : zoom <= 10 ? 4 : 32)) {
        views.add(new View(zoom, VIEW_SIDE, p[0], p[1]));
      }
      firstUse("Zoom " + zoom, views, Filter.NONE);
      firstUse("Zoom " + zoom, views, Filter.TENTH);
    }
    table.title("Counts on first use in the whole world, against a scan of the doc values");
    for (int zoom : new int[] {9, 12, 18}) {
      if (table.selects("Zoom " + zoom + " of the world")) {
        firstUse("Zoom " + zoom + " of the world", List.of(world(zoom)), Filter.NONE);
        firstUse("Zoom " + zoom + " of the world", List.of(world(zoom)), Filter.TENTH);
      }
    }
  }

  private void firstUse(String row, List<View> views, Filter filter) throws IOException {
    double[][] probes = numbered(views);
    Query query = query(filter);
    Search search =
        (searcher, accepted, p) -> views.get((int) p[0]).search(searcher, accepted, false);
    race(
        probes,
        probes.length,
        probe -> views.get((int) probe[0]).scan(bkd, query, false),
        List.of(
            emptyCache(
                row + ": " + filter.label + ", empty cache", FIRST_USE_FLOOR, query, search)));
  }

  private void count() throws IOException {
    table.title("Counting a box of 10%, against Lucene's box query");
    String row = "Count";
    if (!table.selects(row + ", repeats")) {
      return;
    }
    double[][] boxes = origins(16);
    for (int i = 0; i < boxes.length; i++) {
      double[] p = boxes[i];
      int target = twin.getIndexReader().numDocs() / 10;
      boxes[i] = box(p, Reach.find(twin, target, 20, reach -> gridBox(box(p, reach))));
    }
    race(
        boxes,
        boxes.length,
        b -> Answer.count(bkd, LatLonPoint.newBoxQuery(FIELD, b[0], b[1], b[2], b[3])),
        rivals(row, null, (searcher, none, b) -> Answer.count(searcher, gridBox(b)), NO_FLOOR, 15));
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

  private static MaskStore newStore() {
    return new MaskStore(64 << 20, bytes -> {});
  }

  private static Rival rival(String row, double floor, Runner runner) {
    return new Rival(row, floor, newStore(), runner);
  }

  private Rival emptyCache(String row, double floor, Query filter, Search search) {
    MaskStore masks = newStore();
    return new Rival(
        row,
        floor,
        masks,
        probe -> {
          masks.clear();
          return search.run(twin, filter, probe);
        });
  }

  private List<Rival> rivals(
      String row, Query filter, Search search, double firstFloor, double repeatsFloor) {
    List<Rival> rivals = new ArrayList<>();
    rivals.add(emptyCache(row + ", empty cache", firstFloor, filter, search));
    rivals.add(
        rival(row + ", after a refresh", NO_FLOOR, p -> search.run(refreshed.get(), filter, p)));
    if (filter != null) {
      rivals.add(
          rival(
              row + ", first use", firstFloor, p -> search.run(twin, new UnseenQuery(filter), p)));
    }
    rivals.add(rival(row + ", repeats", repeatsFloor, p -> search.run(twin, filter, p)));
    rivals.add(rival(row + ", single grid", NO_FLOOR, p -> search.run(single, filter, p)));
    rivals.add(rival(row + ", BKD segments", NO_FLOOR, p -> search.run(bkd, filter, p)));
    return rivals;
  }

  /** Times the selected rivals on all probes, and the stock search on the first of them. */
  private void race(double[][] probes, int stockProbes, Runner stock, List<Rival> all)
      throws IOException {
    List<Rival> rivals = all.stream().filter(rival -> table.selects(rival.row)).toList();
    if (rivals.isEmpty()) {
      return;
    }
    double[][] few = Arrays.copyOf(probes, stockProbes);
    IdentityHashMap<double[], Answer> expected = new IdentityHashMap<>();
    for (double[] probe : probes) {
      expected.put(probe, (expected.size() < stockProbes ? stock : rivals.get(0)).run(probe));
    }
    double hits = 0;
    for (Rival rival : rivals) {
      hits = Stopwatch.check(rival.row, probes, expected::get, rival, Answer::equals);
    }
    for (Rival rival : rivals) {
      // What the later uses answer from the cache is checked too.
      for (int use = 0; use < WARM_USES && probes.length == 1 && rival.isRepeated(); use++) {
        Stopwatch.check(rival.row, probes, expected::get, rival, Answer::equals);
      }
    }
    List<Runner> runners = new ArrayList<>(rivals);
    boolean together = stockProbes == probes.length;
    if (together) {
      runners.add(stock);
    }
    double[] nanos = stopwatch.time(probes, runners);
    double theirs = together ? nanos[rivals.size()] : stopwatch.time(few, List.of(stock))[0];
    for (int i = 0; i < rivals.size(); i++) {
      Rival rival = rivals.get(i);
      table.add(rival.row, "us", hits, theirs / 1e3, nanos[i] / 1e3, rival.floor);
      if (rival.row.endsWith("repeats") && rival.masks.bytes() > 0) {
        double kilobytes = (double) rival.masks.bytes() / 1024;
        table.add(rival.row + ": cache", "KB", Double.NaN, Double.NaN, kilobytes, NO_FLOOR);
      }
      rival.masks.clear();
    }
  }
}
