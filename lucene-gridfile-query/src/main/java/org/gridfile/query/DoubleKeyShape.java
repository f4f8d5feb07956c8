// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.apache.lucene.util.NumericUtils.sortableLongToDouble;

import java.util.List;
import org.apache.lucene.index.PointValues.Relation;
import org.gridfile.core.internal.Box;

/** A caller's shape, over the keys of doubles. */
record DoubleKeyShape(DoubleShape shape, Box bounds) implements KeyShape {
  @Override
  public List<Area> areas() {
    if (bounds.isEmpty()) {
      return List.of();
    }
    return List.of(
        new ShapeArea(bounds) {
          @Override
          Relation relateWithin(Box cell) {
            return shape.relate(
                sortableLongToDouble(cell.minX()),
                sortableLongToDouble(cell.maxX()),
                sortableLongToDouble(cell.minY()),
                sortableLongToDouble(cell.maxY()));
          }

          @Override
          boolean test(long x, long y) {
            return shape.contains(sortableLongToDouble(x), sortableLongToDouble(y));
          }
        });
  }

  @Override
  public String toString() {
    return shape.toString();
  }
}
