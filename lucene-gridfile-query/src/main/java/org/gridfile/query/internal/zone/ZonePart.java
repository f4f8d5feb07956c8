// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.zone;

import java.util.List;
import org.apache.lucene.index.PointValues.Relation;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.area.Area;

/**
 * The part of a zone's area that lies within some bounds. Most zones have one part. One across the
 * dateline has two, and a large polygon several; they share no point.
 *
 * @param bytes its share of the heap that the area takes
 */
record ZonePart(int zone, Area area, Box bounds, long bytes) {
  /** Relates a cell that intersects the bounds. */
  Relation relate(Box cell) {
    if (bounds.contains(cell)) {
      return area.relate(cell);
    }
    return area.relate(cell.intersection(bounds)) == Relation.CELL_OUTSIDE_QUERY
        ? Relation.CELL_OUTSIDE_QUERY
        : Relation.CELL_CROSSES_QUERY;
  }

  static Box boundsOf(List<ZonePart> parts) {
    long minX = Long.MAX_VALUE;
    long maxX = Long.MIN_VALUE;
    long minY = Long.MAX_VALUE;
    long maxY = Long.MIN_VALUE;
    for (ZonePart part : parts) {
      minX = Math.min(minX, part.bounds.minX());
      maxX = Math.max(maxX, part.bounds.maxX());
      minY = Math.min(minY, part.bounds.minY());
      maxY = Math.max(maxY, part.bounds.maxY());
    }
    return new Box(minX, maxX, minY, maxY);
  }
}
