// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.gridfile.cli.console.Console;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.data.PointType;
import org.gridfile.cli.draw.GridPlan;
import org.gridfile.cli.draw.GridSvg;
import org.gridfile.cli.draw.PictureFile;
import org.gridfile.cli.draw.Viewport;
import org.gridfile.cli.index.OpenIndex;
import org.gridfile.cli.search.QueryOptions;
import org.gridfile.cli.search.Selection;
import org.gridfile.cli.search.Shape;
import org.gridfile.codec.internal.read.GridPointValues;
import org.gridfile.core.internal.Box;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "draw",
    description = {
      "Draws the points, scales and bucket regions of both grids as SVG.",
      "Given a query, it marks the buckets that the query opens."
    },
    footer = {
      "  gridfile draw places -o grid.svg",
      "  gridfile draw places -o alps.svg --lat=45.8..47.8 --lon=5.9..10.5 --zoom"
    })
final class DrawCommand extends Subcommand {
  private static final double MARGIN = 0.01;
  private static final double ZOOM_MARGIN = 1;

  @Parameters(paramLabel = "DIR", description = "The index.")
  Path directory;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "The file to write (default: standard output).")
  Path output;

  @Option(names = "--replace", description = PictureFile.REPLACE_HELP)
  boolean replace;

  @Option(names = "--zoom", description = "Show only the query and its surroundings.")
  boolean zoom;

  @Option(
      names = "--segment",
      paramLabel = "N",
      description = "Draw the Nth largest segment (default: 1).")
  int segment = 1;

  @Mixin QueryOptions query;

  @Override
  void run(Console console) throws IOException {
    boolean toFile = output != null && !output.toString().equals("-");
    if (toFile && !replace) {
      PictureFile.checkFree(output, GridSvg.TITLE);
    }
    try (OpenIndex index = OpenIndex.open(directory, query.field())) {
      Selection selection = query.select(index, console);
      GridPointValues grid = grid(index, console);
      console.progress("drawing");
      List<Shape> searched = selection.searched();
      Viewport view = view(selection.type(), grid.field().root().bounds(), searched);
      String svg = GridSvg.draw(GridPlan.of(grid, view, searched), view, searched);
      if (toFile) {
        Files.writeString(output, svg);
        console.warn("drew " + output);
      } else {
        console.out().write(svg);
      }
    }
  }

  private GridPointValues grid(OpenIndex index, Console console) throws IOException {
    String field = index.field().name;
    List<GridPointValues> grids = new ArrayList<>();
    for (LeafReaderContext leaf : index.searcher().getIndexReader().leaves()) {
      if (leaf.reader().getPointValues(field) instanceof GridPointValues grid) {
        grids.add(grid);
      }
    }
    if (grids.isEmpty()) {
      throw new Failure(
          directory + " has no grid to draw; 'gridfile convert DIR --to grid' makes one");
    }
    if (segment < 1 || segment > grids.size()) {
      throw Failure.usage("--segment is " + segment + ", outside 1.." + grids.size());
    }
    if (grids.size() > 1) {
      console.warn(
          "each of " + grids.size() + " segments has its own grids; this is --segment=" + segment);
    }
    grids.sort(Comparator.comparingLong(grid -> -grid.size()));
    return grids.get(segment - 1);
  }

  private Viewport view(PointType type, Box points, List<Shape> searched) {
    if (!zoom) {
      return Viewport.around(type, points, MARGIN);
    }
    Box area = points;
    for (Shape shape : searched) {
      area = area.intersection(shape.boxes().stream().reduce(Box.EMPTY, Box::union));
    }
    if (searched.isEmpty() || area.isEmpty()) {
      throw Failure.usage("--zoom needs a query that overlaps the points, such as --lat and --lon");
    }
    return Viewport.around(type, area, ZOOM_MARGIN);
  }
}
