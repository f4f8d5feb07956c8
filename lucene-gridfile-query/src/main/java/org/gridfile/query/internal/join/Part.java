// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.join;

import java.util.List;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.area.Area;

/**
 * An area of a zone. Most zones have one; one across the dateline has two that share no point.
 *
 * @param bytes the heap that it takes
 */
record Part(int zone, Area area, Box bounds, long bytes) {
  static Box boundsOf(List<Part> parts) {
    long minX = Long.MAX_VALUE;
    long maxX = Long.MIN_VALUE;
    long minY = Long.MAX_VALUE;
    long maxY = Long.MIN_VALUE;
    for (Part part : parts) {
      minX = Math.min(minX, part.bounds.minX());
      maxX = Math.max(maxX, part.bounds.maxX());
      minY = Math.min(minY, part.bounds.minY());
      maxY = Math.max(maxY, part.bounds.maxY());
    }
    return new Box(minX, maxX, minY, maxY);
  }
}
