// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.race;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.apache.lucene.util.IOUtils;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Races the grid against Lucene's BKD tree, with the answers checked equal. */
@Command(
    name = "benchmarks/run race",
    description = "Races the grid against Lucene's BKD tree, and prints Markdown tables.",
    mixinStandardHelpOptions = true,
    sortOptions = false)
public final class Race implements Callable<Integer> {
  @Mixin private final Options options = new Options();
  @Spec private CommandSpec spec;

  private Race() {}

  /** Runs the race. A missed floor is marked in its row; only an error fails the command. */
  public static void main(String[] args) {
    System.exit(commandLine().execute(args));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Race()).setCaseInsensitiveEnumValuesAllowed(true);
  }

  @Override
  public Integer call() throws IOException {
    options.check();
    Path work = options.work != null ? options.work : Files.createTempDirectory("gridfile-race");
    try (Report report = new Report(spec.commandLine().getOut(), options.csv)) {
      DataSet data = DataSet.load(options.data, options.points, 10_000_000, options, work);
      report.table(
          String.format(Locale.ROOT, "%s, %,d points", data.name(), data.points().size()),
          "BKD",
          "Grid");
      try (Match match = new Match(data, Layout.POINTS, options, report)) {
        match.writing(2, 4, 1.15);
        match.time(match.pointWorkloads().boxes());
        match.time(match.pointWorkloads().stock());
      }
      report.summarize();
    } finally {
      if (options.work == null) {
        IOUtils.rm(work);
      }
    }
    return 0;
  }
}
