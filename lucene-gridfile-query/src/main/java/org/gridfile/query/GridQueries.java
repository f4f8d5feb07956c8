// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.util.Objects;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.document.XYDocValuesField;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.PointInSetQuery;
import org.apache.lucene.search.PointRangeQuery;
import org.apache.lucene.search.Query;
import org.gridfile.query.internal.match.Rewriter;
import org.gridfile.query.internal.rank.RankedQuery;

/**
 * Rewrites whole query trees. Both methods look through {@link BooleanQuery}, {@link BoostQuery},
 * {@link ConstantScoreQuery} and {@link DisjunctionMaxQuery}, keep hits and scores as they are, and
 * return the same instance if nothing changes.
 */
public final class GridQueries {
  private GridQueries() {}

  /**
   * Replaces Lucene's two-dimensional point queries with grid queries, also within an {@link
   * IndexOrDocValuesQuery}. It replaces any {@link PointRangeQuery} or {@link PointInSetQuery} of 4
   * or 8 bytes a dimension, which covers the boxes of {@code LatLonPoint}; the distance, polygon
   * and geometry queries of {@code LatLonPoint}; and the queries of {@code XYPointField} for one
   * box, circle or polygon. Unions of XY shapes stay, as do geometries that are not Lucene's own.
   *
   * <p>Where {@code LatLonPoint.newDistanceFeatureQuery} or a {@link Ranking} adds to the score, a
   * search for the top hits skips those that are too far to compete.
   *
   * <p>The result is right on any index, whether or not it has grids.
   */
  public static Query rewrite(Query query) {
    return RankedQuery.around(rewriteFilters(query));
  }

  private static Query rewriteFilters(Query query) {
    return Rewriter.rewrite(Objects.requireNonNull(query, "query must not be null"));
  }

  /**
   * Does what {@link #rewrite} does, and pairs each box, distance, polygon and geometry query with
   * its field's doc values in an {@link IndexOrDocValuesQuery}. Beside a selective clause, a wide
   * shape then tests just that clause's documents. A field without doc values is searched as
   * before.
   *
   * <p>Lucene does not record what doc values mean. By calling this you vouch that any sorted
   * numeric doc values on these fields are the same points, indexed as {@link LatLonDocValuesField}
   * or {@link XYDocValuesField}.
   */
  public static Query withDocValues(Query query) {
    return RankedQuery.around(Rewriter.pair(rewriteFilters(query)));
  }
}
