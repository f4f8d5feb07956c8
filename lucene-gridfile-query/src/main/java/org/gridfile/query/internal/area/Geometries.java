// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.area;

import static org.apache.lucene.geo.GeoEncodingUtils.encodeLatitude;
import static org.apache.lucene.geo.GeoEncodingUtils.encodeLongitude;

import java.util.List;
import org.apache.lucene.geo.Component2D;
import org.apache.lucene.geo.GeoEncodingUtils;
import org.apache.lucene.geo.Geometry;
import org.apache.lucene.geo.LatLonGeometry;
import org.apache.lucene.geo.XYCircle;
import org.apache.lucene.geo.XYEncodingUtils;
import org.apache.lucene.geo.XYGeometry;
import org.apache.lucene.index.PointValues.Relation;
import org.gridfile.core.internal.Box;

/** The union of some of Lucene's geometries, on the globe or on the plane. */
public final class Geometries implements KeyShape {
  private final Component2D union;
  private final List<Geometry> parts;

  public Geometries(LatLonGeometry... geometries) {
    union = LatLonGeometry.create(geometries);
    parts = List.<Geometry>of(geometries);
  }

  public Geometries(XYGeometry... geometries) {
    union = XYGeometry.create(geometries);
    parts = List.<Geometry>of(geometries);
  }

  @Override
  public List<Area> areas() {
    Area area = parts.get(0) instanceof XYGeometry ? onPlane() : onGlobe();
    return area.bounds().isEmpty() ? List.of() : List.of(area);
  }

  private Area onGlobe() {
    // A Component2D has longitude as x, but the keys have latitude first.
    Box bounds =
        new Box(
            encodeLatitude(union.getMinY()),
            encodeLatitude(union.getMaxY()),
            encodeLongitude(union.getMinX()),
            encodeLongitude(union.getMaxX()));
    return new LatLonArea(bounds) {
      @Override
      Relation relateDegrees(double minLat, double maxLat, double minLon, double maxLon) {
        return union.relate(minLon, maxLon, minLat, maxLat);
      }

      @Override
      boolean containsDegrees(double latitude, double longitude) {
        return union.contains(longitude, latitude);
      }

      @Override
      Raster newRaster() {
        return GeoEncodingUtils.createComponentPredicate(union)::test;
      }
    };
  }

  private Area onPlane() {
    boolean isCircle = parts.size() == 1 && parts.get(0) instanceof XYCircle;
    Box bounds =
        XYKeys.box(
            (float) union.getMinX(),
            (float) union.getMaxX(),
            (float) union.getMinY(),
            (float) union.getMaxY());
    return new ShapeArea(bounds) {
      @Override
      protected Relation relateWithin(Box cell) {
        // Lucene finds a cell inside a circle only if the cell holds the centre.
        if (isCircle && containsCorners(cell)) {
          return Relation.CELL_INSIDE_QUERY;
        }
        return union.relate(
            decode(cell.minX()), decode(cell.maxX()), decode(cell.minY()), decode(cell.maxY()));
      }

      private boolean containsCorners(Box cell) {
        return contains(cell.minX(), cell.minY())
            && contains(cell.minX(), cell.maxY())
            && contains(cell.maxX(), cell.minY())
            && contains(cell.maxX(), cell.maxY());
      }

      @Override
      protected boolean test(long x, long y) {
        return union.contains(decode(x), decode(y));
      }
    };
  }

  private static float decode(long key) {
    return XYEncodingUtils.decode((int) key);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Geometries that && parts.equals(that.parts);
  }

  @Override
  public int hashCode() {
    return parts.hashCode();
  }

  @Override
  public String toString() {
    return parts.toString();
  }
}
