// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.apache.lucene.geo.GeoEncodingUtils.decodeLatitude;
import static org.apache.lucene.geo.GeoEncodingUtils.decodeLongitude;

import org.apache.lucene.geo.GeoEncodingUtils;
import org.gridfile.query.internal.aggregate.CellOptions;
import org.gridfile.query.internal.aggregate.CellTable;
import org.gridfile.query.internal.segment.Summary;

/**
 * The cells that a {@link TileSearch} found not empty, numbered from 0 in no particular order.
 * Centroids and bounds are those of the stored points within the cell; unless the search asked for
 * them, their methods throw {@link IllegalStateException}. Instances are immutable.
 */
public final class Tiles {
  private static final double DEGREES_NORTH = GeoEncodingUtils.decodeLatitude(1);
  private static final double DEGREES_EAST = GeoEncodingUtils.decodeLongitude(1);

  private final TileGrid grid;
  private final boolean hasCentroids;
  private final boolean hasBounds;
  private final CellTable table;
  private final int[] slots;

  Tiles(TileGrid grid, CellOptions options, CellTable table) {
    this.grid = grid;
    this.table = table;
    hasCentroids = options.sums();
    hasBounds = options.bounds();
    slots = table.filled();
  }

  /** Returns the number of cells. */
  public int size() {
    return slots.length;
  }

  /** Returns a cell's {@linkplain TileGrid#key key}. */
  public long key(int cell) {
    return grid.tiling.key(table.x(slots[cell]), table.y(slots[cell]));
  }

  /** Returns a cell's {@linkplain TileGrid#name name}. */
  public String name(int cell) {
    return grid.name(key(cell));
  }

  /** Returns the number of documents with a point in a cell. */
  public int count(int cell) {
    return table.count(slots[cell]);
  }

  /** Returns the number of their points there, which is the weight of its centroid. */
  public long points(int cell) {
    return table.points(slots[cell]);
  }

  /** Returns the mean latitude of a cell's points. */
  public double latitude(int cell) {
    return (double) sums(cell).sumX() / (double) points(cell) * DEGREES_NORTH;
  }

  /** Returns the mean longitude of a cell's points. */
  public double longitude(int cell) {
    return (double) sums(cell).sumY() / (double) points(cell) * DEGREES_EAST;
  }

  /** Returns the least latitude of a cell's points. */
  public double minLatitude(int cell) {
    return decodeLatitude(bounds(cell).minX());
  }

  /** Returns the greatest latitude of a cell's points. */
  public double maxLatitude(int cell) {
    return decodeLatitude(bounds(cell).maxX());
  }

  /** Returns the least longitude of a cell's points. */
  public double minLongitude(int cell) {
    return decodeLongitude(bounds(cell).minY());
  }

  /** Returns the greatest longitude of a cell's points. */
  public double maxLongitude(int cell) {
    return decodeLongitude(bounds(cell).maxY());
  }

  private Summary sums(int cell) {
    return summary(cell, hasCentroids, "withCentroids");
  }

  private Summary bounds(int cell) {
    return summary(cell, hasBounds, "withBounds");
  }

  private Summary summary(int cell, boolean asked, String option) {
    if (!asked) {
      throw new IllegalStateException("the search did not ask for this; call " + option + "()");
    }
    return table.summary(slots[cell]);
  }

  @Override
  public String toString() {
    return "Tiles(" + size() + " cells of " + grid + ")";
  }
}
