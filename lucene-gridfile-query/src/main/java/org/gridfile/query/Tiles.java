// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import org.gridfile.query.internal.grid.CellGrid;
import org.gridfile.query.internal.table.BoundsRecorder;
import org.gridfile.query.internal.table.CellTable;
import org.gridfile.query.internal.table.CentroidRecorder;

/**
 * The cells that a {@link TileSearch} found not empty, numbered from 0 in no particular order.
 * Centroids and bounds are those of the stored points within the cell. The methods for what the
 * search did not ask for throw {@link IllegalStateException}. Instances are immutable.
 */
public final class Tiles {
  private final TileGrid grid;
  private final CellGrid numbering;
  private final CellTable table;
  private final int[] rows;

  Tiles(TileGrid grid, CellGrid numbering, CellTable table) {
    this.grid = grid;
    this.numbering = numbering;
    this.table = table;
    rows = table.filled();
  }

  /** Returns the number of cells. */
  public int size() {
    return rows.length;
  }

  /** Returns a cell's {@linkplain TileGrid#key key}. */
  public long key(int cell) {
    return grid.tiling.keyOf(numbering, table.cell(rows[cell]));
  }

  /** Returns a cell's {@linkplain TileGrid#name name}. */
  public String name(int cell) {
    return grid.name(key(cell));
  }

  /** Returns the number of documents with a point in a cell. */
  public int count(int cell) {
    return table.count(rows[cell]);
  }

  /** Returns the number of their points there, which is the weight of its centroid. */
  public long points(int cell) {
    return table.points(rows[cell]);
  }

  /** Returns the mean latitude of a cell's points. */
  public double latitude(int cell) {
    return CentroidRecorder.latitude(table.rows, rows[cell], centroidColumn(), points(cell));
  }

  /** Returns the mean longitude of a cell's points. */
  public double longitude(int cell) {
    return CentroidRecorder.longitude(table.rows, rows[cell], centroidColumn(), points(cell));
  }

  /** Returns the least latitude of a cell's points. */
  public double minLatitude(int cell) {
    return bounds(cell)[0];
  }

  /** Returns the greatest latitude of a cell's points. */
  public double maxLatitude(int cell) {
    return bounds(cell)[1];
  }

  /** Returns the least longitude of a cell's points. */
  public double minLongitude(int cell) {
    double[] bounds = bounds(cell);
    return Math.min(bounds[2], bounds[4]);
  }

  /** Returns the greatest longitude of a cell's points. */
  public double maxLongitude(int cell) {
    double[] bounds = bounds(cell);
    return Math.max(bounds[3], bounds[5]);
  }

  /** Returns the values of a numeric field in a cell's documents. */
  public Stats stats(int cell, String valueField) {
    return Stats.of(table, rows[cell], valueField);
  }

  private int centroidColumn() {
    return table.columns.find(CentroidRecorder.class::isInstance, "withCentroids()");
  }

  private double[] bounds(int cell) {
    int column = table.columns.find(BoundsRecorder.class::isInstance, "withBounds()");
    return BoundsRecorder.degrees(table.rows, rows[cell], column);
  }

  @Override
  public String toString() {
    return "Tiles(" + size() + " cells of " + grid + ")";
  }
}
