// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.spatial;

import org.apache.lucene.index.PointValues.Relation;
import org.gridfile.query.DoubleShape;
import org.locationtech.spatial4j.shape.Shape;
import org.locationtech.spatial4j.shape.impl.PointImpl;
import org.locationtech.spatial4j.shape.impl.RectangleImpl;

/** Lets Spatial4j decide what is in a shape. */
record Spatial4jShape(Shape shape) implements DoubleShape {
  @Override
  public boolean contains(double x, double y) {
    return shape.relate(new PointImpl(x, y, shape.getContext())).intersects();
  }

  @Override
  public Relation relate(double minX, double maxX, double minY, double maxY) {
    return switch (shape.relate(new RectangleImpl(minX, maxX, minY, maxY, shape.getContext()))) {
      case CONTAINS -> Relation.CELL_INSIDE_QUERY;
      case DISJOINT -> Relation.CELL_OUTSIDE_QUERY;
      case INTERSECTS, WITHIN -> Relation.CELL_CROSSES_QUERY;
    };
  }

  @Override
  public String toString() {
    return shape.toString();
  }
}
