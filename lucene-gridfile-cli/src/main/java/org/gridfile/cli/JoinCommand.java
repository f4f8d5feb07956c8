// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.gridfile.cli.console.Console;
import org.gridfile.cli.data.PointType;
import org.gridfile.cli.index.OpenIndex;
import org.gridfile.cli.print.OutputOptions;
import org.gridfile.cli.read.InputOptions;
import org.gridfile.cli.read.PointFile;
import org.gridfile.cli.search.ColumnStats;
import org.gridfile.cli.search.FieldOptions;
import org.gridfile.cli.search.Join;
import org.gridfile.cli.search.Radius;
import org.gridfile.cli.search.StatsOptions;
import org.gridfile.cli.search.ZoneFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "join",
    description =
        "Prints each row with the properties of each zone that holds it, or counts the rows in each zone.",
    footer = {
      "  gridfile join places districts.geojson",
      "  gridfile join places districts.geojson.gz --count --format=geojson",
      "  gridfile join places stations.csv --radius=500m --count"
    })
final class JoinCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "DIR", description = "The index.")
  Path directory;

  @Parameters(
      index = "1",
      paramLabel = "ZONES",
      description =
          "GeoJSON with a zone a feature, CSV with a WKT column, or with --radius any file of points; - for standard input.")
  Path file;

  @Option(names = "--count", description = "Print a row for each zone, with its count.")
  boolean count;

  @Option(
      names = "--radius",
      paramLabel = "DISTANCE",
      description = "The zones are circles round the file's points. " + Radius.HELP)
  String radius;

  @Mixin StatsOptions figures;
  @Mixin OutputOptions output;
  @Mixin FieldOptions field;
  @Mixin InputOptions input;

  @Override
  void run(Console console) throws IOException {
    if (!count) {
      figures.refuse("need --count");
    }
    try (OpenIndex index = OpenIndex.open(directory, field.name)) {
      PointType type = field.type(index, false);
      ColumnStats stats = figures.of(index);
      try (ZoneFile zones = new ZoneFile(type)) {
        read(zones, type, console);
        Join join = new Join(index, zones, output, console);
        if (count) {
          join.printCounts(stats);
        } else {
          join.printPairs();
        }
      }
    }
  }

  private void read(ZoneFile zones, PointType type, Console console) throws IOException {
    input.matchType(type);
    if (radius == null) {
      zones.readPolygons(file, input, count && output.isGeoJson(), console);
      return;
    }
    double distance = Radius.parse(radius, type);
    try (PointFile points = PointFile.open(file, input, console)) {
      zones.readCircles(points, distance);
    }
  }
}
