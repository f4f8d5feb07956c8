// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TotalHits;
import org.gridfile.query.internal.rank.Bound;
import org.gridfile.query.internal.rank.Bounds;
import org.gridfile.query.internal.rank.FormulaQuery;
import org.gridfile.query.internal.rank.Goal;
import org.gridfile.query.internal.rank.RankedQuery;

/**
 * Ranks a query's hits by their score, their distance and their values. The top hits are exactly
 * those of scoring every hit, but the hits that are too far to compete are skipped. It is
 * immutable.
 *
 * <pre>{@code
 * TopDocs top = Ranking.of(new TermQuery(new Term("name", "pizza")))
 *     .times(Signal.gauss("at", 47.37, 8.54, 1_000, 10_000))
 *     .plus(Signal.floatField("rating", 0).weight(0.2))
 *     .search(searcher, 10);
 * }</pre>
 *
 * Signals apply in the order in which they are given. Only the first decay's origin is used to
 * skip.
 */
public final class Ranking {
  private final Query query;
  private final List<FormulaQuery.Step> steps;

  private Ranking(Query query, List<FormulaQuery.Step> steps) {
    this.query = query;
    this.steps = steps;
  }

  /** Starts with the hits and scores of a query. */
  public static Ranking of(Query query) {
    return new Ranking(Objects.requireNonNull(query, "query must not be null"), List.of());
  }

  /** Adds a signal to the score so far. */
  public Ranking plus(Signal signal) {
    return then(Bound.Operator.SUM, "plus ", signal);
  }

  /** Multiplies the score so far by a signal. */
  public Ranking times(Signal signal) {
    return then(Bound.Operator.PRODUCT, "times ", signal);
  }

  private Ranking then(Bound.Operator operator, String verb, Signal signal) {
    Objects.requireNonNull(signal, "signal must not be null");
    List<FormulaQuery.Step> more = new ArrayList<>(steps);
    more.add(new FormulaQuery.Step(operator, signal.bound, verb + signal));
    return new Ranking(query, more);
  }

  /**
   * Returns a query for any collector, and for use in other queries. It skips once a collector of
   * top scores has counted enough hits.
   */
  public Query toQuery() {
    return RankedQuery.around(new FormulaQuery(query, steps));
  }

  /**
   * Finds the {@code n} best hits. This is faster than a search for {@link #toQuery}, since it
   * scores the nearest hits first. The total counts only the hits returned, as a lower bound if
   * there are {@code n}.
   *
   * @throws IllegalArgumentException if {@code n} is below 1
   */
  public TopDocs search(IndexSearcher searcher, int n) throws IOException {
    Goal goal = new Goal(n, 0, Float.POSITIVE_INFINITY, true, true, null);
    Query ranked = RankedQuery.forGoal(new FormulaQuery(query, steps), Bounds.NO_HOST, goal);
    ScoreDoc[] hits = searcher.search(ranked, n).scoreDocs;
    TotalHits.Relation relation =
        hits.length < n ? TotalHits.Relation.EQUAL_TO : TotalHits.Relation.GREATER_THAN_OR_EQUAL_TO;
    return new TopDocs(new TotalHits(hits.length, relation), hits);
  }
}
