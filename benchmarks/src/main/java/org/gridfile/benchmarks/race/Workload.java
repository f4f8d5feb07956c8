// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.race;

import java.io.IOException;
import java.util.function.Function;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.gridfile.timing.Answer;
import org.gridfile.timing.Stopwatch;

/** A row of searches: how BKD answers a probe, and how the grid does. */
record Workload(String name, Probes.Pool pool, Search baseline, Search ours, Kind kind) {
  enum Kind {
    PLAIN,
    /** The probes are boxes whose hits are all visited, which the yardstick can do too. */
    COLLECTS_BOX,
    /** The baseline is approximate, so it need only find at least our number of hits. */
    BASELINE_OVERMATCHES
  }

  Workload(String name, Probes.Pool pool, Search baseline, Search ours) {
    this(name, pool, baseline, ours, Kind.PLAIN);
  }

  Workload as(Kind newKind) {
    return new Workload(name, pool, baseline, ours, newKind);
  }

  /** Returns the row with our search on both sides, for one grid against another. */
  Workload oursOnBothSides() {
    return new Workload(name, pool, ours, ours, kind);
  }

  boolean agrees(Answer expected, Answer actual) {
    return kind == Kind.BASELINE_OVERMATCHES
        ? expected.hits() >= actual.hits()
        : expected.equals(actual);
  }

  /** Builds a query from a probe's numbers, and runs it. */
  interface Search {
    Answer run(IndexSearcher searcher, double[] probe) throws IOException;

    default Stopwatch.Runner on(IndexSearcher searcher) {
      return probe -> run(searcher, probe);
    }
  }

  /** What is done with a query's hits. */
  interface Use {
    Answer apply(IndexSearcher searcher, Query query) throws IOException;
  }

  static Workload of(
      String name,
      Probes.Pool pool,
      Use use,
      Function<double[], Query> bkd,
      Function<double[], Query> grid) {
    return new Workload(
        name,
        pool,
        (searcher, probe) -> use.apply(searcher, bkd.apply(probe)),
        (searcher, probe) -> use.apply(searcher, grid.apply(probe)));
  }
}
