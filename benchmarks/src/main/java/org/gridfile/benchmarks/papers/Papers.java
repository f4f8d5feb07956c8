// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.papers;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Repeats the papers' experiments. All figures are seeded counts, the same on any machine. */
public final class Papers {
  private Papers() {}

  /** Runs the named experiments, or all, and exits with 1 if a figure is out of tolerance. */
  public static void main(String[] args) {
    Map<String, Consumer<Report>> experiments = new LinkedHashMap<>();
    experiments.put("twin", TwinExperiment::run);
    experiments.put("grid", GridExperiment::run);
    experiments.put("partition", PartitionExperiment::run);
    List<String> names = args.length == 0 ? List.copyOf(experiments.keySet()) : List.of(args);
    for (String name : names) {
      if (!experiments.containsKey(name)) {
        System.err.println("no experiment '" + name + "'; choose from " + experiments.keySet());
        System.exit(2);
      }
    }
    Report report = new Report(System.out);
    System.out.println("Each cell has our figure, and the published one in brackets.");
    names.forEach(name -> experiments.get(name).accept(report));
    System.exit(report.finish() ? 0 : 1);
  }
}
