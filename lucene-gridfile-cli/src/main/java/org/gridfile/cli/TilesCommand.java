// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.gridfile.cli.console.Console;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.draw.Density;
import org.gridfile.cli.draw.DensityPng;
import org.gridfile.cli.draw.PictureFile;
import org.gridfile.cli.index.OpenIndex;
import org.gridfile.cli.print.OutputOptions;
import org.gridfile.cli.print.RowWriter;
import org.gridfile.cli.search.ColumnStats;
import org.gridfile.cli.search.QueryOptions;
import org.gridfile.cli.search.StatsOptions;
import org.gridfile.cli.search.TileCounts;
import org.gridfile.cli.search.TileLevel;
import org.gridfile.query.TileGrid;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "tiles",
    description = "Prints each map tile's count and centroid, or draws the counts as a map.",
    footer = {
      "  gridfile tiles places --zoom=4",
      "  gridfile tiles places --geohash=5 --lat=45.8..47.8 --lon=5.9..10.5 --format=geojson",
      "  gridfile tiles places --zoom=9 -o density.png"
    })
final class TilesCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "The index.")
  Path directory;

  @Option(
      names = "--zoom",
      paramLabel = "N",
      description = "Web map tiles, z/x/y, from 0 to " + TileGrid.MAX_ZOOM + ".")
  Integer zoom;

  @Option(
      names = "--geohash",
      paramLabel = "N",
      description = "Geohashes of 1 to " + TileGrid.MAX_GEOHASH_LENGTH + " letters.")
  Integer geohash;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE.png",
      description = "Draw the density instead of printing it.")
  Path picture;

  @Option(names = "--replace", description = PictureFile.REPLACE_HELP)
  boolean replace;

  @Mixin StatsOptions figures;
  @Mixin QueryOptions query;
  @Mixin OutputOptions output;

  @Override
  void run(Console console) throws IOException {
    TileLevel tileLevel = tileLevel();
    if (picture != null && !picture.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw Failure.usage(
          "-o draws a map, so name a .png file; to save the rows, use > " + picture);
    }
    if (picture != null) {
      figures.refuse("add to the rows, and -o draws only the counts");
    }
    if (picture != null && !replace) {
      PictureFile.checkFree(picture, DensityPng.MARK);
    }
    try (OpenIndex index = OpenIndex.open(directory, query.field())) {
      TileCounts tiles = new TileCounts(query.select(index, console), tileLevel);
      if (picture == null) {
        ColumnStats stats = figures.of(index);
        RowWriter writer = output.open(console, TileCounts.layout(stats));
        console.progress("counting");
        tiles.writeTo(writer, stats);
      } else {
        console.progress("drawing");
        Files.write(picture, DensityPng.draw(Density.of(tiles)));
        console.warn("drew " + picture);
      }
    }
  }

  private TileLevel tileLevel() {
    if ((zoom == null) == (geohash == null)) {
      throw Failure.usage("pass either --zoom=N or --geohash=N");
    }
    if (zoom != null && (zoom < 0 || zoom > TileGrid.MAX_ZOOM)) {
      throw Failure.usage("--zoom is " + zoom + ", outside 0.." + TileGrid.MAX_ZOOM);
    }
    if (geohash != null && (geohash < 1 || geohash > TileGrid.MAX_GEOHASH_LENGTH)) {
      throw Failure.usage(
          "--geohash is " + geohash + ", outside 1.." + TileGrid.MAX_GEOHASH_LENGTH);
    }
    return zoom != null ? new TileLevel(false, zoom) : new TileLevel(true, geohash);
  }
}
