// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.compare;

import java.io.IOException;
import java.util.List;
import org.gridfile.timing.Answer;
import org.gridfile.timing.Stopwatch;
import org.gridfile.timing.Stopwatch.Runner;

/** A row of the comparison: some probes, how BKD answers one, and how the grid does. */
record Workload(String name, List<double[]> probes, Runner bkd, Runner grid) {
  int size() {
    return probes.size();
  }

  /** Returns the mean hits, after checking that both sides agree on each probe. */
  double check() throws IOException {
    return Stopwatch.check(name, probes.toArray(double[][]::new), bkd, grid, Answer::equals);
  }

  /** Returns BKD's nanoseconds a query in each round, and then the grid's. */
  List<double[]> time(Stopwatch stopwatch) throws IOException {
    return List.of(stopwatch.rounds(probes.toArray(double[][]::new), List.of(bkd, grid)));
  }
}
