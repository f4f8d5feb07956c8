// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import java.util.Objects;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Weight;
import org.gridfile.query.internal.segment.Clauses;

/** Replaces Lucene's point queries with grid queries, throughout a query tree. */
public final class Rewriter {
  private Rewriter() {}

  public static Query rewrite(Query query) {
    if (query instanceof IndexOrDocValuesQuery pair) {
      return rewritePair(pair);
    }
    StockQueries.Replacement replacement = StockQueries.find(query);
    return replacement != null ? replacement.grid() : rewriteChildren(query);
  }

  private static Query rewriteChildren(Query query) {
    Query rewritten = QueryTrees.mapChildren(query, Rewriter::rewrite);
    return rewritten instanceof ConstantScoreQuery constant ? joinBoxes(constant) : rewritten;
  }

  @SuppressWarnings("ReferenceEquality") // as in Query.rewrite, identity says "unchanged"
  private static Query rewritePair(IndexOrDocValuesQuery pair) {
    Query docValues = pair.getRandomAccessQuery();
    StockQueries.Replacement replacement = StockQueries.find(pair.getIndexQuery());
    if (replacement == null) {
      Query index = rewriteChildren(pair.getIndexQuery());
      return index == pair.getIndexQuery() ? pair : new IndexOrDocValuesQuery(index, docValues);
    }
    // Replace the doc values query too: Lucene's precomputes a predicate in every search, even if
    // it is never used.
    boolean same = replacement.isDocValues().test(docValues);
    return new IndexOrDocValuesQuery(
        replacement.grid(), same ? new DocValuesAreaQuery(replacement.grid()) : docValues);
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
   * Marks a query as the root of a search. If it amounts to one grid query, {@link Weight#count}
   * then counts its hits. This is for servers, which score in windows of doc IDs and so never let
   * the bulk scorer count a whole segment.
   */
  @SuppressWarnings("ReferenceEquality") // as in Query.rewrite, identity says "unchanged"
  public static Query asRoot(Query query) {
    if (query instanceof GridQuery grid) {
      return new PointRootQuery(grid);
    } else if (query instanceof IndexOrDocValuesQuery pair) {
      Query index = asRoot(pair.getIndexQuery());
      return index == pair.getIndexQuery()
          ? pair
          : new IndexOrDocValuesQuery(index, pair.getRandomAccessQuery());
    } else if (query instanceof PairedQuery paired) {
      return new PairedQuery(paired.grid, new PointRootQuery(paired.grid));
    }
    boolean several =
        query instanceof DisjunctionMaxQuery
            || (query instanceof BooleanQuery bool && !isOneFilter(bool));
    return several ? query : QueryTrees.mapChildren(query, Rewriter::asRoot);
  }

  /**
   * Returns whether there is just one clause, apart from the match-all clauses that servers add.
   */
  private static boolean isOneFilter(BooleanQuery query) {
    return query.clauses().stream()
            .filter(
                clause ->
                    !(clause.isRequired() && Clauses.query(clause) instanceof MatchAllDocsQuery))
            .count()
        == 1;
  }

  /** Pairs each grid query with a query on its doc values. */
  public static Query pair(Query query) {
    if (query instanceof GridQuery grid && DocValuesAreaQuery.supports(grid)) {
      return new PairedQuery(grid, grid);
    }
    return QueryTrees.mapChildren(query, Rewriter::pair);
  }
}
