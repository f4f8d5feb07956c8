// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.index.OpenIndex;
import org.gridfile.query.Stats;
import picocli.CommandLine.Option;

/** The options that add a column's sum, average or extremes to each tile or zone. */
public final class StatsOptions {
  @Option(
      names = "--sum",
      paramLabel = "COLUMN",
      description = "Also print a column's sum. May be repeated.")
  List<String> sums = new ArrayList<>();

  @Option(names = "--avg", paramLabel = "COLUMN", description = "Also print its average.")
  List<String> averages = new ArrayList<>();

  @Option(names = "--min", paramLabel = "COLUMN", description = "Also print its least value.")
  List<String> minimums = new ArrayList<>();

  @Option(names = "--max", paramLabel = "COLUMN", description = "Also print its greatest value.")
  List<String> maximums = new ArrayList<>();

  /** Refuses these options, in a command whose output has no place for them. */
  public void refuse(String why) {
    if (!figures().isEmpty()) {
      throw Failure.usage("--sum, --avg, --min and --max " + why);
    }
  }

  /** Returns the figures of an index that were asked for. */
  public ColumnStats of(OpenIndex index) throws IOException {
    return new ColumnStats(index, figures());
  }

  private List<ColumnStats.Figure> figures() {
    List<ColumnStats.Figure> all = new ArrayList<>();
    sums.forEach(column -> all.add(new ColumnStats.Figure("sum", column, Stats::sum)));
    averages.forEach(column -> all.add(new ColumnStats.Figure("avg", column, Stats::average)));
    minimums.forEach(column -> all.add(new ColumnStats.Figure("min", column, Stats::min)));
    maximums.forEach(column -> all.add(new ColumnStats.Figure("max", column, Stats::max)));
    return all;
  }
}
