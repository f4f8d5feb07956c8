// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.inuse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.UsageTrackingQueryCachingPolicy;
import org.gridfile.benchmarks.report.Ratios;
import org.gridfile.benchmarks.report.Report;
import org.gridfile.benchmarks.report.Result;
import org.gridfile.query.internal.cache.MaskStore;
import org.gridfile.timing.Answer;
import org.gridfile.timing.Stopwatch;
import org.gridfile.timing.Stopwatch.Runner;

/** One table of the index in use: each row checks and times our rivals against Lucene's way. */
final class InUseTable {
  /** The masks and memos of a broad filter are made within so many uses. */
  static final int WARM_USES = 24;

  /** Lucene's query cache admits a query by its fifth use. */
  private static final int STOCK_WARM_USES = 5;

  private static final int CACHE_BYTES = 64 << 20;

  /** A search of Lucene's. */
  interface StockSearch {
    Answer run(IndexSearcher searcher, double[] probe) throws IOException;
  }

  /**
   * Lucene's way of doing a job.
   *
   * @param hasQuery whether there is a filter or a box, which its query cache might keep
   * @param probes the most probes that it runs on
   * @param standIn gives the expected answers to the other probes
   */
  record Stock(String name, StockSearch search, boolean hasQuery, int probes, Runner standIn) {
    Stock(String name, StockSearch search, boolean hasQuery) {
      this(name, search, hasQuery, Integer.MAX_VALUE, null);
    }
  }

  /** One way of running a search, with a cache of masks to itself. */
  record Rival(State state, MaskStore masks, Runner runner) implements Runner {
    Rival(State state, Runner runner) {
      this(state, new MaskStore(CACHE_BYTES, bytes -> {}), runner);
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

  private final List<State> states;
  private final IndexSearcher bkd;
  private final Stopwatch stopwatch;
  private final Report report;

  /** Starts a table with a column for each state. */
  InUseTable(
      String title, List<State> states, IndexSearcher bkd, Stopwatch stopwatch, Report report) {
    this.states = states;
    this.bkd = bkd;
    this.stopwatch = stopwatch;
    this.report = report;
    List<String> head = new ArrayList<>(List.of("Against", "Hits", "Lucene"));
    states.forEach(state -> head.add(state.heading));
    if (states.contains(State.REPEATS)) {
      head.addAll(List.of("Lucene, cached", "Our cache"));
    }
    report.start(title, head);
  }

  /** Returns whether any figure of a row is to be measured. */
  boolean selects(String row) {
    return states.stream().anyMatch(state -> report.selects(state.label(row)));
  }

  /** Checks and times the rivals that are selected and have a column. */
  void race(String row, double[][] probes, Stock stock, List<Rival> all) throws IOException {
    List<Rival> rivals =
        all.stream()
            .filter(rival -> states.contains(rival.state) && report.selects(rival.state.label(row)))
            .toList();
    if (rivals.isEmpty()) {
      return;
    }
    double hits = check(row, probes, stock, rivals);
    double[][] stockProbes = Arrays.copyOf(probes, Math.min(probes.length, stock.probes));
    List<Runner> stocks = new ArrayList<>(List.of(probe -> stock.search.run(bkd, probe)));
    if (stock.hasQuery && rivals.stream().anyMatch(rival -> rival.state.isRepeated())) {
      stocks.add(withQueryCache(stock, stockProbes));
    }
    double[] nanos = time(probes, rivals, stockProbes, stocks);
    double first = nanos[rivals.size()];
    double cached = stocks.size() > 1 ? nanos[rivals.size() + 1] : Double.NaN;

    Map<State, String> ratios = new EnumMap<>(State.class);
    double kilobytes = Double.NaN;
    for (int i = 0; i < rivals.size(); i++) {
      Rival rival = rivals.get(i);
      String name = rival.state.label(row);
      double theirs = rival.state.isRepeated() && cached < first ? cached : first;
      Result result = Result.timed(name, hits, theirs, nanos[i], Double.NaN);
      report.record(stock.name, result);
      ratios.put(rival.state, Ratios.format(result.ratio()));
      if (rival.state == State.REPEATS) {
        kilobytes = (double) rival.masks.bytes() / 1024;
        report.record("", Result.of(name + ": cache", "KB", Double.NaN, kilobytes));
      }
      rival.masks.clear();
    }
    List<String> cells = new ArrayList<>(List.of(stock.name, Report.whole(hits), micros(first)));
    states.forEach(state -> cells.add(ratios.getOrDefault(state, "")));
    cells.addAll(List.of(micros(cached), Report.figure(kilobytes, "KB")));
    report.print(row, cells);
  }

  private static String micros(double nanos) {
    return Report.figure(nanos / 1e3, Result.MICROS);
  }

  /** Returns Lucene's search with a query cache of its own, as large as ours and already warm. */
  private Runner withQueryCache(Stock stock, double[][] probes) throws IOException {
    IndexSearcher searcher = new IndexSearcher(bkd.getIndexReader());
    searcher.setQueryCache(new LRUQueryCache(1000, CACHE_BYTES));
    searcher.setQueryCachingPolicy(new UsageTrackingQueryCachingPolicy());
    for (int use = 0; use < STOCK_WARM_USES; use++) {
      for (double[] probe : probes) {
        stock.search.run(searcher, probe);
      }
    }
    return probe -> stock.search.run(searcher, probe);
  }

  /** Returns our times and then Lucene's. The two take turns if they have the same probes. */
  private double[] time(
      double[][] probes, List<Rival> rivals, double[][] stockProbes, List<Runner> stocks)
      throws IOException {
    List<Runner> runners = new ArrayList<>(rivals);
    if (stockProbes.length == probes.length) {
      runners.addAll(stocks);
      return stopwatch.time(probes, runners);
    }
    return DoubleStream.concat(
            Arrays.stream(stopwatch.time(probes, runners)),
            Arrays.stream(stopwatch.time(stockProbes, stocks)))
        .toArray();
  }

  /** Returns the mean hits, after checking every rival's answer to every probe. */
  private double check(String row, double[][] probes, Stock stock, List<Rival> rivals)
      throws IOException {
    IdentityHashMap<double[], Answer> expected = new IdentityHashMap<>();
    for (int i = 0; i < probes.length; i++) {
      double[] probe = probes[i];
      expected.put(
          probe, i < stock.probes ? stock.search.run(bkd, probe) : stock.standIn.run(probe));
    }
    double hits = 0;
    for (Rival rival : rivals) {
      // What the later uses answer from the cache is checked too.
      int uses = probes.length == 1 && rival.state.isRepeated() ? 1 + WARM_USES : 1;
      for (int use = 0; use < uses; use++) {
        hits =
            Stopwatch.check(rival.state.label(row), probes, expected::get, rival, Answer::equals);
      }
    }
    return hits;
  }
}
