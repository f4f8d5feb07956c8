// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.util.Objects;

/**
 * Document counts on a raster of equal cells. Row 0 is the southernmost, or has the least y; column
 * 0 is the westernmost, or has the least x. A document counts once in each cell where it has a
 * point. Instances are immutable.
 *
 * @see GridLatLonPoint#heatMap
 * @see GridXYPoint#heatMap
 */
public final class HeatMap {
  /** The most cells that a heat map may have: 2048 by 2048. */
  public static final int MAX_CELLS = 1 << 22;

  private final int rows;
  private final int columns;
  private final int[] counts;
  private final boolean byRow;

  /** Takes over the counts, which are row by row or else column by column. */
  HeatMap(int rows, int columns, int[] counts, boolean byRow) {
    this.byRow = byRow;
    this.rows = rows;
    this.columns = columns;
    this.counts = counts;
  }

  static void checkSize(int rows, int columns) {
    if (rows < 1 || columns < 1 || (long) rows * columns > MAX_CELLS) {
      throw new IllegalArgumentException(
          "a heat map cannot have "
              + rows
              + " rows by "
              + columns
              + " columns; ask for at least 1 of each, and at most "
              + MAX_CELLS
              + " cells");
    }
  }

  /** Returns the number of rows. */
  public int rows() {
    return rows;
  }

  /** Returns the number of columns. */
  public int columns() {
    return columns;
  }

  /** Returns the number of documents with a point in a cell. */
  public int count(int row, int column) {
    Objects.checkIndex(row, rows);
    Objects.checkIndex(column, columns);
    return counts[byRow ? row * columns + column : column * rows + row];
  }

  @Override
  public String toString() {
    return "HeatMap(" + rows + " rows, " + columns + " columns)";
  }
}
