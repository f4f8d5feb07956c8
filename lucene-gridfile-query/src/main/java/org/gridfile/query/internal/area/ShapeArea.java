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

  /** Relates the shape to a cell that lies within the bounds. */
  protected abstract Relation relateWithin(Box cell);

  /** Returns whether an edge that crosses a cell is likely to miss most of its parts. */
  boolean isSmooth() {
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
    if (bounds.contains(cell)) {
      return relateWithin(cell);
    }
    return relateWithin(cell.intersection(bounds)) == Relation.CELL_OUTSIDE_QUERY
        ? Relation.CELL_OUTSIDE_QUERY
        : Relation.CELL_CROSSES_QUERY;
  }
}
