// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.race;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.util.IOUtils;

/** BKD against the grid on one data set in one layout. Nothing is built until a row needs it. */
final class Match implements Closeable {
  private final DataSet data;
  private final Layout layout;
  private final Options options;
  private final Report report;
  private final Index bkd;
  private final Index grid;
  private final Probes probes;
  private boolean warm;

  Match(DataSet data, Layout layout, Options options, Report report) throws IOException {
    this.data = data;
    this.layout = layout;
    this.options = options;
    this.report = report;
    bkd = Index.bkd(data, layout, options);
    grid = Index.grid(data, layout, !options.single, options);
    probes = new Probes(data, layout, bkd.searcher(), options.seed);
  }

  PointWorkloads pointWorkloads() {
    return new PointWorkloads(data.type(), probes);
  }

  void time(List<Workload> workloads) throws IOException {
    for (Workload workload : workloads) {
      if (!options.selects(workload.name())) {
        continue;
      }
      double[][] pool = workload.pool().get();
      if (!warm) {
        ServerWarmUp.run(data.type(), probes, bkd, grid, 4 * options.seconds);
        warm = true;
      }
      Stopwatch.Runner baseline = workload.bkd().on(bkd.searcher());
      Stopwatch.Runner ours = workload.grid().on(grid.searcher());
      double hits = Stopwatch.check(workload.name(), pool, baseline, ours);
      double[] nanos = new Stopwatch(options.seconds, 1).time(pool, List.of(baseline, ours));
      report.add(
          new Result(
              workload.name(),
              "us",
              hits,
              nanos[0] / 1e3,
              nanos[1] / 1e3,
              workload.floor(),
              Double.NaN));
    }
  }

  void writing(double flushFloor, double mergeFloor, double bytesFloor) throws IOException {
    String kept = bkd.kept() || grid.kept() ? " (kept)" : "";
    perPoint("Flush, a point" + kept, "ns", bkd.flushNanos(), grid.flushNanos(), flushFloor);
    perPoint("Merge, a point" + kept, "ns", bkd.mergeNanos(), grid.mergeNanos(), mergeFloor);
    perPoint(
        "Bytes on disk, a point",
        "B",
        (double) bkd.pointBytes(),
        (double) grid.pointBytes(),
        bytesFloor);
  }

  private void perPoint(String row, String unit, double baseline, double ours, double floor)
      throws IOException {
    if (options.selects(row)) {
      int points = layout.docs(data.points()) * layout.pointsPerDoc();
      report.add(Result.of(row, unit, baseline / points, ours / points, floor));
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(bkd, grid);
  }
}
