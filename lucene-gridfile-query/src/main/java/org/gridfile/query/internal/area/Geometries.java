// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.area;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.apache.lucene.geo.Circle;
import org.apache.lucene.geo.Component2D;
import org.apache.lucene.geo.GeoEncodingUtils;
import org.apache.lucene.geo.Geometry;
import org.apache.lucene.geo.LatLonGeometry;
import org.apache.lucene.geo.Line;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.geo.XYCircle;
import org.apache.lucene.geo.XYEncodingUtils;
import org.apache.lucene.geo.XYGeometry;
import org.apache.lucene.geo.XYLine;
import org.apache.lucene.geo.XYPolygon;
import org.apache.lucene.index.PointValues.Relation;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.polygon.Plane;
import org.gridfile.query.internal.polygon.Polygons;

/** The union of some of Lucene's geometries, on the globe or on the plane. */
public final class Geometries implements KeyShape {
  /** An upper bound on a geometry's heap, apart from its vertices. */
  private static final int GEOMETRY_BYTES = 192;

  private final List<Geometry> members;
  private final Supplier<Area> preparation;

  /**
   * Searches share the prepared area, which may be several times as large as the geometries. The
   * reference is weak, so that a cache which keeps the query does not keep the area.
   */
  private WeakReference<Area> prepared;

  /** Computed on first use, since that reads every vertex. */
  private int hash;

  public Geometries(LatLonGeometry... geometries) {
    members = check(geometries);
    LatLonGeometry[] copy = geometries.clone();
    preparation = () -> onGlobe(copy);
  }

  public Geometries(XYGeometry... geometries) {
    members = check(geometries);
    XYGeometry[] copy = geometries.clone();
    preparation = () -> onPlane(copy);
  }

  private static List<Geometry> check(Geometry[] geometries) {
    if (geometries == null || geometries.length == 0) {
      throw new IllegalArgumentException(
          "geometries must not be " + (geometries == null ? "null" : "empty"));
    }
    int missing = Arrays.asList(geometries).indexOf(null);
    if (missing >= 0) {
      throw new IllegalArgumentException("geometries[" + missing + "] must not be null");
    }
    return List.of(geometries);
  }

  @Override
  public synchronized List<Area> areas() {
    Area area = prepared == null ? null : prepared.get();
    if (area == null) {
      area = preparation.get();
      prepared = new WeakReference<>(area);
    }
    return area.bounds().isEmpty() ? List.of() : List.of(area);
  }

  @Override
  public long ramBytesUsed() {
    return bytesOf(members.toArray(new Geometry[0]));
  }

  private static long bytesOf(Geometry[] geometries) {
    long bytes = (long) GEOMETRY_BYTES * geometries.length;
    for (Geometry geometry : geometries) {
      if (geometry instanceof Polygon polygon) {
        bytes += 2L * Double.BYTES * polygon.numPoints() + bytesOf(polygon.getHoles());
      } else if (geometry instanceof XYPolygon polygon) {
        bytes += 2L * Float.BYTES * polygon.numPoints() + bytesOf(polygon.getHoles());
      } else if (geometry instanceof Line line) {
        bytes += 2L * Double.BYTES * line.numPoints();
      } else if (geometry instanceof XYLine line) {
        bytes += 2L * Float.BYTES * line.numPoints();
      }
    }
    return bytes;
  }

  private static boolean allAre(Class<? extends Geometry> type, Geometry[] geometries) {
    for (Geometry geometry : geometries) {
      if (!type.isInstance(geometry)) {
        return false;
      }
    }
    return true;
  }

  private static Area onGlobe(LatLonGeometry[] geometries) {
    if (allAre(Polygon.class, geometries)) {
      return new PolygonArea(
          Polygons.of(Arrays.copyOf(geometries, geometries.length, Polygon[].class)));
    }
    Component2D union = LatLonGeometry.create(geometries);
    Box bounds =
        Plane.LAT_LON.keys(union.getMinX(), union.getMaxX(), union.getMinY(), union.getMaxY());
    if (geometries.length == 1 && geometries[0] instanceof Circle circle) {
      List<Area> sides =
          new LatLonCircle(circle.getLat(), circle.getLon(), circle.getRadius()).areas();
      if (sides.size() == 1) {
        return sides.get(0);
      }
    }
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
      EncodedPredicate newPredicate() {
        return GeoEncodingUtils.createComponentPredicate(union)::test;
      }
    };
  }

  private static Area onPlane(XYGeometry[] geometries) {
    if (allAre(XYPolygon.class, geometries)) {
      return new PolygonArea(
          Polygons.of(Arrays.copyOf(geometries, geometries.length, XYPolygon[].class)));
    }
    Component2D union = XYGeometry.create(geometries);
    boolean isCircle = geometries.length == 1 && geometries[0] instanceof XYCircle;
    Box bounds =
        XYKeys.box(
            (float) union.getMinX(),
            (float) union.getMaxX(),
            (float) union.getMinY(),
            (float) union.getMaxY());
    return new ShapeArea(bounds) {
      @Override
      protected Relation relateWithin(long minX, long maxX, long minY, long maxY) {
        // Lucene finds a cell inside a circle only if the cell holds the centre.
        if (isCircle && containsCorners(minX, maxX, minY, maxY)) {
          return Relation.CELL_INSIDE_QUERY;
        }
        return union.relate(decode(minX), decode(maxX), decode(minY), decode(maxY));
      }

      private boolean containsCorners(long minX, long maxX, long minY, long maxY) {
        return contains(minX, minY)
            && contains(minX, maxY)
            && contains(maxX, minY)
            && contains(maxX, maxY);
      }

      @Override
      public boolean test(long x, long y) {
        return union.contains(decode(x), decode(y));
      }
    };
  }

  private static float decode(long key) {
    return XYEncodingUtils.decode((int) key);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Geometries that && members.equals(that.members);
  }

  @Override
  public int hashCode() {
    if (hash == 0) {
      hash = members.hashCode();
    }
    return hash;
  }

  @Override
  public String toString() {
    return members.toString();
  }
}
