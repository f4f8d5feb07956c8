// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.util.Arrays;
import org.apache.lucene.document.FloatPoint;
import org.apache.lucene.search.Query;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.area.KeyType;
import org.gridfile.query.internal.match.GridBoxQuery;
import org.gridfile.query.internal.match.GridSetQuery;

/**
 * Queries on a two-dimensional {@link FloatPoint} field, whose first dimension is x. As in Lucene,
 * -0.0 is less than 0.0.
 */
public final class GridFloatPoint {
  private GridFloatPoint() {}

  /**
   * Matches the documents with a point in a box, edges included, as {@link
   * FloatPoint#newRangeQuery(String, float[], float[])} does. For an open end, pass {@code
   * Float.NEGATIVE_INFINITY} or {@code Float.POSITIVE_INFINITY}.
   *
   * @throws IllegalArgumentException if a bound is NaN
   */
  public static Query newBoxQuery(String field, float minX, float maxX, float minY, float maxY) {
    return new GridBoxQuery(
        field,
        KeyType.FLOAT,
        new Box(
            KeyType.floatKey("minX", minX),
            KeyType.floatKey("maxX", maxX),
            KeyType.floatKey("minY", minY),
            KeyType.floatKey("maxY", maxY)));
  }

  /**
   * Matches the documents with a point that has a value in one dimension, and any in the other.
   *
   * @param dimension 0 to fix x, or 1 to fix y
   */
  public static Query newPartialMatchQuery(String field, int dimension, float value) {
    return GridBoxQuery.partialMatch(
        field, KeyType.FLOAT, dimension, KeyType.floatKey("value", value));
  }

  /** Matches the documents with exactly this point. */
  public static Query newExactQuery(String field, float x, float y) {
    return newBoxQuery(field, x, x, y, y);
  }

  /** Matches the documents with any of these points, each given as {@code {x, y}}. */
  public static Query newSetQuery(String field, float[]... points) {
    return new GridSetQuery(field, KeyType.FLOAT, Arrays.stream(points).map(GridFloatPoint::key));
  }

  private static Box key(float[] point) {
    GridSetQuery.checkPair(point.length);
    return Box.point(KeyType.floatKey("x", point[0]), KeyType.floatKey("y", point[1]));
  }
}
