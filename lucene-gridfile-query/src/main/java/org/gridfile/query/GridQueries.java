// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.util.Objects;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.document.XYDocValuesField;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.PointInSetQuery;
import org.apache.lucene.search.PointRangeQuery;
import org.apache.lucene.search.Query;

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
   * or 8 bytes a dimension, which covers the boxes of {@code LatLonPoint}; the distance query of
   * {@code LatLonPoint}; and the box and distance queries of {@code XYPointField}. Polygon queries
   * do not show their polygons, and stay.
   *
   * <p>The result is right on any index, whether or not it has grids.
   */
  public static Query rewrite(Query query) {
    Objects.requireNonNull(query, "query must not be null");
    if (query instanceof IndexOrDocValuesQuery pair) {
      return rewritePair(pair);
    }
    Query rewritten = StockQueries.convert(QueryTrees.mapChildren(query, GridQueries::rewrite));
    return rewritten instanceof ConstantScoreQuery constant ? joinBoxes(constant) : rewritten;
  }

  @SuppressWarnings("ReferenceEquality") // as in Query.rewrite, identity says "unchanged"
  private static Query rewritePair(IndexOrDocValuesQuery pair) {
    Query index = rewrite(pair.getIndexQuery());
    if (index == pair.getIndexQuery()) {
      return pair;
    }
    Query docValues = pair.getRandomAccessQuery();
    // Lucene's query for a circle builds a raster in every search, even one that never uses it.
    if (index instanceof GridShapeQuery grid
        && grid.shape instanceof LatLonCircle circle
        && docValues.equals(
            LatLonDocValuesField.newSlowDistanceQuery(
                grid.field, circle.latitude(), circle.longitude(), circle.radiusMeters()))) {
      docValues = new DocValuesAreaQuery(grid);
    }
    return new IndexOrDocValuesQuery(index, docValues);
  }

  /** Lucene makes a box across the dateline from two queries. As one, it is counted faster. */
  private static Query joinBoxes(ConstantScoreQuery query) {
    if (query.getQuery() instanceof BooleanQuery bool
        && bool.getMinimumNumberShouldMatch() <= 1
        && bool.clauses().size() == 2
        && optionalClause(bool, 0) instanceof GridBoxQuery first
        && optionalClause(bool, 1) instanceof GridBoxQuery second) {
      return Objects.requireNonNullElse(first.disjointUnion(second), query);
    }
    return query;
  }

  private static Query optionalClause(BooleanQuery query, int index) {
    BooleanClause clause = query.clauses().get(index);
    return Clauses.occur(clause) == BooleanClause.Occur.SHOULD ? Clauses.query(clause) : null;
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
    return pair(rewrite(query));
  }

  private static Query pair(Query query) {
    if (query instanceof GridQuery grid && DocValuesAreaQuery.supports(grid)) {
      return new PairedQuery(grid);
    }
    return QueryTrees.mapChildren(query, GridQueries::pair);
  }
}
