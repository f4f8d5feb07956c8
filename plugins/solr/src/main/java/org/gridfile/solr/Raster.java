// SPDX-License-Identifier: Apache-2.0
package org.gridfile.solr;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.search.IndexSearcher;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.util.NamedList;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.aggregate.CellGrid;
import org.gridfile.query.internal.aggregate.CellOptions;
import org.gridfile.query.internal.aggregate.CellSearch;
import org.gridfile.query.internal.aggregate.CellTable;
import org.gridfile.query.internal.aggregate.Panel;
import org.gridfile.query.internal.aggregate.PrefixScale;
import org.gridfile.query.internal.area.KeyType;
import org.gridfile.query.internal.match.BoxedFilter;
import org.gridfile.query.internal.plan.Planner;
import org.gridfile.query.internal.segment.SearchFilter;
import org.locationtech.spatial4j.shape.Point;
import org.locationtech.spatial4j.shape.Rectangle;
import org.locationtech.spatial4j.shape.Shape;
import org.locationtech.spatial4j.shape.impl.RectangleImpl;

/** The prefix-tree cells that Solr chose for a heat map, and their counts. Row 0 is the south. */
final class Raster {
  private static final CellOptions COUNTS =
      new CellOptions(false, false, false, Integer.MAX_VALUE, bytes -> {});

  private static final long KEY_OF_180 = Integer.MAX_VALUE;

  /** Puts every longitude in column 0. */
  private static final PrefixScale FIRST_COLUMN = PrefixScale.ofLongitudes(0);

  private final int rows;
  private final int columns;
  private final double south;
  private final double west;
  private final double height;
  private final double width;
  private final int[] counts;

  /** Reads the cells from Solr's response. */
  Raster(NamedList<Object> layout) {
    rows = number(layout, "rows").intValue();
    columns = number(layout, "columns").intValue();
    south = number(layout, "minY").doubleValue();
    west = number(layout, "minX").doubleValue();
    double east = number(layout, "maxX").doubleValue();
    height = (number(layout, "maxY").doubleValue() - south) / rows;
    width = (east > west ? east - west : east + 360 - west) / columns;
    counts = new int[rows * columns];
  }

  private static Number number(NamedList<Object> layout, String name) {
    return (Number) layout.get(name);
  }

  /** Counts the documents with a point in each cell, where the tree would index the point. */
  void count(IndexSearcher searcher, String field, FacetDocuments documents, PrefixTreeType tree)
      throws IOException {
    int rowBits = Math.getExponent(Math.rint(180 / height));
    int columnBits = Math.getExponent(Math.rint(360 / width));
    if (columnBits > PrefixScale.MAX_BITS) {
      throw new SolrException(
          ErrorCode.BAD_REQUEST,
          "field " + field + ": cells this small are below a point's precision; lower gridLevel");
    }
    // The scales span the globe, so what the library remembers of one view serves the next.
    PrefixScale latitudes = PrefixScale.ofLatitudes(rowBits, tree.givesLinesToTheSouth());
    PrefixScale longitudes = PrefixScale.ofLongitudes(columnBits);
    int around = longitudes.intervals();
    int firstRow = (int) Math.rint((south + 90) / height);
    int firstColumn = (int) Math.rint((west + 180) / width);
    long minLat = latitudes.start(firstRow);
    long maxLat = latitudes.start(Math.min(latitudes.intervals(), firstRow + rows)) - 1;
    long lastKey = tree.givesDatelineToFirstColumn() ? KEY_OF_180 - 1 : KEY_OF_180;
    List<Box> boxes = new ArrayList<>();
    // A second box is the part beyond the dateline.
    for (int from = firstColumn; from + columns > 0; from -= around) {
      Box keys =
          new Box(
              minLat,
              maxLat,
              longitudes.start(Math.max(0, from)),
              Math.min(lastKey, longitudes.start(Math.min(around, from + columns)) - 1));
      if (!keys.isEmpty()) {
        boxes.add(keys);
      }
    }
    if (lastKey < KEY_OF_180 && (firstColumn == 0 || firstColumn + columns > around)) {
      boxes.add(new Box(minLat, maxLat, KEY_OF_180, KEY_OF_180));
    }
    Function<Box, Panel> panel =
        keys -> new Panel(keys, latitudes, keys.minY() > lastKey ? FIRST_COLUMN : longitudes);
    CellGrid grid = CellGrid.around(boxes.stream().map(panel).toList(), around);
    CellSearch.Part all = new CellSearch.Part(grid, SearchFilter.of(searcher, documents.filter()));
    BoxedFilter boxed = documents.boxed(field, boxes);
    CellSearch.Part narrowed =
        boxed == null
            ? all
            : new CellSearch.Part(
                only(boxed.boxes().stream().map(panel).toList(), grid),
                SearchFilter.of(searcher, boxed.rest()));
    // Solr writes a field's points and doc values from the same value.
    CellTable table =
        new CellSearch(searcher, Planner.of(true), field, KeyType.LAT_LON, COUNTS, all, narrowed)
            .search();
    for (int slot : table.filled()) {
      int column = Math.floorMod(table.y(slot) - firstColumn, around);
      counts[(table.x(slot) - firstRow) * columns + column] = table.count(slot);
    }
  }

  /** Returns a grid's window on some parts of its panels. */
  private static CellGrid only(List<Panel> parts, CellGrid grid) {
    return new CellGrid(
        parts, grid.firstX(), grid.intervalsX(), grid.firstY(), grid.intervalsY(), grid.wrapY());
  }

  /**
   * Empties the cells that a shape does not touch. A box with an area touches them all. For a line
   * or a point at longitude 180, a packed quad tree lays out every column, and under the point Solr
   * counts only the last.
   */
  void clearOutside(Shape shape) {
    if (shape instanceof Rectangle && shape.hasArea()) {
      return;
    }
    for (int cell = 0; cell < counts.length; cell++) {
      int row = cell / columns;
      double x = west + cell % columns * width;
      double minX = x < 180 ? x : x - 360;
      double minY = south + row * height;
      if (shape instanceof Point && cell % columns < columns - 1) {
        counts[cell] = 0;
      } else if (counts[cell] > 0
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
