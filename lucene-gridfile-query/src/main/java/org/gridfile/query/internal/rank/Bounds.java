// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.rank;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.gridfile.query.internal.cost.RankingCosts;
import org.gridfile.query.internal.match.QueryTrees;
import org.gridfile.query.internal.match.StockQueries;
import org.gridfile.query.internal.rank.Bound.Operator;

/** Reads a bound on a query's scores from its tree. */
public final class Bounds {
  /** Knows a host's own queries. */
  @FunctionalInterface
  public interface Host {
    /** Returns the bound of a query under a boost, or null if it is not one of the host's. */
    Bound describe(Query query, float boost);
  }

  public static final Host NO_HOST = (query, boost) -> null;

  private Bounds() {}

  /** The bound is sure only for a rewritten query, since rewriting may move boosts. */
  public static Bound of(Query query, float boost, Host host) {
    Bound described = host.describe(query, boost);
    if (described != null) {
      return described;
    } else if (query instanceof BoostQuery boosted) {
      return of(boosted.getQuery(), boosted.getBoost() * boost, host);
    } else if (query instanceof RankedQuery ranked) {
      return of(ranked.in, boost, host);
    } else if (query instanceof FormulaQuery formula) {
      return formula.bound(of(formula.in, 1, host), boost);
    } else if (query instanceof ConstantScoreQuery || query instanceof MatchAllDocsQuery) {
      return new Bound.Constant(boost);
    } else if (query instanceof BooleanQuery bool) {
      return compound(query, QueryTrees.scoringClauses(bool), 1, boost, host);
    } else if (query instanceof DisjunctionMaxQuery best) {
      return compound(query, best.getDisjuncts(), best.getTieBreakerMultiplier(), boost, host);
    }
    return leaf(query, boost);
  }

  /** Works a bound out for some meters and a range of numbers. Its texts may score anything. */
  public static float at(Bound bound, double meters, double least, double greatest) {
    Formula formula = new Formula(bound);
    Formula.Inputs inputs = new Formula.Inputs(formula);
    Arrays.fill(inputs.texts, Double.POSITIVE_INFINITY);
    Arrays.setAll(inputs.distances, i -> formula.distances.get(i).curve().applyAsDouble(meters));
    Arrays.setAll(inputs.values, i -> formula.values.get(i).most().applyAsDouble(least, greatest));
    return formula.score(inputs);
  }

  /** Bounds the best clause's score, plus a share of the others'. */
  private static Bound compound(
      Query query, Collection<Query> clauses, float share, float boost, Host host) {
    List<Bound> parts = clauses.stream().map(clause -> of(clause, boost, host)).toList();
    if (parts.size() <= 1) {
      return parts.isEmpty() ? new Bound.Constant(0) : parts.get(0);
    }
    Bound sum = Operator.SUM.of(parts);
    if (!sum.hasUnknownPart()
        && sum.leaves().count() > RankingCosts.MOST_TEXT_PARTS
        && isPlain(query, host)) {
      return new Bound.Text(query, boost);
    }
    if (share == 1 && parts.size() == 2) {
      return Operator.SCORE.of(parts);
    }
    // Lucene's scorers may round to a float after any of the additions.
    double rounding = 1 + (double) parts.size() * Math.ulp(1f);
    Bound mixed =
        share == 1
            ? sum
            : Operator.SUM.of(Operator.MAX.of(parts).times(1.0 - share), sum.times(share));
    return Operator.SCORE.of(mixed.times(rounding));
  }

  /** Returns whether a query's score has no part that Lucene itself cannot bound. */
  private static boolean isPlain(Query query, Host host) {
    if (query instanceof BoostQuery boosted) {
      return isPlain(boosted.getQuery(), host);
    } else if (query instanceof BooleanQuery bool) {
      return QueryTrees.scoringClauses(bool).stream().allMatch(each -> isPlain(each, host));
    } else if (query instanceof DisjunctionMaxQuery best) {
      return best.getDisjuncts().stream().allMatch(each -> isPlain(each, host));
    }
    Bound bound = of(query, 1, host);
    return bound instanceof Bound.Text || bound instanceof Bound.Constant;
  }

  private static Bound leaf(Query query, float boost) {
    StockQueries.DistanceFeature feature = StockQueries.distanceFeature(query);
    if (feature != null) {
      Decay curve = Decay.reciprocal(0, feature.pivot());
      Bound distance =
          new Bound.Distance(
              feature.field(), feature.latitude(), feature.longitude(), curve, false);
      return Operator.SCORE.of(distance.times(boost));
    }
    // Beneath a function, no search has ever relied on the maximum that another scorer reports.
    String name = query.getClass().getName();
    return name.startsWith("org.apache.lucene.") || name.startsWith("org.gridfile.query.internal.")
        ? new Bound.Text(query, boost)
        : Bound.none();
  }
}
