// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import org.apache.lucene.index.PointValues.Relation;
import org.gridfile.codec.internal.Bucket;
import org.gridfile.core.internal.Box;

/**
 * Tests the points of one bucket that a shape's edge crosses. The edge misses most of the bucket,
 * so this cuts it into a few tiles, and relates a tile to the shape when a point first falls in it.
 */
final class EdgeScan implements Bucket.PointPredicate {
  /** An axis has at most two to this power of tiles. */
  private static final int TILE_BITS = 2;

  private final ShapeArea shape;
  private final Box points;
  private final int shiftX;
  private final int shiftY;
  private final Relation[] tiles = new Relation[1 << (2 * TILE_BITS)];

  EdgeScan(ShapeArea shape, Bucket bucket) {
    this.shape = shape;
    points = bucket.bounds().intersection(shape.bounds());
    shiftX = shift(points.maxX() - points.minX());
    shiftY = shift(points.maxY() - points.minY());
  }

  private static int shift(long unsignedExtent) {
    return Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(unsignedExtent) - TILE_BITS);
  }

  @Override
  public boolean test(long x, long y) {
    long column = (x - points.minX()) >>> shiftX;
    long row = (y - points.minY()) >>> shiftY;
    int tile = (int) (column << TILE_BITS | row);
    if (tiles[tile] == null) {
      long minX = points.minX() + (column << shiftX);
      long minY = points.minY() + (row << shiftY);
      tiles[tile] =
          shape.relateWithin(
              new Box(
                  minX, end(minX, shiftX, points.maxX()), minY, end(minY, shiftY, points.maxY())));
    }
    return tiles[tile] == Relation.CELL_CROSSES_QUERY
        ? shape.test(x, y)
        : tiles[tile] == Relation.CELL_INSIDE_QUERY;
  }

  /** Returns the last key of a tile, without overflow. */
  private static long end(long start, int shift, long max) {
    return (max - start) >>> shift == 0 ? max : start + (1L << shift) - 1;
  }
}
