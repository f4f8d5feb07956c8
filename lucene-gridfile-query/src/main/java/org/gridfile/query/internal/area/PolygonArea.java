// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.area;

import org.apache.lucene.index.PointValues.Relation;
import org.gridfile.query.internal.polygon.Polygons;

/** The union of some polygons. */
public final class PolygonArea extends ShapeArea {
  private static final int MAX_SMOOTH_EDGES = 64;

  private final Polygons polygons;
  private final boolean isSmooth;

  PolygonArea(Polygons polygons) {
    super(polygons.bounds());
    this.polygons = polygons;
    isSmooth = polygons.edges() <= MAX_SMOOTH_EDGES;
  }

  public Polygons polygons() {
    return polygons;
  }

  @Override
  boolean isSmooth() {
    return isSmooth;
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
