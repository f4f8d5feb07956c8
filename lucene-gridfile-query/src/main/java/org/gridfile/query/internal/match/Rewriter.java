// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import java.util.Objects;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.Query;
import org.gridfile.query.internal.area.LatLonCircle;

/** Puts grid queries in the place of Lucene's, throughout a tree of queries. */
public final class Rewriter {
  private Rewriter() {}

  public static Query rewrite(Query query) {
    if (query instanceof IndexOrDocValuesQuery pair) {
      return rewritePair(pair);
    }
    Query rewritten = StockQueries.convert(QueryTrees.mapChildren(query, Rewriter::rewrite));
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

  /** Pairs each grid query with its doc values. */
  public static Query pair(Query query) {
    if (query instanceof GridQuery grid && DocValuesAreaQuery.supports(grid)) {
      return new PairedQuery(grid);
    }
    return QueryTrees.mapChildren(query, Rewriter::pair);
  }
}
