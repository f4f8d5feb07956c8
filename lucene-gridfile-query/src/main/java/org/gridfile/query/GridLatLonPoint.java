// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.apache.lucene.geo.GeoEncodingUtils.encodeLatitude;
import static org.apache.lucene.geo.GeoEncodingUtils.encodeLatitudeCeil;
import static org.apache.lucene.geo.GeoEncodingUtils.encodeLongitude;
import static org.apache.lucene.geo.GeoEncodingUtils.encodeLongitudeCeil;

import java.util.Arrays;
import java.util.Objects;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.ShapeField.QueryRelation;
import org.apache.lucene.geo.Circle;
import org.apache.lucene.geo.LatLonGeometry;
import org.apache.lucene.geo.Line;
import org.apache.lucene.geo.Point;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.geo.Rectangle;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.gridfile.core.internal.Box;

/**
 * Queries on a {@link LatLonPoint} field. Each refuses a coordinate that is NaN or out of range
 * with an {@link IllegalArgumentException}.
 */
public final class GridLatLonPoint {
  private GridLatLonPoint() {}

  /**
   * Matches exactly the documents that {@link LatLonPoint#newBoxQuery} does. The box crosses the
   * dateline if {@code minLongitude} is above {@code maxLongitude}.
   *
   * <p>Lucene rounds a stored coordinate down and a lower bound up, so a point on the south or west
   * edge usually does not match. To fix a coordinate, use {@link #newLatitudeQuery} or {@link
   * #newLongitudeQuery}.
   */
  public static Query newBoxQuery(
      String field,
      double minLatitude,
      double maxLatitude,
      double minLongitude,
      double maxLongitude) {
    // Nothing is stored as 90 or 180, which round down like any other value.
    long south = encodeLatitudeCeil(minLatitude) + (minLatitude == 90 ? 1L : 0);
    long north = encodeLatitude(maxLatitude);
    long west = encodeLongitudeCeil(minLongitude) + (minLongitude == 180 ? 1L : 0);
    long east = encodeLongitude(maxLongitude);
    if (minLongitude <= maxLongitude) {
      return new GridBoxQuery(field, KeyType.LAT_LON, new Box(south, north, west, east));
    }
    // The two sides can round to the same key, which must not be counted twice.
    return new GridBoxQuery(
        field,
        KeyType.LAT_LON,
        new Box(south, north, Integer.MIN_VALUE, east),
        new Box(south, north, Math.max(west, east + 1), Integer.MAX_VALUE));
  }

  /** Matches the documents with a point that was indexed at this latitude, at any longitude. */
  public static Query newLatitudeQuery(String field, double latitude) {
    return GridBoxQuery.partialMatch(field, KeyType.LAT_LON, 0, encodeLatitude(latitude));
  }

  /** Matches the documents with a point that was indexed at this longitude, at any latitude. */
  public static Query newLongitudeQuery(String field, double longitude) {
    return GridBoxQuery.partialMatch(field, KeyType.LAT_LON, 1, encodeLongitude(longitude));
  }

  /** Matches the documents with a point that was indexed at exactly this place. */
  public static Query newExactQuery(String field, double latitude, double longitude) {
    return new GridBoxQuery(field, KeyType.LAT_LON, key(latitude, longitude));
  }

  /** Matches the documents with a point that was indexed at any of these places. */
  public static Query newSetQuery(String field, Point... points) {
    return new GridSetQuery(
        field, KeyType.LAT_LON, Arrays.stream(points).map(p -> key(p.getLat(), p.getLon())));
  }

  private static Box key(double latitude, double longitude) {
    return GridSetQuery.point(encodeLatitude(latitude), encodeLongitude(longitude));
  }

  /**
   * Matches the documents with a point within a great-circle distance of a place, as {@link
   * LatLonPoint#newDistanceQuery} does.
   *
   * @throws IllegalArgumentException if the radius is negative or not finite
   */
  public static Query newDistanceQuery(
      String field, double latitude, double longitude, double radiusMeters) {
    return new GridShapeQuery(
        field, KeyType.LAT_LON, new LatLonCircle(latitude, longitude, radiusMeters));
  }

  /**
   * Matches the documents with a point in any of some polygons, as {@link
   * LatLonPoint#newPolygonQuery} does.
   */
  public static Query newPolygonQuery(String field, Polygon... polygons) {
    return newGeometryQuery(field, QueryRelation.INTERSECTS, polygons);
  }

  /**
   * Matches the documents whose points have a relation to the union of some geometries, as {@link
   * LatLonPoint#newGeometryQuery} does: some are in it ({@code INTERSECTS}), all are ({@code
   * WITHIN}), none is ({@code DISJOINT}), or they include every geometry ({@code CONTAINS}).
   *
   * @throws IllegalArgumentException if there is no geometry, or for {@code WITHIN} a line
   */
  public static Query newGeometryQuery(
      String field, QueryRelation queryRelation, LatLonGeometry... geometries) {
    Objects.requireNonNull(queryRelation, "queryRelation must not be null");
    return switch (queryRelation) {
      case INTERSECTS -> intersects(field, geometries);
      case WITHIN -> within(field, geometries);
      case DISJOINT -> EveryPointQuery.disjoint(union(field, geometries));
      case CONTAINS -> contains(field, geometries);
    };
  }

  private static GridShapeQuery union(String field, LatLonGeometry... geometries) {
    return new GridShapeQuery(field, KeyType.LAT_LON, new Geometries(geometries));
  }

  private static Query intersects(String field, LatLonGeometry[] geometries) {
    LatLonGeometry only = geometries != null && geometries.length == 1 ? geometries[0] : null;
    if (only instanceof Rectangle box) {
      return newBoxQuery(field, box.minLat, box.maxLat, box.minLon, box.maxLon);
    }
    if (only instanceof Circle circle) {
      return newDistanceQuery(field, circle.getLat(), circle.getLon(), circle.getRadius());
    }
    return union(field, geometries);
  }

  private static Query within(String field, LatLonGeometry[] geometries) {
    GridShapeQuery union = union(field, geometries);
    if (Arrays.stream(geometries).anyMatch(Line.class::isInstance)) {
      throw new IllegalArgumentException("WITHIN does not support lines; use INTERSECTS");
    }
    return EveryPointQuery.within(union);
  }

  private static Query contains(String field, LatLonGeometry[] geometries) {
    BooleanQuery.Builder all = new BooleanQuery.Builder();
    for (LatLonGeometry geometry : geometries) {
      if (!(geometry instanceof Point)) {
        return new MatchNoDocsQuery("points contain only points");
      }
      all.add(union(field, geometry), BooleanClause.Occur.FILTER);
    }
    return new ConstantScoreQuery(all.build());
  }
}
