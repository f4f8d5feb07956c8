// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.util.Arrays;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.search.Query;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.area.KeyType;
import org.gridfile.query.internal.match.GridBoxQuery;
import org.gridfile.query.internal.match.GridSetQuery;

/** Queries on a two-dimensional {@link IntPoint} field, whose first dimension is x. */
public final class GridIntPoint {
  private GridIntPoint() {}

  /**
   * Matches the documents with a point in a box, edges included, as {@link
   * IntPoint#newRangeQuery(String, int[], int[])} does. For an open end, pass {@code
   * Integer.MIN_VALUE} or {@code Integer.MAX_VALUE}.
   */
  public static Query newBoxQuery(String field, int minX, int maxX, int minY, int maxY) {
    return new GridBoxQuery(field, KeyType.INT, new Box(minX, maxX, minY, maxY));
  }

  /**
   * Matches the documents with a point that has a value in one dimension, and any in the other.
   *
   * @param dimension 0 to fix x, or 1 to fix y
   */
  public static Query newPartialMatchQuery(String field, int dimension, int value) {
    return GridBoxQuery.partialMatch(field, KeyType.INT, dimension, value);
  }

  /** Matches the documents with exactly this point. */
  public static Query newExactQuery(String field, int x, int y) {
    return newBoxQuery(field, x, x, y, y);
  }

  /** Matches the documents with any of these points, each given as {@code {x, y}}. */
  public static Query newSetQuery(String field, int[]... points) {
    return new GridSetQuery(field, KeyType.INT, Arrays.stream(points).map(GridIntPoint::key));
  }

  private static Box key(int[] point) {
    GridSetQuery.checkPair(point.length);
    return Box.point(point[0], point[1]);
  }
}
