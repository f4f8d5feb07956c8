// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.race;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.Version;
import org.gridfile.benchmarks.data.DataSet;
import org.gridfile.benchmarks.data.Distribution;
import org.gridfile.benchmarks.data.PointType;
import org.gridfile.benchmarks.inuse.InUseIndex;
import org.gridfile.benchmarks.inuse.InUseSuite;
import org.gridfile.benchmarks.inuse.View;
import org.gridfile.benchmarks.report.Report;
import org.gridfile.codec.GridFileCodec;
import org.gridfile.query.MaskCache;
import org.gridfile.query.TileGrid;
import org.gridfile.query.TileSearch;
import org.gridfile.timing.Stopwatch;

/** The tables that the race can print. */
final class Suites {
  private static final int CLIFF_POINTS = 2_000_000;
  private static final int STRATEGY_POINTS = 500_000;
  private static final Pattern NOT_ON_CLIFFS = Pattern.compile("1%|Stock partial");

  private final Options options;
  private final Report report;
  private final Path work;
  private final Lazy<DataSet> chosen;

  Suites(Options options, Report report, Path work) {
    this.options = options;
    this.report = report;
    this.work = work;
    chosen = new Lazy<>(() -> load(options.data, options.points));
  }

  private DataSet load(String source, Integer limit) throws IOException {
    return DataSet.load(source, limit, options.seed, options.order == Options.Order.SHUFFLED, work);
  }

  void run(Options.Suite suite) throws IOException {
    switch (suite) {
      case TABLE -> table(chosen.get());
      case IN_USE -> inUse(onGlobe(chosen.get(), "in_use"));
      case CLUSTERS -> clusters(onGlobe(chosen.get(), "clusters"));
      case PAGES -> pages(chosen.get());
      case TWIN -> twin(chosen.get());
      case SORTED -> sorted(onGlobe(chosen.get(), "sorted"));
      case STRATEGY -> strategy();
      case CLIFFS -> cliffs();
    }
  }

  private static DataSet onGlobe(DataSet data, String suite) {
    if (data.type() != PointType.LAT_LON) {
      throw new IllegalArgumentException(
          "the "
              + suite
              + " suite needs latitudes and longitudes, which "
              + data.name()
              + " lacks");
    }
    return data;
  }

  private Match.Effort fullEffort() {
    return new Match.Effort(new Stopwatch(options.seconds, 1), 1);
  }

  private Match againstBkd(DataSet data, Layout layout, Match.Effort effort) {
    return new Match(
        data,
        layout,
        () -> Index.bkd(data, layout, options),
        () -> Index.grid(data, layout, !options.single, options),
        effort,
        options.seed,
        report);
  }

  /** Returns the rows that run our queries on nothing but the points. */
  private static List<Workload> gridRows(DataSet data, Probes probes) {
    List<Workload> rows = new ArrayList<>(new PointWorkloads(data.type(), probes).boxes());
    if (data.type() == PointType.LAT_LON) {
      rows.addAll(new ShapeWorkloads(probes).all());
    }
    return rows;
  }

  private void table(DataSet data) throws IOException {
    Lazy<Yardstick> yardstick = null;
    if (options.hprtree) {
      yardstick = new Lazy<>(() -> new Yardstick(data.points()));
      report.table(data.title(), "BKD", "Grid", "HPRtree");
    } else {
      report.table(data.title(), "BKD", "Grid");
    }
    try (Match match = againstBkd(data, Layout.POINTS, fullEffort())) {
      match.writing();
      match.bytes();
      match.heap();
      match.time(gridRows(data, match.probes()), yardstick);
      match.time(new PointWorkloads(data.type(), match.probes()).stock());
    }
    if (data.type() == PointType.LAT_LON) {
      try (Match match = againstBkd(data, Layout.DOCUMENTS, fullEffort())) {
        match.time(HeatMapWorkloads.all());
        match.time(new TextWorkloads(match.probes()).all());
      }
    }
  }

  private void inUse(DataSet data) throws IOException {
    double[] places = data.points().coordinates();
    List<Closeable> open = new ArrayList<>();
    List<IndexSearcher> searchers = new ArrayList<>();
    try {
      for (String name : List.of("bkd", "twin", "single")) {
        Path path = data.folder().resolve("IN_USE-" + name + "-lucene" + Version.LATEST);
        Codec codec =
            name.equals("bkd")
                ? Codec.getDefault()
                : GridFileCodec.builder().twin(name.equals("twin")).build();
        if (!name.equals("bkd") && !options.reuseGrid) {
          IOUtils.rm(path);
        }
        DirectoryReader reader = InUseIndex.open(path, places, codec);
        open.addAll(List.of(reader, reader.directory()));
        searchers.add(Index.searcher(reader));
      }
      Stopwatch stopwatch = new Stopwatch(options.seconds, 1);
      new InUseSuite(data, searchers, stopwatch, options.seed, report).run();
    } finally {
      IOUtils.close(open);
    }
  }

  private void clusters(DataSet data) throws IOException {
    report.table(
        "TileSearch of the world in 4 segments, empty cache: " + data.title(), "BKD", "Grid");
    try (Match match = againstBkd(data, Layout.FOUR_SEGMENTS, fullEffort())) {
      match.time(List.of(tiles(4, false), tiles(4, true), tiles(6, false), tiles(6, true)));
    }
  }

  /** Both sides run our search, so only the codecs differ. */
  private static Workload tiles(int zoom, boolean centroids) {
    TileSearch world = TileSearch.of(PointType.FIELD, TileGrid.webMercator(zoom));
    Workload.Search search =
        (searcher, probe) -> {
          MaskCache.getDefault().clear();
          return View.answer(world, searcher, centroids);
        };
    String name = "Zoom " + zoom + (centroids ? ", centroids" : ", counts");
    return new Workload(name, () -> new double[1][0], search, search);
  }

  private void pages(DataSet data) throws IOException {
    report.table("Distinct 4 KiB pages a query: " + data.title(), "BKD", "Grid");
    try (Match match = againstBkd(data, Layout.POINTS, fullEffort())) {
      match.pages(gridRows(data, match.probes()));
    }
  }

  private void twin(DataSet data) throws IOException {
    try (Match match =
        new Match(
            data,
            Layout.POINTS,
            () -> Index.grid(data, Layout.POINTS, false, options),
            () -> Index.grid(data, Layout.POINTS, true, options),
            fullEffort(),
            options.seed,
            report)) {
      report.table("Twin against single grid: " + data.title(), "Single", "Twin");
      match.compare(
          "Buckets",
          "",
          index -> (double) (index.stats().primaryBuckets() + index.stats().secondaryBuckets()));
      match.compare(
          "Unused room in buckets", "%", index -> 100 - 100 * index.stats().utilization());
      match.compare("Directory bytes", "B", index -> (double) index.stats().directoryBytes());
      match.bytes();
      match.writing();
      List<Workload> rows =
          gridRows(data, match.probes()).stream().map(Workload::oursOnBothSides).toList();
      match.time(rows);
      report.table("Twin against single grid, pages a query: " + data.title(), "Single", "Twin");
      match.pages(rows);
    }
  }

  private void sorted(DataSet data) throws IOException {
    report.table("Both indexes sorted in grid order: " + data.title(), "BKD", "Grid");
    try (Match match = againstBkd(data, Layout.SORTED, fullEffort())) {
      match.bytes();
      TextWorkloads text = new TextWorkloads(match.probes());
      match.time(
          List.of(text.inTenth(TextWorkloads.Word.COMMON), text.inTenth(TextWorkloads.Word.RARE)));
    }
  }

  private void strategy() throws IOException {
    int size = options.points == null ? STRATEGY_POINTS : options.points;
    DataSet data = onGlobe(load(options.data, size), "strategy");
    // The rivals take milliseconds even for ten hits.
    Match.Effort effort = new Match.Effort(new Stopwatch(options.seconds, 1), 16);
    try (Match match = againstBkd(data, Layout.STRATEGIES, effort)) {
      StrategyWorkloads rows = new StrategyWorkloads(match.probes());
      report.table("Against PointVectorStrategy: " + data.title(), "PointVector", "Grid");
      match.time(rows.againstPointVector());
      report.table("Against RecursivePrefixTreeStrategy: " + data.title(), "PrefixTree", "Grid");
      match.time(rows.againstPrefixTree());
    }
  }

  private void cliffs() throws IOException {
    int size = options.points == null ? CLIFF_POINTS : options.points;
    if (options.cities != null) {
      cliff("", load(options.cities, size), Layout.POINTS, 1);
    }
    for (Distribution distribution : Distribution.values()) {
      if (distribution != Distribution.UNIFORM) {
        cliff("", load(distribution.label(), size), Layout.POINTS, 1);
      }
    }
    DataSet data = load(options.data, size);
    cliff("20 segments with 10% deleted, ", data, Layout.SEGMENTS, 1);
    cliff("three points a document, ", data, Layout.THREE_POINTS, 1);
    cliff("two searching threads, ", data, Layout.POINTS, 2);
  }

  private void cliff(String twist, DataSet data, Layout layout, int threads) throws IOException {
    report.table("Cliff: " + twist + data.title(), "BKD", "Grid");
    // Among duplicates even an exact match has thousands of hits.
    int thinning = data.name().equals(Distribution.DUPLICATES.label()) ? 32 : 4;
    Match.Effort effort = new Match.Effort(new Stopwatch(options.seconds / 2, threads), thinning);
    try (Match match = againstBkd(data, layout, effort)) {
      if (threads == 1) {
        match.writing();
        match.bytes();
        match.heap();
      }
      PointWorkloads rows = new PointWorkloads(data.type(), match.probes());
      match.time(
          Stream.concat(rows.boxes().stream(), rows.stock().stream())
              .filter(row -> !NOT_ON_CLIFFS.matcher(row.name()).find())
              .toList());
    }
  }
}
