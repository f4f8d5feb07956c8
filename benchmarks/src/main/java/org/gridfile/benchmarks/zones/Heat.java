// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.zones;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.gridfile.benchmarks.report.Ratios;
import org.gridfile.timing.Answer;
import org.gridfile.timing.Stopwatch;
import org.gridfile.timing.Stopwatch.Runner;

/** Some ways of doing one job, which take turns, and the rows of a table that compare them. */
final class Heat {
  /** One way, which does {@code 1 / scale} of the job. */
  record Rival(String name, double scale, Runner runner) {}

  private record Row(String name, Rival baseline, Rival ours) {}

  private static final int WARM_UP_PASSES = 2;
  private static final double[][] ONCE = new double[1][0];

  private final List<Rival> rivals = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();

  static void check(String what, Answer expected, Answer actual) {
    if (!expected.equals(actual)) {
      throw new IllegalStateException(what + ": expected " + expected + ", got " + actual);
    }
  }

  static void printHead(PrintWriter out) {
    out.println("| Workload | Against | Theirs, ms | Ours, ms | Ratio |");
    out.println("| --- | --- | ---: | ---: | ---: |");
  }

  void add(String name, Rival baseline, Rival ours) {
    for (Rival rival : List.of(baseline, ours)) {
      if (!rivals.contains(rival)) {
        rivals.add(rival);
      }
    }
    rows.add(new Row(name, baseline, ours));
  }

  /** Times the rivals, and prints the rows. */
  void run(Stopwatch stopwatch, PrintWriter out) throws IOException {
    // Ours are the quicker, so a warm-up together would give them few turns.
    for (int pass = 0; pass < WARM_UP_PASSES; pass++) {
      for (Row row : rows) {
        row.ours.runner.run(ONCE[0]);
      }
    }
    double[] nanos = stopwatch.time(ONCE, rivals.stream().map(Rival::runner).toList());
    for (Row row : rows) {
      double theirs = nanos[rivals.indexOf(row.baseline)] * row.baseline.scale / 1e6;
      double ours = nanos[rivals.indexOf(row.ours)] * row.ours.scale / 1e6;
      out.printf(
          Locale.ROOT,
          "| %s | %s | %,.0f | %,.1f | %s |%n",
          row.name,
          row.baseline.name,
          theirs,
          ours,
          Ratios.format(theirs / ours));
    }
    out.flush();
  }
}
