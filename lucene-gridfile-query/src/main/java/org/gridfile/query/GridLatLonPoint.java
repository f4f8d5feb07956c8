// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.apache.lucene.geo.GeoEncodingUtils.encodeLatitude;
import static org.apache.lucene.geo.GeoEncodingUtils.encodeLongitude;

import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.apache.lucene.document.LatLonDocValuesField;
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
import org.apache.lucene.search.FieldComparator;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TopFieldDocs;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.area.Geometries;
import org.gridfile.query.internal.area.KeyType;
import org.gridfile.query.internal.area.LatLonCircle;
import org.gridfile.query.internal.area.LatLonKeys;
import org.gridfile.query.internal.area.LatLonMetric;
import org.gridfile.query.internal.grid.CellGrid;
import org.gridfile.query.internal.grid.GridSearch;
import org.gridfile.query.internal.match.EveryPointQuery;
import org.gridfile.query.internal.match.GridBoxQuery;
import org.gridfile.query.internal.match.GridSetQuery;
import org.gridfile.query.internal.match.GridShapeQuery;
import org.gridfile.query.internal.nearest.DistanceSortField;
import org.gridfile.query.internal.nearest.NearestSearch;
import org.gridfile.query.internal.nearest.SkippingComparator;
import org.gridfile.query.internal.plan.Planner;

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
    return new GridBoxQuery(
        field,
        KeyType.LAT_LON,
        LatLonKeys.boxes(minLatitude, maxLatitude, minLongitude, maxLongitude));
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
    return Box.point(encodeLatitude(latitude), encodeLongitude(longitude));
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
    if (queryRelation == null) {
      throw new IllegalArgumentException("queryRelation must not be null");
    }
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

  /**
   * Returns a sort by distance that stands in for {@link LatLonDocValuesField#newDistanceSort},
   * with the same hits, values and ties. As the first sort field, it skips the documents that are
   * too far to compete, once the collector has counted enough hits. It takes the field's doc values
   * and points to be the same; without points it skips nothing.
   */
  public static SortField newDistanceSort(String field, double latitude, double longitude) {
    return new DistanceSortField(KeyType.checkField(field), new LatLonMetric(latitude, longitude));
  }

  /**
   * Adds the skipping of {@link #newDistanceSort} to a host's own comparator. That must put first
   * the documents whose nearest point is nearest to a place, and last those with no point; and it
   * must be the first of its sort, and not reversed. The field's doc values, if it has any, are
   * taken to be its points.
   *
   * @param meters turns one of the comparator's values into great-circle meters
   */
  public static <T> FieldComparator<T> withSkipping(
      FieldComparator<T> comparator,
      String field,
      double latitude,
      double longitude,
      ToDoubleFunction<T> meters) {
    return new SkippingComparator<>(
        Objects.requireNonNull(comparator, "comparator must not be null"),
        KeyType.checkField(field),
        new LatLonMetric(latitude, longitude),
        Objects.requireNonNull(meters, "meters must not be null"),
        null,
        null);
  }

  /** Finds the {@code n} nearest documents, with no filter. */
  public static TopFieldDocs nearest(
      IndexSearcher searcher, String field, double latitude, double longitude, int n)
      throws IOException {
    return nearest(searcher, field, latitude, longitude, n, null);
  }

  /**
   * Finds the {@code n} live documents nearest to a place, nearest first, with ties in order of doc
   * ID. A document appears once, at its nearest point. Each hit is a {@link FieldDoc} whose one
   * field is the great-circle distance in meters, a {@code Double}. The total counts only the hits
   * returned, as a lower bound if there are {@code n}.
   *
   * @param filter a query that the documents must match, or null
   * @throws IllegalArgumentException if {@code n} is below 1
   */
  public static TopFieldDocs nearest(
      IndexSearcher searcher, String field, double latitude, double longitude, int n, Query filter)
      throws IOException {
    return NearestSearch.search(
        searcher, Planner.of(false), field, new LatLonMetric(latitude, longitude), n, filter);
  }

  /**
   * Counts live documents on a raster of cells, equal in degrees, over the points that {@link
   * #newBoxQuery} matches. A stored point on the line between two cells is in the northern or
   * eastern one.
   *
   * @param filter a query that the documents must match, or null
   * @throws IllegalArgumentException if the raster has no cells or more than {@link
   *     HeatMap#MAX_CELLS}, or the latitudes are swapped
   */
  public static HeatMap heatMap(
      IndexSearcher searcher,
      String field,
      double minLatitude,
      double maxLatitude,
      double minLongitude,
      double maxLongitude,
      int rows,
      int columns,
      Query filter)
      throws IOException {
    HeatMap.checkSize(rows, columns);
    CellGrid grid =
        CellGrid.onGlobe(minLatitude, maxLatitude, minLongitude, maxLongitude, rows, columns);
    int[] counts =
        GridSearch.heatMap(searcher, Planner.of(false), field, KeyType.LAT_LON, grid, filter);
    return new HeatMap(rows, columns, counts, true);
  }
}
