// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.lucene.document.XYDocValuesField;
import org.apache.lucene.document.XYPointField;
import org.apache.lucene.geo.XYCircle;
import org.apache.lucene.geo.XYGeometry;
import org.apache.lucene.geo.XYPoint;
import org.apache.lucene.geo.XYPolygon;
import org.apache.lucene.geo.XYRectangle;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TopFieldDocs;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.area.Geometries;
import org.gridfile.query.internal.area.KeyType;
import org.gridfile.query.internal.area.XYKeys;
import org.gridfile.query.internal.area.XYMetric;
import org.gridfile.query.internal.grid.CellGrid;
import org.gridfile.query.internal.grid.GridSearch;
import org.gridfile.query.internal.match.GridBoxQuery;
import org.gridfile.query.internal.match.GridSetQuery;
import org.gridfile.query.internal.match.GridShapeQuery;
import org.gridfile.query.internal.nearest.DistanceSortField;
import org.gridfile.query.internal.nearest.NearestSearch;
import org.gridfile.query.internal.plan.Planner;

/** Queries on an {@link XYPointField}. As in Lucene's, -0.0 and 0.0 are the same place. */
public final class GridXYPoint {
  private GridXYPoint() {}

  /**
   * Matches the documents with a point in a box, edges included, as {@link
   * XYPointField#newBoxQuery} does. For an open end, pass an infinity.
   *
   * @throws IllegalArgumentException if a bound is NaN, or a minimum is above its maximum
   */
  public static Query newBoxQuery(String field, float minX, float maxX, float minY, float maxY) {
    return new GridBoxQuery(field, KeyType.XY, XYKeys.box(minX, maxX, minY, maxY));
  }

  /**
   * Matches the documents with a point that has a value in one dimension, and any in the other.
   *
   * @param dimension 0 to fix x, or 1 to fix y
   */
  public static Query newPartialMatchQuery(String field, int dimension, float value) {
    return KeyType.isFirst(dimension)
        ? newBoxQuery(field, value, value, Float.NEGATIVE_INFINITY, Float.POSITIVE_INFINITY)
        : newBoxQuery(field, Float.NEGATIVE_INFINITY, Float.POSITIVE_INFINITY, value, value);
  }

  /** Matches the documents with exactly this point. */
  public static Query newExactQuery(String field, float x, float y) {
    return newBoxQuery(field, x, x, y, y);
  }

  /** Matches the documents with any of these points. */
  public static Query newSetQuery(String field, XYPoint... points) {
    return new GridSetQuery(field, KeyType.XY, Arrays.stream(points).flatMap(GridXYPoint::eachKey));
  }

  /** A zero has two keys, which are adjacent. */
  private static Stream<Box> eachKey(XYPoint point) {
    Box box = XYKeys.box(point.getX(), point.getX(), point.getY(), point.getY());
    return LongStream.rangeClosed(box.minX(), box.maxX())
        .boxed()
        .flatMap(
            x -> LongStream.rangeClosed(box.minY(), box.maxY()).mapToObj(y -> Box.point(x, y)));
  }

  /**
   * Matches the documents with a point within a distance of a place, as {@link
   * XYPointField#newDistanceQuery} does.
   *
   * @throws IllegalArgumentException if a value is not finite, or the radius is not above 0
   */
  public static Query newDistanceQuery(String field, float x, float y, float radius) {
    return newGeometryQuery(field, new XYCircle(x, y, radius));
  }

  /**
   * Matches the documents with a point in any of some polygons, as {@link
   * XYPointField#newPolygonQuery} does.
   */
  public static Query newPolygonQuery(String field, XYPolygon... polygons) {
    return newGeometryQuery(field, polygons);
  }

  /**
   * Matches the documents with a point in any of some geometries, as {@link
   * XYPointField#newGeometryQuery} does.
   *
   * @throws IllegalArgumentException if there is no geometry
   */
  public static Query newGeometryQuery(String field, XYGeometry... geometries) {
    if (geometries != null && geometries.length == 1 && geometries[0] instanceof XYRectangle box) {
      return newBoxQuery(field, box.minX, box.maxX, box.minY, box.maxY);
    }
    return new GridShapeQuery(field, KeyType.XY, new Geometries(geometries));
  }

  /**
   * Returns a sort by distance that stands in for {@link XYDocValuesField#newDistanceSort}, and
   * skips as {@link GridLatLonPoint#newDistanceSort} does.
   *
   * @throws IllegalArgumentException if a coordinate is not finite
   */
  public static SortField newDistanceSort(String field, float x, float y) {
    return new DistanceSortField(KeyType.checkField(field), new XYMetric(x, y));
  }

  /** Finds the {@code n} nearest documents, with no filter. */
  public static TopFieldDocs nearest(IndexSearcher searcher, String field, float x, float y, int n)
      throws IOException {
    return nearest(searcher, field, x, y, n, null);
  }

  /**
   * Finds the {@code n} live documents nearest to a place, as {@link
   * GridLatLonPoint#nearest(IndexSearcher, String, double, double, int, Query)} does, by Euclidean
   * distance.
   *
   * @param filter a query that the documents must match, or null
   * @throws IllegalArgumentException if a coordinate is not finite, or {@code n} is below 1
   */
  public static TopFieldDocs nearest(
      IndexSearcher searcher, String field, float x, float y, int n, Query filter)
      throws IOException {
    return NearestSearch.search(searcher, Planner.of(false), field, new XYMetric(x, y), n, filter);
  }

  /**
   * Counts live documents on a raster of equal cells over a box, edges included. Rows divide y, and
   * columns x. A point on the line between two cells is in the higher one.
   *
   * @param filter a query that the documents must match, or null
   * @throws IllegalArgumentException if the raster has no cells or more than {@link
   *     HeatMap#MAX_CELLS}, a bound is not finite, or a minimum is above its maximum
   */
  public static HeatMap heatMap(
      IndexSearcher searcher,
      String field,
      float minX,
      float maxX,
      float minY,
      float maxY,
      int rows,
      int columns,
      Query filter)
      throws IOException {
    HeatMap.checkSize(rows, columns);
    CellGrid grid = CellGrid.onPlane(minX, maxX, minY, maxY, rows, columns);
    int[] counts = GridSearch.heatMap(searcher, Planner.of(false), field, KeyType.XY, grid, filter);
    return new HeatMap(rows, columns, counts, false);
  }
}
