// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.lucene.codecs.Codec;
import org.gridfile.cli.console.Console;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.index.CodecOptions;
import org.gridfile.cli.index.IndexBuilder;
import org.gridfile.cli.index.IndexBuilder.Existing;
import org.gridfile.cli.read.InputOptions;
import org.gridfile.cli.read.PointFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "index",
    description = "Indexes the points of a file, and stores its other columns.",
    footer = {
      "  gridfile index places.csv.gz places",
      "  gridfile index stops.tsv stops --lat-column=stop_lat --lon-column=stop_lon",
      "  gridfile index survey.csv survey --x-column=E --y-column=N",
      "  cat more.geojson | gridfile index - places --append"
    })
final class IndexCommand extends Subcommand {
  static final String FILE_HELP =
      "CSV, TSV, GeoJSON or line-delimited GeoJSON, gzipped or not; - for standard input.";

  @Parameters(index = "0", paramLabel = "FILE", description = FILE_HELP)
  Path file;

  @Parameters(index = "1", paramLabel = "DIR", description = "The directory for the index.")
  Path directory;

  @Option(names = "--replace", description = "Replace the index that is in DIR.")
  boolean replace;

  @Option(names = "--append", description = "Add to the index that is in DIR.")
  boolean append;

  @Mixin InputOptions input;
  @Mixin CodecOptions codecOptions;

  @Override
  void run(Console console) throws IOException {
    if (replace && append) {
      throw Failure.usage("pass --replace or --append, not both");
    }
    Codec codec = codecOptions.codec();
    try (PointFile points = PointFile.open(file, input, console);
        IndexBuilder index = new IndexBuilder(directory, points.layout())) {
      index.open(codec, replace ? Existing.REPLACE : append ? Existing.APPEND : Existing.REFUSE);
      long rows = points.forEach(index::add);
      console.progress("building the grids of " + Console.count(rows, "point"));
      index.commit();
      console.warn("indexed " + Console.count(rows, "point") + " in " + directory);
    }
  }
}
