// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.area;

import java.io.IOException;
import org.apache.lucene.index.PointValues.Relation;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.core.internal.Box;

/** The part of a shape that lies within some bounds. */
public abstract class ShapeArea implements Area, Bucket.PointPredicate {
  private final Box bounds;

  protected ShapeArea(Box bounds) {
    this.bounds = bounds;
  }

  /**
   * Relates the shape to a cell within the bounds. It takes no {@link Box}, to avoid allocation.
   */
  protected abstract Relation relateWithin(long minX, long maxX, long minY, long maxY);

  /** Returns whether the boundary is likely to miss most of a bucket that it crosses. */
  boolean hasSimpleBoundary() {
    return true;
  }

  /** Tests a point that lies within the bounds. */
  @Override
  public abstract boolean test(long x, long y);

  @Override
  public boolean contains(long x, long y) {
    return test(x, y);
  }

  @Override
  public final int scan(Bucket bucket) throws IOException {
    return bucket.retain(bounds) == 0 ? 0 : EdgeScan.scan(this, bucket);
  }

  @Override
  public final Box bounds() {
    return bounds;
  }

  @Override
  public final Relation relate(Box cell) {
    Relation relation =
        relateWithin(
            Math.max(cell.minX(), bounds.minX()),
            Math.min(cell.maxX(), bounds.maxX()),
            Math.max(cell.minY(), bounds.minY()),
            Math.min(cell.maxY(), bounds.maxY()));
    return relation == Relation.CELL_INSIDE_QUERY && !bounds.contains(cell)
        ? Relation.CELL_CROSSES_QUERY
        : relation;
  }
}
