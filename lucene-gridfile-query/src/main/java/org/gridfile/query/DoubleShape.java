// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import org.apache.lucene.index.PointValues.Relation;

/**
 * Any shape on the plane, for {@link GridDoublePoint#newShapeQuery}. It must be immutable and safe
 * for threads to share. The query cache relies on its {@code equals} and {@code hashCode}.
 */
public interface DoubleShape {
  /** Returns whether a point is in the shape. */
  boolean contains(double x, double y);

  /** Relates a cell, edges included, to the shape. When in doubt, answer that it crosses. */
  Relation relate(double minX, double maxX, double minY, double maxY);
}
