// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.draw;

import java.io.IOException;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.search.TileCounts;
import org.gridfile.cli.search.TileLevel;

/** The counts of the cells that have points, as an image. Cells too small to see are merged. */
public final class Density {
  private static final int MAX_SIDE = 2048;

  final TileLevel tileLevel;

  /** How many cells are merged along each side of one square of the image. */
  final int merged;

  final int width;
  final int height;
  private final long[] counts;

  private Density(TileLevel tileLevel, int merged, int width, int height) {
    this.tileLevel = tileLevel;
    this.merged = merged;
    this.width = width;
    this.height = height;
    counts = new long[width * height];
  }

  /** Goes through the tiles twice, first for their extent, so as not to hold them all. */
  public static Density of(TileCounts tiles) throws IOException {
    TileLevel tileLevel = tiles.tileLevel();
    int halfTurn = (1 << tileLevel.columnBits()) / 2;
    IntSummaryStatistics rows = new IntSummaryStatistics();
    IntSummaryStatistics plain = new IntSummaryStatistics();
    IntSummaryStatistics turned = new IntSummaryStatistics();
    tiles.forEach(
        false,
        (cells, i) -> {
          int column = tileLevel.column(cells.key(i));
          rows.accept(tileLevel.row(cells.key(i)));
          plain.accept(column);
          turned.accept(column ^ halfTurn);
        });
    if (rows.getCount() == 0) {
      throw new Failure("no point matches, so there is nothing to draw");
    }
    // If the points cluster around the dateline, centre the map on it.
    boolean turn = span(turned, 1) < span(plain, 1) && span(turned, 1) <= halfTurn;
    IntSummaryStatistics columns = turn ? turned : plain;
    int merged = 1;
    while (Math.max(span(columns, merged) * (long) tileLevel.aspect(), span(rows, merged))
        > MAX_SIDE) {
      merged *= 2;
    }
    Density density = new Density(tileLevel, merged, span(columns, merged), span(rows, merged));
    tiles.forEach(
        false,
        (cells, i) -> {
          int column = tileLevel.column(cells.key(i)) ^ (turn ? halfTurn : 0);
          int x = column / density.merged - columns.getMin() / density.merged;
          int y = tileLevel.row(cells.key(i)) / density.merged - rows.getMin() / density.merged;
          density.counts[y * density.width + x] += cells.count(i);
        });
    return density;
  }

  private static int span(IntSummaryStatistics cells, int merged) {
    return cells.getMax() / merged - cells.getMin() / merged + 1;
  }

  long count(int x, int y) {
    return counts[y * width + x];
  }

  long max() {
    return Arrays.stream(counts).max().orElseThrow();
  }
}
