// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.gridfile.cli.console.Console;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.index.OpenIndex;
import org.gridfile.cli.print.OutputOptions;
import org.gridfile.cli.search.QueryOptions;
import org.gridfile.cli.search.Results;
import org.gridfile.cli.search.Selection;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "query",
    description = "Prints the rows whose points match all the given options.",
    footer = {
      "  gridfile query places --lat=45.8..47.8 --lon=5.9..10.5",
      "  gridfile query places --lat=47.28333 --count",
      "  gridfile query places --near=47.37,8.54 --radius=25km --format=geojson",
      "  gridfile query places --near=47.37,8.54 --nearest=5",
      "  gridfile query other-index --field=pickup --within=district.geojson --limit=20"
    })
final class QueryCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "The index.")
  Path directory;

  @Mixin QueryOptions query;

  @Option(names = "--count", description = "Print just the number of rows.")
  boolean count;

  @Option(names = "--limit", paramLabel = "N", description = "Stop after N rows.")
  long limit = Long.MAX_VALUE;

  @Mixin OutputOptions output;

  @Override
  void run(Console console) throws IOException {
    if (limit < 0) {
      throw Failure.usage("--limit is " + limit + ", but must be 0 or more");
    }
    try (OpenIndex index = OpenIndex.open(directory, query.field())) {
      Selection selection = query.select(index, console);
      if (count) {
        console.print(Long.toString(Math.min(limit, selection.count())));
        return;
      }
      Results results = new Results(index, selection, limit);
      results.writeTo(output.open(console, results.layout()));
    }
  }
}
