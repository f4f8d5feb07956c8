// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.spatial;

import org.apache.lucene.index.PointValues.Relation;
import org.gridfile.query.DoubleShape;
import org.locationtech.spatial4j.context.SpatialContext;
import org.locationtech.spatial4j.distance.CartesianDistCalc;
import org.locationtech.spatial4j.distance.DistanceCalculator;
import org.locationtech.spatial4j.distance.GeodesicSphereDistCalc;
import org.locationtech.spatial4j.shape.Circle;
import org.locationtech.spatial4j.shape.Point;
import org.locationtech.spatial4j.shape.Rectangle;
import org.locationtech.spatial4j.shape.Shape;
import org.locationtech.spatial4j.shape.impl.CircleImpl;
import org.locationtech.spatial4j.shape.impl.RectangleImpl;

/**
 * A circle that matches exactly the points that Spatial4j's distance test accepts. Spatial4j's
 * bounding box and rectangle test round differently from that test, so this class computes its own,
 * with a safety margin.
 */
record Spatial4jCircle(Circle circle) implements DoubleShape {
  /**
   * Far more than the rounding error of any distance formula: absolute for a cosine, and relative
   * for a planar length.
   */
  private static final double MARGIN = 1e-13;

  /** More than the widest angle that {@link #MARGIN} can span. */
  private static final double MARGIN_DEGREES = 1e-4;

  /** Returns whether a shape is a circle on a sphere or a plane, and not on an ellipsoid, say. */
  static boolean supports(Shape shape) {
    SpatialContext context = shape.getContext();
    return shape instanceof CircleImpl
        && (context.isGeo()
            ? context.getDistCalc() instanceof GeodesicSphereDistCalc
            : context.getDistCalc() instanceof CartesianDistCalc);
  }

  /** Returns a box around every point that {@link #contains} accepts. */
  Rectangle bounds() {
    SpatialContext context = circle.getContext();
    Point center = circle.getCenter();
    if (context.isGeo()) {
      DistanceCalculator sphere = context.getDistCalc();
      return sphere.calcBoxByDistFromPt(center, circle.getRadius() + MARGIN_DEGREES, context, null);
    }
    double x = center.getX();
    double y = center.getY();
    double reach = circle.getRadius() + planarMargin();
    return new RectangleImpl(x - reach, x + reach, y - reach, y + reach, context);
  }

  @Override
  public boolean contains(double x, double y) {
    return circle.getContext().getDistCalc().within(circle.getCenter(), x, y, circle.getRadius());
  }

  @Override
  public Relation relate(double minX, double maxX, double minY, double maxY) {
    double x = circle.getCenter().getX();
    double y = circle.getCenter().getY();
    if (circle.getContext().isGeo()) {
      double rim = Math.cos(Math.toRadians(circle.getRadius()));
      // A cell's farthest place from the center is its nearest to the antipode.
      return relation(
          greatestCosine(x, y, minX, maxX, minY, maxY) < rim - MARGIN,
          -greatestCosine(x + 180, -y, minX, maxX, minY, maxY) > rim + MARGIN);
    }
    double nearest = Math.hypot(gap(x, minX, maxX), gap(y, minY, maxY));
    double farthest = Math.hypot(Math.max(x - minX, maxX - x), Math.max(y - minY, maxY - y));
    return relation(
        nearest > circle.getRadius() + planarMargin(),
        farthest < circle.getRadius() - planarMargin());
  }

  private static Relation relation(boolean outside, boolean inside) {
    if (outside) {
      return Relation.CELL_OUTSIDE_QUERY;
    }
    return inside ? Relation.CELL_INSIDE_QUERY : Relation.CELL_CROSSES_QUERY;
  }

  private double planarMargin() {
    Point center = circle.getCenter();
    return MARGIN * (Math.abs(center.getX()) + Math.abs(center.getY()) + circle.getRadius());
  }

  private static double gap(double value, double min, double max) {
    return Math.max(0, Math.max(min - value, value - max));
  }

  /** Returns the cosine of the angle from a place to the nearest place of a cell. */
  private static double greatestCosine(
      double lon, double lat, double minLon, double maxLon, double minLat, double maxLat) {
    double fromMiddle = Math.abs(Math.IEEEremainder(lon - (minLon + maxLon) / 2, 360));
    double toMeridian = Math.toRadians(Math.max(0, fromMiddle - (maxLon - minLon) / 2));
    // Along the nearest meridian the cosine is a sin(t) + b cos(t), which peaks at atan2(a, b).
    double a = Math.sin(Math.toRadians(lat));
    double b = Math.cos(Math.toRadians(lat)) * Math.cos(toMeridian);
    double south = Math.toRadians(minLat);
    double north = Math.toRadians(maxLat);
    double peak = Math.atan2(a, b);
    if (peak >= south && peak <= north) {
      return Math.hypot(a, b);
    }
    return Math.max(
        a * Math.sin(south) + b * Math.cos(south), a * Math.sin(north) + b * Math.cos(north));
  }

  @Override
  public String toString() {
    return circle.toString();
  }
}
