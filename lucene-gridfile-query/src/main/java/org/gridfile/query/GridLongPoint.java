// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.util.Arrays;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.search.Query;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.area.KeyType;
import org.gridfile.query.internal.match.GridBoxQuery;
import org.gridfile.query.internal.match.GridSetQuery;

/** Queries on a two-dimensional {@link LongPoint} field, whose first dimension is x. */
public final class GridLongPoint {
  private GridLongPoint() {}

  /**
   * Matches the documents with a point in a box, edges included, as {@link
   * LongPoint#newRangeQuery(String, long[], long[])} does. For an open end, pass {@code
   * Long.MIN_VALUE} or {@code Long.MAX_VALUE}.
   */
  public static Query newBoxQuery(String field, long minX, long maxX, long minY, long maxY) {
    return new GridBoxQuery(field, KeyType.LONG, new Box(minX, maxX, minY, maxY));
  }

  /**
   * Matches the documents with a point that has a value in one dimension, and any in the other.
   *
   * @param dimension 0 to fix x, or 1 to fix y
   */
  public static Query newPartialMatchQuery(String field, int dimension, long value) {
    return GridBoxQuery.partialMatch(field, KeyType.LONG, dimension, value);
  }

  /** Matches the documents with exactly this point. */
  public static Query newExactQuery(String field, long x, long y) {
    return newBoxQuery(field, x, x, y, y);
  }

  /** Matches the documents with any of these points, each given as {@code {x, y}}. */
  public static Query newSetQuery(String field, long[]... points) {
    return new GridSetQuery(field, KeyType.LONG, Arrays.stream(points).map(GridLongPoint::key));
  }

  private static Box key(long[] point) {
    GridSetQuery.checkPair(point.length);
    return Box.point(point[0], point[1]);
  }
}
