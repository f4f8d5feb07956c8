// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.search;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.geo.Circle;
import org.apache.lucene.geo.Component2D;
import org.apache.lucene.geo.GeoUtils;
import org.apache.lucene.geo.LatLonGeometry;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.geo.XYCircle;
import org.apache.lucene.geo.XYGeometry;
import org.apache.lucene.geo.XYPolygon;
import org.apache.lucene.index.PointValues.Relation;
import org.apache.lucene.search.Query;
import org.gridfile.cli.data.Place;
import org.gridfile.cli.data.PointType;
import org.gridfile.cli.shape.Ring;
import org.gridfile.cli.shape.ValidPolygon;
import org.gridfile.core.internal.Box;
import org.gridfile.query.GridLatLonPoint;
import org.gridfile.query.GridXYPoint;

/**
 * An area to search: its query, and the geometry that tells where the query looks.
 *
 * @param boxes the keys that hold the area
 * @param geometry the area within the boxes, or null if it fills them
 * @param outlines its edges, for drawing
 */
public record Shape(
    PointType type,
    Query query,
    List<Box> boxes,
    Component2D geometry,
    List<List<Place>> outlines) {
  private static final int CIRCLE_CORNERS = 180;

  static Shape everywhere(PointType type, String field) {
    return box(type, field, type.everywhere());
  }

  /** The box crosses the dateline if its minY is above its maxY. */
  static Shape box(PointType type, String field, Box keys) {
    List<Box> boxes = List.of(keys);
    if (keys.minY() > keys.maxY()) {
      boxes =
          List.of(
              new Box(keys.minX(), keys.maxX(), keys.minY(), Integer.MAX_VALUE),
              new Box(keys.minX(), keys.maxX(), Integer.MIN_VALUE, keys.maxY()));
    }
    List<List<Place>> outlines = new ArrayList<>();
    for (Box box : boxes) {
      Place low = Place.ofKeys(type, box.minX(), box.minY());
      Place high = Place.ofKeys(type, box.maxX(), box.maxY());
      outlines.add(
          List.of(low, new Place(high.x(), low.y()), high, new Place(low.x(), high.y()), low));
    }
    return new Shape(type, type.boxQuery(field, keys), boxes, null, outlines);
  }

  /** The radius is in metres, or on a plane in its own unit. */
  static Shape circle(PointType type, String field, Place centre, double radius) {
    if (type == PointType.LATLON) {
      return of(
          type,
          GridLatLonPoint.newDistanceQuery(field, centre.y(), centre.x(), radius),
          LatLonGeometry.create(new Circle(centre.y(), centre.x(), radius)),
          ringOnSphere(centre, radius / GeoUtils.EARTH_MEAN_RADIUS_METERS));
    }
    List<Place> ring = new ArrayList<>();
    for (int i = 0; i <= CIRCLE_CORNERS; i++) {
      double angle = 2 * Math.PI * i / CIRCLE_CORNERS;
      ring.add(
          new Place(centre.x() + radius * Math.cos(angle), centre.y() + radius * Math.sin(angle)));
    }
    XYCircle circle = circleOnPlane(centre, radius);
    return of(
        type,
        GridXYPoint.newDistanceQuery(field, circle.getX(), circle.getY(), circle.getRadius()),
        XYGeometry.create(circle),
        List.of(ring));
  }

  static XYCircle circleOnPlane(Place centre, double radius) {
    // Lucene has no planar circle of radius 0.
    float positive = Math.min(Float.MAX_VALUE, Math.max(Float.MIN_VALUE, (float) radius));
    return new XYCircle((float) centre.x(), (float) centre.y(), positive);
  }

  /** Returns the places at an arc's length from a centre, in pieces that end at the dateline. */
  private static List<List<Place>> ringOnSphere(Place centre, double arc) {
    double lat = Math.toRadians(centre.y());
    List<List<Place>> pieces = new ArrayList<>();
    double previous = Double.POSITIVE_INFINITY;
    for (int i = 0; i <= CIRCLE_CORNERS && arc < Math.PI; i++) {
      double bearing = 2 * Math.PI * i / CIRCLE_CORNERS;
      double north = Math.sin(arc) * Math.cos(bearing);
      double y = Math.asin(Math.sin(lat) * Math.cos(arc) + Math.cos(lat) * north);
      double turn =
          Math.atan2(
              Math.sin(arc) * Math.sin(bearing),
              Math.cos(lat) * Math.cos(arc) - Math.sin(lat) * north);
      double x = Math.IEEEremainder(centre.x() + Math.toDegrees(turn), 360);
      if (Math.abs(x - previous) > 180) {
        pieces.add(new ArrayList<>());
      }
      pieces.get(pieces.size() - 1).add(new Place(x, Math.toDegrees(y)));
      previous = x;
    }
    return pieces;
  }

  static Shape polygons(PointType type, String field, List<ValidPolygon> regions) {
    List<List<Place>> rings =
        regions.stream().flatMap(ValidPolygon::rings).map(Ring::places).toList();
    if (type == PointType.LATLON) {
      Polygon[] all = regions.stream().flatMap(ValidPolygon::onSphere).toArray(Polygon[]::new);
      return of(
          type, GridLatLonPoint.newPolygonQuery(field, all), LatLonGeometry.create(all), rings);
    }
    XYPolygon[] all = regions.stream().flatMap(ValidPolygon::onPlane).toArray(XYPolygon[]::new);
    return of(type, GridXYPoint.newPolygonQuery(field, all), XYGeometry.create(all), rings);
  }

  private static Shape of(
      PointType type, Query query, Component2D area, List<List<Place>> outlines) {
    Box keys =
        type.horizontalDimension() == 0
            ? type.keys(area.getMinX(), area.getMaxX(), area.getMinY(), area.getMaxY())
            : type.keys(area.getMinY(), area.getMaxY(), area.getMinX(), area.getMaxX());
    return new Shape(type, query, List.of(keys), area, outlines);
  }

  /** Returns whether a box of keys may hold a point of the area. */
  public boolean touches(Box keys) {
    if (boxes.stream().noneMatch(keys::intersects)) {
      return false;
    }
    if (geometry == null) {
      return true;
    }
    Place low = Place.ofKeys(type, keys.minX(), keys.minY());
    Place high = Place.ofKeys(type, keys.maxX(), keys.maxY());
    return keys.isPoint()
        ? geometry.contains(low.x(), low.y())
        : geometry.relate(low.x(), high.x(), low.y(), high.y()) != Relation.CELL_OUTSIDE_QUERY;
  }
}
