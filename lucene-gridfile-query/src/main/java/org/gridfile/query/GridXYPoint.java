// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import org.apache.lucene.document.XYPointField;
import org.apache.lucene.search.Query;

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
    checkOrder("X", minX, maxX);
    checkOrder("Y", minY, maxY);
    return GridFloatPoint.newBoxQuery(field, lower(minX), upper(maxX), lower(minY), upper(maxY));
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

  private static void checkOrder(String axis, float min, float max) {
    if (min > max) {
      throw new IllegalArgumentException(
          "min" + axis + " " + min + " is above max" + axis + " " + max + "; are they swapped?");
    }
  }

  private static float lower(float bound) {
    return bound == 0 ? -0.0f : bound;
  }

  private static float upper(float bound) {
    return bound == 0 ? 0.0f : bound;
  }
}
