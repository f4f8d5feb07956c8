// SPDX-License-Identifier: Apache-2.0
package org.gridfile.solr;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.search.IndexSearcher;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.util.SpatialUtils;
import org.gridfile.query.host.PrefixTreeLevel;
import org.locationtech.spatial4j.shape.Point;
import org.locationtech.spatial4j.shape.Rectangle;
import org.locationtech.spatial4j.shape.Shape;
import org.locationtech.spatial4j.shape.impl.RectangleImpl;

/** The prefix-tree cells that Solr chose for a heat map, and their counts. Row 0 is the south. */
final class HeatMapCells {

  private final int rows;
  private final int columns;
  private final double south;
  private final double west;
  private final double height;
  private final double width;
  private int[] counts;

  /** Reads the cells from Solr's response. */
  private HeatMapCells(NamedList<Object> layout) {
    rows = number(layout, "rows").intValue();
    columns = number(layout, "columns").intValue();
    south = number(layout, "minY").doubleValue();
    west = number(layout, "minX").doubleValue();
    double east = number(layout, "maxX").doubleValue();
    height = (number(layout, "maxY").doubleValue() - south) / rows;
    width = (east > west ? east - west : east + 360 - west) / columns;
  }

  static void checkIndexed(SchemaField field) {
    if (!field.indexed()) {
      throw Coordinates.badRequest(field, "a heat map needs indexed=\"true\"");
    }
  }

  /** Fills in a heat map that Solr has laid out with no counts. The geometry may be null. */
  static void fill(
      NamedList<Object> heatMap,
      IndexSearcher searcher,
      String field,
      FacetDocuments documents,
      PrefixTreeType tree,
      String geometry)
      throws IOException {
    HeatMapCells cells = new HeatMapCells(heatMap);
    cells.count(searcher, field, documents, tree);
    if (geometry != null) {
      cells.clearOutside(SpatialUtils.parseGeomSolrException(geometry, tree.getSpatialContext()));
    }
    HeatMapFormats.fill(heatMap, cells);
  }

  private static Number number(NamedList<Object> layout, String name) {
    return (Number) layout.get(name);
  }

  /** Counts the documents with a point in each cell, where the tree would index the point. */
  private void count(
      IndexSearcher searcher, String field, FacetDocuments documents, PrefixTreeType tree)
      throws IOException {
    int rowBits = Math.getExponent(Math.rint(180 / height));
    int columnBits = Math.getExponent(Math.rint(360 / width));
    if (columnBits > PrefixTreeLevel.MAX_BITS) {
      throw new SolrException(
          ErrorCode.BAD_REQUEST,
          "field " + field + ": cells this small are below a point's precision; lower gridLevel");
    }
    int firstRow = (int) Math.rint((south + 90) / height);
    int firstColumn = (int) Math.rint((west + 180) / width);
    PrefixTreeLevel level =
        new PrefixTreeLevel(
            rowBits, columnBits, tree.givesLinesToTheSouth(), tree.givesDatelineToFirstColumn());
    PrefixTreeLevel.View view = new PrefixTreeLevel.View(firstRow, firstColumn, rows, columns);
    counts =
        level.count(
            searcher,
            field,
            view,
            documents.filter(),
            documents.request(),
            FacetDocuments::isFewTerms);
  }

  /**
   * Empties the cells that a shape does not touch. A box with an area touches them all. For a line
   * or a point at longitude 180, a packed quad tree lays out every column, and under the point Solr
   * counts only the last.
   */
  private void clearOutside(Shape shape) {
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
