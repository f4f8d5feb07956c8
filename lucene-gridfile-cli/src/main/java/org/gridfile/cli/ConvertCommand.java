// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.lucene.store.Directory;
import org.gridfile.cli.console.Console;
import org.gridfile.cli.index.OpenIndex;
import org.gridfile.codec.IndexConverter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "convert",
    description = {
      "Rewrites a Lucene index with grids, or back to BKD trees.",
      "It needs disk for a second copy, and is safe to interrupt."
    },
    footer = {"  gridfile convert my-index --to grid", "  gridfile convert my-index --to bkd"})
final class ConvertCommand extends Subcommand {
  enum Target {
    GRID,
    BKD
  }

  @Parameters(paramLabel = "DIR", description = "The index, which no program may be writing to.")
  Path path;

  @Option(
      names = "--to",
      required = true,
      paramLabel = "grid|bkd",
      description = "After bkd, Lucene opens the index without this library.")
  Target target;

  @Override
  void run(Console console) throws IOException {
    try (Directory directory = OpenIndex.directory(path)) {
      console.progress("converting");
      String result = OpenIndex.opening(path, () -> convert(directory));
      console.warn(path + " now keeps its 2D points in " + result);
    }
  }

  private String convert(Directory directory) throws IOException {
    if (target == Target.GRID) {
      IndexConverter.toGrid(directory);
      return "grids";
    }
    IndexConverter.toBkd(directory);
    return "BKD trees";
  }
}
