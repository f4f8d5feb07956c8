// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.race;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.apache.lucene.util.IOUtils;
import org.gridfile.benchmarks.report.Report;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** Races the grid against Lucene's BKD tree, with the answers checked equal. */
@Command(
    name = "benchmarks/run race",
    description = "Races the grid against Lucene's BKD tree, and prints Markdown tables.",
    sortOptions = false)
public final class Race implements Callable<Integer> {
  @Mixin private final Options options = new Options();
  @Spec private CommandSpec spec;

  private Race() {}

  /** Runs the race. A loss is marked in its row; only an error fails the command. */
  public static void main(String[] args) {
    System.exit(commandLine().execute(args));
  }

  static CommandLine commandLine() {
    return withPlainErrors(new Race());
  }

  /** Adds --help, and prints bad input as one line, and anything else with its stack. */
  public static CommandLine withPlainErrors(Callable<Integer> command) {
    OptionSpec help =
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Prints this help.").build();
    return new CommandLine(CommandSpec.forAnnotatedObject(command).addOption(help))
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionExceptionHandler(
            (failure, commandLine, parsed) -> {
              if (failure instanceof IllegalArgumentException) {
                commandLine.getErr().println(failure.getMessage());
                return CommandLine.ExitCode.USAGE;
              }
              throw failure;
            });
  }

  @Override
  public Integer call() throws IOException {
    options.check();
    Path work = options.work != null ? options.work : Files.createTempDirectory("gridfile-race");
    try (Report report = new Report(spec.commandLine().getOut(), options.csv, options.only)) {
      Suites suites = new Suites(options, report, work);
      for (Options.Suite suite : options.suites) {
        suites.run(suite);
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
