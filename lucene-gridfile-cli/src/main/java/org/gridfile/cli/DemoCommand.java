// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli;

import java.io.IOException;
import java.io.InputStream;
import org.gridfile.cli.compare.Comparison;
import org.gridfile.cli.console.Console;
import org.gridfile.cli.read.InputOptions;
import org.gridfile.cli.read.PointFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "demo",
    description = "Compares the grid with Lucene's BKD tree on real places.",
    footer = "  gridfile demo")
final class DemoCommand extends Subcommand {
  private static final String PLACES = "places.csv.gz";

  @Mixin Comparison comparison;

  @Override
  void run(Console console) throws IOException {
    InputStream in = DemoCommand.class.getResourceAsStream(PLACES);
    try (PointFile places = new PointFile(PLACES, in, new InputOptions(), console)) {
      comparison.run(places, "of places from GeoNames (geonames.org, CC BY 4.0)", console);
    }
    console.print("Try your own points: gridfile compare FILE");
  }
}
