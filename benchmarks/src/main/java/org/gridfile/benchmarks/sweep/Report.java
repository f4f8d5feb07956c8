// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.sweep;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.gridfile.benchmarks.report.Ratios;

/** Prints trials as Markdown: a summary, and then each side's worst rows. */
record Report(PrintWriter out, List<Trial> trials, int worst) {
  void print(Set<Side> sides) {
    out.println(
        "| Side | Rows | Over a tenth slower | Worst | Tenth percentile | Median | Over twice the bytes |");
    out.println("| --- | ---: | ---: | ---: | ---: | ---: | ---: |");
    sides.forEach(this::summarize);
    sides.forEach(this::listWorst);
    out.flush();
  }

  private void summarize(Side side) {
    double[] ratios =
        trials.stream().mapToDouble(trial -> trial.timeRatio(side)).sorted().toArray();
    out.printf(
        Locale.ROOT,
        "| %s | %d | %d | %s | %s | %s | %d |%n",
        side.title,
        trials.size(),
        trials.stream().filter(trial -> trial.isSlower(side)).count(),
        Ratios.format(worstFirst(side).get(0).timeRatio(side)),
        Ratios.format(ratios[ratios.length / 10]),
        Ratios.format(ratios[ratios.length / 2]),
        trials.stream().filter(trial -> trial.allocatesOverTwice(side)).count());
  }

  private List<Trial> worstFirst(Side side) {
    return trials.stream()
        .sorted(
            Comparator.comparing((Trial trial) -> !trial.isTimeJudged(side))
                .thenComparingDouble(trial -> trial.timeRatio(side)))
        .toList();
  }

  /** Lists the worst rows, every slower row, and for our queries on the grid the pinned rows. */
  private void listWorst(Side side) {
    out.printf("%n### %s%n%n", side.title);
    out.println("| Row | Baseline, µs | This, µs | Ratio | Baseline, KB | This, KB |");
    out.println("| --- | ---: | ---: | ---: | ---: | ---: |");
    int rank = 0;
    for (Trial trial : worstFirst(side)) {
      boolean pinned = side == Side.OURS && Row.PINNED.contains(trial.row);
      if (rank++ < worst || pinned || trial.isSlower(side)) {
        out.printf(
            Locale.ROOT,
            "| `%s` | %,.1f | %,.1f | %s | %,.0f | %,.0f |%n",
            trial.row,
            trial.nanos(Side.BASELINE) / 1e3,
            trial.nanos(side) / 1e3,
            Ratios.format(trial.timeRatio(side)),
            trial.bytes(Side.BASELINE) / 1024,
            trial.bytes(side) / 1024);
      }
    }
    listBytes(side);
  }

  /** Allocation depends mostly on the shape, so each shape gets one line. */
  private void listBytes(Side side) {
    Map<Row.Shape, List<Trial>> byShape = new EnumMap<>(Row.Shape.class);
    trials.stream()
        .filter(trial -> trial.allocatesOverTwice(side))
        .sorted(Comparator.comparingDouble(trial -> trial.bytesRatio(side)))
        .forEach(
            trial ->
                byShape.computeIfAbsent(trial.row.shape(), none -> new ArrayList<>()).add(trial));
    if (!byShape.isEmpty()) {
      out.printf("%n| Rows with over twice the bytes | The worst | Baseline, KB | This, KB |%n");
      out.println("| --- | --- | ---: | ---: |");
    }
    byShape.forEach(
        (shape, rows) ->
            out.printf(
                Locale.ROOT,
                "| %d of `%s` | `%s` | %,.0f | %,.0f |%n",
                rows.size(),
                Row.word(shape),
                rows.get(0).row,
                rows.get(0).bytes(Side.BASELINE) / 1024,
                rows.get(0).bytes(side) / 1024));
  }
}
