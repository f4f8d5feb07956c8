// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.race;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.IOSupplier;
import org.apache.lucene.util.IOUtils;
import org.gridfile.benchmarks.data.DataSet;
import org.gridfile.benchmarks.report.Report;
import org.gridfile.benchmarks.report.Result;
import org.gridfile.timing.Stopwatch;

/** Two indexes of the same documents, and the ways to compare them. A row builds what it needs. */
final class Match implements Closeable {
  private static final int PAGE_PROBES = 256;

  /** A figure of one index. */
  interface Figure {
    double of(Index index) throws IOException;
  }

  /**
   * How hard a match is run.
   *
   * @param thinning how many times smaller than usual the pools of queries are
   */
  record Effort(Stopwatch stopwatch, int thinning) {}

  private final DataSet data;
  private final Report report;
  private final Stopwatch stopwatch;
  private final double points;
  private final Lazy<Index> baseline;
  private final Lazy<Index> ours;
  private final Probes probes;
  private boolean warm;

  Match(
      DataSet data,
      Layout layout,
      IOSupplier<Index> baseline,
      IOSupplier<Index> ours,
      Effort effort,
      long seed,
      Report report) {
    this.data = data;
    this.report = report;
    this.baseline = new Lazy<>(baseline);
    this.ours = new Lazy<>(ours);
    stopwatch = effort.stopwatch();
    points = layout.docs(data.points()) * (double) layout.pointsPerDoc();
    probes =
        new Probes(data, layout, () -> this.baseline.get().searcher(), seed, effort.thinning());
  }

  Probes probes() {
    return probes;
  }

  void time(List<Workload> workloads) throws IOException {
    time(workloads, null);
  }

  /** Times the selected rows, and beside them the yardstick, if there is one and it applies. */
  void time(List<Workload> workloads, Lazy<Yardstick> yardstick) throws IOException {
    for (Workload workload : workloads) {
      if (report.selects(workload.name())) {
        time(
            workload,
            yardstick != null && workload.kind() == Workload.Kind.COLLECTS_BOX
                ? yardstick.get()
                : null);
      }
    }
  }

  private void time(Workload workload, Yardstick yardstick) throws IOException {
    double[][] pool = workload.pool().get();
    if (!warm) {
      ServerWarmUp.run(data.type(), probes, baseline.get(), ours.get(), 4 * stopwatch.seconds());
      warm = true;
    }
    List<Stopwatch.Runner> rivals = new ArrayList<>();
    rivals.add(workload.baseline().on(baseline.get().searcher()));
    rivals.add(workload.ours().on(ours.get().searcher()));
    double hits =
        Stopwatch.check(workload.name(), pool, rivals.get(0), rivals.get(1), workload::agrees);
    if (yardstick != null) {
      Stopwatch.check("HPRtree", pool, rivals.get(1), yardstick, (a, b) -> a.hits() == b.hits());
      rivals.add(yardstick);
    }
    double[] nanos = stopwatch.time(pool, rivals);
    double third = yardstick == null ? Double.NaN : nanos[2];
    report.add(Result.timed(workload.name(), hits, nanos[0], nanos[1], third));
  }

  void pages(List<Workload> workloads) throws IOException {
    for (Workload workload : workloads) {
      if (report.selects(workload.name())) {
        double[][] all = workload.pool().get();
        double[][] pool = Arrays.copyOf(all, Math.min(all.length, PAGE_PROBES));
        double hits =
            Stopwatch.check(
                workload.name(),
                pool,
                workload.baseline().on(baseline.get().searcher()),
                workload.ours().on(ours.get().searcher()),
                workload::agrees);
        double theirs = PageCounter.meanPages(baseline.get(), workload.baseline(), pool);
        double own = PageCounter.meanPages(ours.get(), workload.ours(), pool);
        report.add(new Result(workload.name(), "", hits, theirs, own, Double.NaN));
      }
    }
  }

  void writing() throws IOException {
    writing("Flush, a point", Index::flushNanos);
    writing("Merge, a point", Index::mergeNanos);
  }

  private void writing(String row, Figure nanos) throws IOException {
    if (report.selects(row)) {
      double theirs = nanos.of(baseline.get());
      double own = nanos.of(ours.get());
      if (theirs == 0 || own == 0) {
        throw new IllegalStateException(row + ": Lucene's info stream had no line for the points");
      }
      String kept = baseline.get().kept() || ours.get().kept() ? " (kept)" : "";
      report.add(Result.of(row + kept, "ns", theirs / points, own / points));
    }
  }

  void bytes() throws IOException {
    compare("Bytes on disk, a point", "B", index -> (double) index.pointBytes() / points);
  }

  void compare(String row, String unit, Figure figure) throws IOException {
    if (report.selects(row)) {
      report.add(Result.of(row, unit, figure.of(baseline.get()), figure.of(ours.get())));
    }
  }

  void heap() throws IOException {
    compare("Reader heap, 100 points", "B", index -> index.pointsHeapBytes() * 100 / points);
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(baseline.peek(), ours.peek());
  }
}
