// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.apache.lucene.util.NumericUtils.sortableLongToDouble;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.document.DoublePoint;
import org.apache.lucene.document.ShapeField.QueryRelation;
import org.apache.lucene.index.PointValues.Relation;
import org.apache.lucene.search.Query;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.area.Area;
import org.gridfile.query.internal.area.KeyShape;
import org.gridfile.query.internal.area.KeyType;
import org.gridfile.query.internal.area.ShapeArea;
import org.gridfile.query.internal.match.EveryPointQuery;
import org.gridfile.query.internal.match.GridBoxQuery;
import org.gridfile.query.internal.match.GridSetQuery;
import org.gridfile.query.internal.match.GridShapeQuery;

/**
 * Queries on a two-dimensional {@link DoublePoint} field, whose first dimension is x. As in Lucene,
 * -0.0 is less than 0.0.
 */
public final class GridDoublePoint {
  private GridDoublePoint() {}

  /**
   * Matches the documents with a point in a box, edges included, as {@link
   * DoublePoint#newRangeQuery(String, double[], double[])} does. For an open end, pass {@code
   * Double.NEGATIVE_INFINITY} or {@code Double.POSITIVE_INFINITY}.
   *
   * @throws IllegalArgumentException if a bound is NaN
   */
  public static Query newBoxQuery(
      String field, double minX, double maxX, double minY, double maxY) {
    return new GridBoxQuery(field, KeyType.DOUBLE, keys(minX, maxX, minY, maxY));
  }

  private static Box keys(double minX, double maxX, double minY, double maxY) {
    return new Box(
        KeyType.doubleKey("minX", minX),
        KeyType.doubleKey("maxX", maxX),
        KeyType.doubleKey("minY", minY),
        KeyType.doubleKey("maxY", maxY));
  }

  /**
   * Matches the documents with a point that has a value in one dimension, and any in the other.
   *
   * @param dimension 0 to fix x, or 1 to fix y
   */
  public static Query newPartialMatchQuery(String field, int dimension, double value) {
    return GridBoxQuery.partialMatch(
        field, KeyType.DOUBLE, dimension, KeyType.doubleKey("value", value));
  }

  /** Matches the documents with exactly this point. */
  public static Query newExactQuery(String field, double x, double y) {
    return newBoxQuery(field, x, x, y, y);
  }

  /** Matches the documents with any of these points, each given as {@code {x, y}}. */
  public static Query newSetQuery(String field, double[]... points) {
    return new GridSetQuery(field, KeyType.DOUBLE, Arrays.stream(points).map(GridDoublePoint::key));
  }

  private static Box key(double[] point) {
    GridSetQuery.checkPair(point.length);
    return Box.point(KeyType.doubleKey("x", point[0]), KeyType.doubleKey("y", point[1]));
  }

  /**
   * Matches the documents with some point ({@code INTERSECTS}), every point ({@code WITHIN}) or no
   * point ({@code DISJOINT}) in the part of a shape that lies in a box. The tighter the box is, the
   * fewer points the shape is asked about.
   *
   * @throws IllegalArgumentException if a bound is NaN, or the relation is {@code CONTAINS}
   */
  public static Query newShapeQuery(
      String field,
      QueryRelation queryRelation,
      DoubleShape shape,
      double minX,
      double maxX,
      double minY,
      double maxY) {
    Objects.requireNonNull(shape, "shape must not be null");
    GridShapeQuery query =
        new GridShapeQuery(
            field, KeyType.DOUBLE, new DoubleKeyShape(shape, keys(minX, maxX, minY, maxY)));
    return switch (queryRelation) {
      case INTERSECTS -> query;
      case WITHIN -> EveryPointQuery.within(query);
      case DISJOINT -> EveryPointQuery.disjoint(query);
      case CONTAINS ->
          throw new IllegalArgumentException(
              "CONTAINS is not supported; use INTERSECTS, WITHIN or DISJOINT");
    };
  }

  /** A caller's shape, over the keys of doubles. */
  private record DoubleKeyShape(DoubleShape shape, Box bounds) implements KeyShape {
    @Override
    public List<Area> areas() {
      if (bounds.isEmpty()) {
        return List.of();
      }
      return List.of(
          new ShapeArea(bounds) {
            @Override
            protected Relation relateWithin(long minX, long maxX, long minY, long maxY) {
              return shape.relate(
                  sortableLongToDouble(minX),
                  sortableLongToDouble(maxX),
                  sortableLongToDouble(minY),
                  sortableLongToDouble(maxY));
            }

            @Override
            public boolean test(long x, long y) {
              return shape.contains(sortableLongToDouble(x), sortableLongToDouble(y));
            }
          });
    }

    @Override
    public String toString() {
      return shape.toString();
    }
  }
}
