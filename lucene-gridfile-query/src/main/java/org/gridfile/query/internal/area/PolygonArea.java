// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.area;

import org.apache.lucene.index.PointValues.Relation;
import org.gridfile.query.internal.polygon.Polygons;

/** The union of some polygons. */
public final class PolygonArea extends ShapeArea {
  private static final int MAX_SIMPLE_EDGES = 64;

  private final Polygons polygons;
  private final boolean hasSimpleBoundary;

  PolygonArea(Polygons polygons) {
    super(polygons.bounds());
    this.polygons = polygons;
    hasSimpleBoundary = polygons.edges() <= MAX_SIMPLE_EDGES;
  }

  public Polygons polygons() {
    return polygons;
  }

  @Override
  boolean hasSimpleBoundary() {
    return hasSimpleBoundary;
  }

  @Override
  protected Relation relateWithin(long minX, long maxX, long minY, long maxY) {
    return polygons.relate(minX, maxX, minY, maxY);
  }

  @Override
  public boolean test(long x, long y) {
    return polygons.contains(x, y);
  }

  @Override
  public void retain(long[] xs, long[] ys, long[] set, int length) {
    polygons.retain(xs, ys, set, length);
  }
}
