// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.gridfile.cli.compare.Comparison;
import org.gridfile.cli.console.Console;
import org.gridfile.cli.read.InputOptions;
import org.gridfile.cli.read.PointFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    description = "Indexes a file's points as a BKD tree and as a grid, and prints size and speed.",
    footer = {
      "  gridfile compare places.csv",
      "  gridfile compare survey.csv --planar --seconds=30"
    })
final class CompareCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = IndexCommand.FILE_HELP)
  Path file;

  @Mixin InputOptions input;
  @Mixin Comparison comparison;

  @Override
  void run(Console console) throws IOException {
    try (PointFile points = PointFile.open(file, input, console)) {
      comparison.run(points, "from your file", console);
    }
  }
}
