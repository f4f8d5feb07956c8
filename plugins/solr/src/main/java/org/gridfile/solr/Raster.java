// SPDX-License-Identifier: Apache-2.0
package org.gridfile.solr;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleToIntFunction;
import org.apache.lucene.geo.GeoEncodingUtils;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.solr.common.util.NamedList;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.aggregate.CellGrid;
import org.gridfile.query.internal.aggregate.CellSearch;
import org.gridfile.query.internal.aggregate.ListedScale;
import org.gridfile.query.internal.aggregate.Panel;
import org.gridfile.query.internal.aggregate.Scale;
import org.gridfile.query.internal.area.KeyType;
import org.gridfile.query.internal.segment.Planner;
import org.locationtech.spatial4j.shape.Rectangle;
import org.locationtech.spatial4j.shape.Shape;
import org.locationtech.spatial4j.shape.impl.RectangleImpl;

/** The prefix-tree cells that Solr chose for a heat map, and their counts. Row 0 is the south. */
final class Raster {
  private final int rows;
  private final int columns;
  private final double south;
  private final double west;
  private final double height;
  private final double width;
  private int[] counts;

  /** Reads the cells from Solr's response. */
  Raster(NamedList<Object> layout) {
    rows = number(layout, "rows").intValue();
    columns = number(layout, "columns").intValue();
    south = number(layout, "minY").doubleValue();
    west = number(layout, "minX").doubleValue();
    double east = number(layout, "maxX").doubleValue();
    height = (number(layout, "maxY").doubleValue() - south) / rows;
    width = (east > west ? east - west : east + 360 - west) / columns;
  }

  private static Number number(NamedList<Object> layout, String name) {
    return (Number) layout.get(name);
  }

  /**
   * Counts the documents with a point in each cell.
   *
   * @param linesToTheSouth whether a point on a line of latitude is in the cell south of it
   */
  void count(IndexSearcher searcher, String field, Query hits, boolean linesToTheSouth)
      throws IOException {
    long[] latitudes =
        cuts(south, height, rows, 90, GeoEncodingUtils::encodeLatitude, linesToTheSouth);
    Scale byLatitude = new ListedScale(rows, row -> latitudes[row]);
    List<Panel> panels = new ArrayList<>();
    // Across the dateline, each side sees the same columns run on past its end of the world.
    for (double from = west; from + columns * width > -180; from -= 360) {
      long[] longitudes = cuts(from, width, columns, 180, GeoEncodingUtils::encodeLongitude, true);
      Box keys = new Box(latitudes[0], latitudes[rows] - 1, longitudes[0], longitudes[columns] - 1);
      panels.add(new Panel(keys, byLatitude, new ListedScale(columns, i -> longitudes[i])));
    }
    CellGrid grid = CellGrid.whole(panels, rows, columns);
    // Solr writes a field's points and doc values from the same value.
    counts = CellSearch.heatMap(searcher, Planner.of(true), field, KeyType.LAT_LON, grid, hits);
  }

  /**
   * Returns the first key of each cell, and the key after the last. The key of a line also stands
   * for the centimetre above it. If the line has at most seven decimals, a point with that key is
   * taken to lie on it, and otherwise above it, which is right for all points of seven decimals.
   */
  private static long[] cuts(
      double from,
      double step,
      int cells,
      double limit,
      DoubleToIntFunction key,
      boolean linesGoDown) {
    long[] cuts = new long[cells + 1];
    for (int i = 0; i <= cells; i++) {
      double line = from + i * step;
      if (Math.abs(line) >= limit) {
        cuts[i] = line < 0 ? Integer.MIN_VALUE : Integer.MAX_VALUE + 1L;
      } else {
        boolean sevenDecimals = line * 128 == Math.rint(line * 128);
        cuts[i] = key.applyAsInt(line) + (linesGoDown && sevenDecimals ? 1L : 0);
      }
    }
    return cuts;
  }

  /** Empties the cells that a shape does not touch. A box touches them all. */
  void clearOutside(Shape shape) {
    if (shape instanceof Rectangle) {
      return;
    }
    for (int cell = 0; cell < counts.length; cell++) {
      int row = cell / columns;
      double x = west + cell % columns * width;
      double minX = x < 180 ? x : x - 360;
      double minY = south + row * height;
      if (counts[cell] > 0
          && !new RectangleImpl(minX, minX + width, minY, minY + height, shape.getContext())
              .relate(shape)
              .intersects()) {
        counts[cell] = 0;
      }
    }
  }

  int rows() {
    return rows;
  }

  int columns() {
    return columns;
  }

  int[] row(int row) {
    return Arrays.copyOfRange(counts, row * columns, (row + 1) * columns);
  }

  boolean isEmpty() {
    return Arrays.stream(counts).allMatch(count -> count == 0);
  }
}
