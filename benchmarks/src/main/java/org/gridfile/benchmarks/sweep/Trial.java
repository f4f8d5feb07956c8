// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.sweep;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.UsageTrackingQueryCachingPolicy;
import org.gridfile.benchmarks.report.Ratios;
import org.gridfile.timing.Answer;

/**
 * What one row costs each side: the least processor time and the fewest bytes of any round so far.
 */
final class Trial {
  private static final double IGNORED_NANOS = 2000;
  private static final double IGNORED_BYTES = 64 * 1024;

  /** Short, so that most rounds meet no collection and no other process. */
  private static final long ROUND_NANOS = 500_000;

  /** Lucene's policy caches any filter at its fifth use. */
  private static final int USES_TO_CACHE = 5;

  private static final ThreadMXBean THREADS =
      ManagementFactory.getPlatformMXBean(ThreadMXBean.class);

  final Row row;
  private final Corpus corpus;
  private final Search search;
  private final Map<Side, IndexSearcher> searchers = new EnumMap<>(Side.class);
  private final Map<Side, Double> nanos = new EnumMap<>(Side.class);
  private final Map<Side, Double> bytes = new EnumMap<>(Side.class);
  private Answer expected;

  Trial(Row row, Corpus corpus, long seed) {
    this.row = row;
    this.corpus = corpus;
    search = new Search(row, corpus.bkd().maxDoc(), seed);
  }

  /** Drops the figures so far. */
  void forget() {
    nanos.clear();
    bytes.clear();
  }

  /** Lets some sides take turns with the baseline, and checks every answer against its first. */
  void measure(Collection<Side> rivals, int leastRounds, double seconds) throws IOException {
    List<Side> sides = new ArrayList<>(List.of(Side.BASELINE));
    sides.addAll(rivals);
    for (Side side : sides) {
      if (!searchers.containsKey(side)) {
        searchers.put(side, newSearcher(side));
        for (int use = 0; row.cache() == Row.Cache.CACHED && use < USES_TO_CACHE; use++) {
          run(side);
        }
      }
    }
    long end = System.nanoTime() + (long) (seconds * 1e9 * sides.size());
    for (int round = 0; round < leastRounds || System.nanoTime() < end; round++) {
      for (Side side : sides) {
        round(side);
      }
      Collections.rotate(sides, 1);
    }
  }

  private IndexSearcher newSearcher(Side side) {
    IndexSearcher searcher = new IndexSearcher(side.onGrid ? corpus.grid() : corpus.bkd());
    searcher.setQueryCache(
        row.cache() == Row.Cache.CACHED ? new LRUQueryCache(16, 32 << 20) : null);
    searcher.setQueryCachingPolicy(new UsageTrackingQueryCachingPolicy());
    return searcher;
  }

  private void round(Side side) throws IOException {
    long allocated = THREADS.getCurrentThreadAllocatedBytes();
    long started = THREADS.getCurrentThreadCpuTime();
    long end = System.nanoTime() + ROUND_NANOS;
    int runs = 0;
    do {
      run(side);
      runs++;
    } while (System.nanoTime() < end);
    long elapsed = THREADS.getCurrentThreadCpuTime() - started;
    allocated = THREADS.getCurrentThreadAllocatedBytes() - allocated;
    nanos.merge(side, (double) elapsed / runs, Math::min);
    bytes.merge(side, (double) allocated / runs, Math::min);
  }

  private void run(Side side) throws IOException {
    Answer actual = search.run(searchers.get(side), side.rewritten);
    if (expected == null) {
      expected = actual;
    } else if (!expected.equals(actual)) {
      throw new IllegalStateException(
          "%s: %s: expected %s, got %s".formatted(row, side.title, expected, actual));
    }
  }

  double nanos(Side side) {
    return nanos.get(side);
  }

  double bytes(Side side) {
    return bytes.get(side);
  }

  double timeRatio(Side side) {
    return nanos(Side.BASELINE) / nanos(side);
  }

  double bytesRatio(Side side) {
    return bytes(Side.BASELINE) / bytes(side);
  }

  /** Returns whether its time differs from the baseline's by enough to be judged. */
  boolean isTimeJudged(Side side) {
    return Math.abs(nanos(side) - nanos(Side.BASELINE)) >= IGNORED_NANOS;
  }

  boolean isSlower(Side side) {
    return isTimeJudged(side) && Ratios.isLoss(timeRatio(side));
  }

  boolean allocatesOverTwice(Side side) {
    return bytes(side) > IGNORED_BYTES && bytes(side) > 2 * bytes(Side.BASELINE);
  }
}
