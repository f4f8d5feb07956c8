// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.rank;

import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.gridfile.query.internal.match.QueryTrees;
import org.gridfile.query.internal.match.StockQueries;

/**
 * Has the top hits and scores of another query, but skips the hits that a {@link Bound} shows to be
 * too far away.
 */
public final class RankedQuery extends Query {
  final Query in;
  final Bounds.Host host;
  final Goal goal;

  /** With a goal, which may be null, it must be the whole query of one search. */
  RankedQuery(Query in, Bounds.Host host, Goal goal) {
    this.in = in;
    this.host = host;
    this.goal = goal;
  }

  /** Wraps a query if its score depends on a distance, and otherwise returns it. */
  public static Query around(Query query) {
    if (query instanceof RankedQuery || !scoresByDistance(query)) {
      return query;
    }
    Query inner = wrapFeatures(query);
    return inner instanceof RankedQuery ? inner : new RankedQuery(inner, Bounds.NO_HOST, null);
  }

  private static boolean scoresByDistance(Query query) {
    if (query instanceof BoostQuery boosted) {
      return scoresByDistance(boosted.getQuery());
    } else if (query instanceof BooleanQuery bool) {
      return QueryTrees.scoringClauses(bool).stream().anyMatch(RankedQuery::scoresByDistance);
    } else if (query instanceof DisjunctionMaxQuery best) {
      return best.getDisjuncts().stream().anyMatch(RankedQuery::scoresByDistance);
    }
    return query instanceof RankedQuery
        || query instanceof FormulaQuery
        || StockQueries.distanceFeature(query) != null;
  }

  /** Wraps the whole query of a search whose collector is known. */
  public static Query forGoal(Query query, Bounds.Host host, Goal goal) {
    Query inner = wrapFeatures(query);
    return new RankedQuery(inner instanceof RankedQuery ranked ? ranked.in : inner, host, goal);
  }

  /**
   * Lucene's distance feature must never hear of a floor. It would search the points itself, and up
   * to a meter short of the hit that set the floor.
   */
  private static Query wrapFeatures(Query query) {
    return StockQueries.distanceFeature(query) != null
        ? new RankedQuery(query, Bounds.NO_HOST, null)
        : QueryTrees.mapChildren(query, RankedQuery::wrapFeatures);
  }

  /** Returns whether a query is the one that was made for this very goal, or its rewritten form. */
  @SuppressWarnings("ReferenceEquality") // an equal goal belongs to another search
  public static boolean hasGoal(Query query, Goal goal) {
    return query instanceof RankedQuery ranked && ranked.goal == goal;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // identity says "unchanged"
  public Query rewrite(IndexSearcher searcher) throws IOException {
    Query rewritten = in.rewrite(searcher);
    if (rewritten instanceof MatchNoDocsQuery) {
      return rewritten;
    }
    return rewritten == in ? this : new RankedQuery(rewritten, host, goal);
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost)
      throws IOException {
    // A filter that is added later would refuse hits that the goal relies on.
    boolean hasGoal = goal != null && (goal.watcher() == null || goal.watcher().isWhole(goal));
    if (hasGoal ? !mode.needsScores() : mode != ScoreMode.TOP_SCORES) {
      return searcher.createWeight(in, mode, boost);
    }
    boolean isFeature = StockQueries.distanceFeature(in) != null;
    return new RankedWeight(
        this, hasGoal ? goal : null, searcher, isFeature ? ScoreMode.COMPLETE : mode, boost);
  }

  /** Hosts never set a floor if they find a function in a required clause, so this has none. */
  @Override
  public void visit(QueryVisitor visitor) {
    in.visit(visitor.getSubVisitor(Occur.SHOULD, this));
  }

  @Override
  public String toString(String field) {
    return in.toString(field);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof RankedQuery that
        && in.equals(that.in)
        && Objects.equals(goal, that.goal);
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), in, goal);
  }
}
