// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.Query;
import org.gridfile.query.internal.segment.Clauses;

/** Rebuilds Lucene's compound queries around new children. */
public final class QueryTrees {
  private QueryTrees() {}

  /** Returns the clauses whose scores a query adds up. */
  public static List<Query> scoringClauses(BooleanQuery query) {
    return query.clauses().stream().filter(BooleanClause::isScoring).map(Clauses::query).toList();
  }

  /** Returns the same instance if it is not a compound query, or if no child changes. */
  @SuppressWarnings("ReferenceEquality") // as in Query.rewrite, identity says "unchanged"
  public static Query mapChildren(Query query, UnaryOperator<Query> mapper) {
    if (query instanceof BoostQuery boost) {
      Query child = mapper.apply(boost.getQuery());
      return child == boost.getQuery() ? query : new BoostQuery(child, boost.getBoost());
    }
    if (query instanceof ConstantScoreQuery constant) {
      Query child = mapper.apply(constant.getQuery());
      return child == constant.getQuery() ? query : new ConstantScoreQuery(child);
    }
    boolean changed = false;
    if (query instanceof BooleanQuery bool) {
      BooleanQuery.Builder builder = new BooleanQuery.Builder();
      builder.setMinimumNumberShouldMatch(bool.getMinimumNumberShouldMatch());
      for (BooleanClause clause : bool) {
        Query child = mapper.apply(Clauses.query(clause));
        changed |= child != Clauses.query(clause);
        builder.add(child, Clauses.occur(clause));
      }
      return changed ? builder.build() : query;
    }
    if (query instanceof DisjunctionMaxQuery best) {
      List<Query> children = new ArrayList<>();
      for (Query disjunct : best) {
        Query child = mapper.apply(disjunct);
        changed |= child != disjunct;
        children.add(child);
      }
      return changed ? new DisjunctionMaxQuery(children, best.getTieBreakerMultiplier()) : query;
    }
    return query;
  }
}
