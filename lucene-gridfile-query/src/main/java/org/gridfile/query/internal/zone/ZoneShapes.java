// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.zone;

import java.util.List;
import java.util.Locale;
import org.apache.lucene.geo.Circle;
import org.apache.lucene.geo.Geometry;
import org.apache.lucene.geo.LatLonGeometry;
import org.apache.lucene.geo.Line;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.geo.Rectangle;
import org.apache.lucene.geo.XYGeometry;
import org.apache.lucene.geo.XYLine;
import org.apache.lucene.geo.XYPolygon;
import org.apache.lucene.geo.XYRectangle;
import org.gridfile.query.internal.area.Area;
import org.gridfile.query.internal.area.BoxArea;
import org.gridfile.query.internal.area.Geometries;
import org.gridfile.query.internal.area.LatLonCircle;
import org.gridfile.query.internal.area.LatLonKeys;
import org.gridfile.query.internal.area.XYKeys;

/** Checks the geometries of zones, and turns each zone into the areas that its query searches. */
public final class ZoneShapes {
  private ZoneShapes() {}

  /** Refuses zones that are missing or too many, without reading a vertex. */
  public static void check(List<? extends Geometry[]> zones, int maxZones, int maxVertices) {
    if (zones == null) {
      throw new IllegalArgumentException("zones must not be null");
    }
    if (zones.size() > maxZones) {
      throw refusal(
          "%,d zones are more than the limit of %,d; join them in parts", zones.size(), maxZones);
    }
    long vertices = 0;
    int zone = 0;
    for (Geometry[] geometries : zones) {
      if (geometries == null || geometries.length == 0) {
        throw refusal("zone %d has no geometry", zone);
      }
      for (Geometry geometry : geometries) {
        if (geometry == null) {
          throw refusal("zone %d has a geometry that is null", zone);
        }
      }
      vertices += vertices(geometries);
      if (vertices > maxVertices) {
        throw refusal(
            "zones 0 to %d have more vertices than the limit of %,d; simplify them, or join them in parts",
            zone, maxVertices);
      }
      zone++;
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a dependency
  private static IllegalArgumentException refusal(String format, Object... values) {
    return new IllegalArgumentException(String.format(Locale.ROOT, format, values));
  }

  public static long vertices(Geometry[] geometries) {
    long vertices = 0;
    for (Geometry geometry : geometries) {
      if (geometry instanceof Polygon polygon) {
        vertices += polygon.numPoints() + vertices(polygon.getHoles());
      } else if (geometry instanceof XYPolygon polygon) {
        vertices += polygon.numPoints() + vertices(polygon.getHoles());
      } else if (geometry instanceof Line line) {
        vertices += line.numPoints();
      } else {
        vertices += geometry instanceof XYLine line ? line.numPoints() : 1;
      }
    }
    return vertices;
  }

  /** Lucene gives a lone box or circle its own query, whose edge is rounded its own way. */
  public static List<? extends Area> onGlobe(LatLonGeometry[] zone) {
    if (zone.length == 1 && zone[0] instanceof Rectangle box) {
      return LatLonKeys.boxes(box.minLat, box.maxLat, box.minLon, box.maxLon).stream()
          .filter(keys -> !keys.isEmpty())
          .map(BoxArea::new)
          .toList();
    }
    if (zone.length == 1 && zone[0] instanceof Circle circle) {
      return new LatLonCircle(circle.getLat(), circle.getLon(), circle.getRadius()).areas();
    }
    return new Geometries(zone).areas();
  }

  public static List<? extends Area> onPlane(XYGeometry[] zone) {
    if (zone.length == 1 && zone[0] instanceof XYRectangle box) {
      return List.of(new BoxArea(XYKeys.box(box.minX, box.maxX, box.minY, box.maxY)));
    }
    return new Geometries(zone).areas();
  }
}
