// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import org.apache.lucene.index.PointValues.Relation;
import org.gridfile.core.internal.Box;

/** The part of a shape that lies within some bounds. */
abstract class ShapeArea implements Area {
  private final Box bounds;

  ShapeArea(Box bounds) {
    this.bounds = bounds;
  }

  /** Relates the shape to a cell that lies within the bounds. */
  abstract Relation relateWithin(Box cell);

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
