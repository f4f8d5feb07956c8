// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.rank;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.LongToDoubleFunction;
import org.gridfile.query.host.ScoreBound;

/**
 * The arithmetic of the hosts' {@code function_score}, as a bound on its result.
 *
 * @param maxBoost caps the functions' result; it must not be negative
 */
public record FunctionScore(
    List<Clause> clauses, ScoreMode scoreMode, BoostMode boostMode, float maxBoost) {

  /** How the functions that apply to a document are combined. If none does, the result is 1. */
  public enum ScoreMode {
    FIRST,
    AVG,
    MAX,
    SUM,
    MIN,
    MULTIPLY
  }

  /** How that result is combined with the query's score. */
  public enum BoostMode {
    MULTIPLY,
    REPLACE,
    SUM,
    AVG,
    MIN,
    MAX
  }

  /**
   * One function.
   *
   * @param bound on its result before the weight
   * @param isFiltered whether it applies to only some documents
   */
  public record Clause(ScoreBound bound, float weight, boolean isFiltered) {
    ScoreBound weighted() {
      return bound.times(weight);
    }
  }

  private static final ScoreBound ONE = ScoreBound.constant(1);

  /** Covers the host's dividing where this multiplies. */
  private static final double ROUNDING = 1 + 1e-12;

  /** Returns the bound on a document's score, given that of the inner query. */
  public ScoreBound around(ScoreBound query) {
    if (clauses.isEmpty()) {
      return query;
    }
    ScoreBound factor = factor().min(ScoreBound.constant(maxBoost));
    ScoreBound score =
        switch (boostMode) {
          case MULTIPLY -> query.times(factor);
          case REPLACE -> factor;
          case SUM -> query.plus(factor);
          case AVG -> query.plus(factor).times(0.5);
          case MIN -> query.min(factor);
          case MAX -> query.max(factor);
        };
    return score.toFloat();
  }

  private ScoreBound factor() {
    List<Clause> always = clauses.stream().filter(clause -> !clause.isFiltered).toList();
    double leastWeight = always.stream().mapToDouble(Clause::weight).sum();
    ScoreBound sum = fold(clauses, Clause::weighted, ScoreBound::plus);
    ScoreBound max = fold(clauses, Clause::weighted, ScoreBound::max);
    if (always.isEmpty() && scoreMode != ScoreMode.MULTIPLY && scoreMode != ScoreMode.AVG) {
      return ONE.max(scoreMode == ScoreMode.SUM ? sum : max);
    }
    return switch (scoreMode) {
      case FIRST ->
          fold(
              clauses.subList(0, clauses.indexOf(always.get(0)) + 1),
              Clause::weighted,
              ScoreBound::max);
      case MAX -> max;
      case MIN -> fold(always, Clause::weighted, ScoreBound::min);
      case MULTIPLY ->
          fold(
              clauses,
              clause -> clause.isFiltered ? clause.weighted().max(ONE) : clause.weighted(),
              ScoreBound::times);
      // The hosts take weights that add up to 0 for no function at all.
      case SUM -> leastWeight == 0 ? sum.max(ONE) : sum;
      case AVG -> average(always, leastWeight, sum).times(ROUNDING);
    };
  }

  /** A weighted mean is at most its greatest member, here the unfiltered functions or another. */
  private ScoreBound average(List<Clause> always, double leastWeight, ScoreBound sum) {
    ScoreBound most =
        leastWeight == 0
            ? ONE
            : fold(always, Clause::weighted, ScoreBound::plus).times(1 / leastWeight);
    if (always.size() == clauses.size()) {
      return most;
    }
    for (Clause clause : clauses) {
      most = clause.isFiltered ? most.max(clause.bound) : most;
    }
    return leastWeight == 0 ? most : most.min(sum.times(1 / leastWeight));
  }

  private static ScoreBound fold(
      List<Clause> some, Function<Clause, ScoreBound> part, BinaryOperator<ScoreBound> operator) {
    return some.stream().map(part).reduce(operator).orElseThrow();
  }

  /**
   * Returns the bound of a {@code field_value_factor}, before its weight. A negative or NaN result
   * counts as 0, since the host refuses it.
   *
   * @param field null if no document has a value
   * @param modifier rises or is convex, or is the reciprocal
   * @param missing the value of a document without one; if null, the host refuses that document
   */
  public static ScoreBound valueFactor(
      String field,
      LongToDoubleFunction decoder,
      float factor,
      DoubleUnaryOperator modifier,
      Double missing) {
    DoubleUnaryOperator result =
        value -> {
          double modified = modifier.applyAsDouble(value * factor);
          return modified > 0 ? modified : 0;
        };
    double ofMissing = missing == null ? 0 : result.applyAsDouble(missing);
    if (field == null) {
      return ScoreBound.constant(ofMissing);
    }
    boolean hasPole = modifier.applyAsDouble(0) == Double.POSITIVE_INFINITY;
    return ScoreBound.value(
        field,
        decoder,
        (least, greatest) ->
            hasPole && (factor == 0 || (least <= 0 && greatest >= 0))
                ? Double.POSITIVE_INFINITY
                : Math.max(result.applyAsDouble(least), result.applyAsDouble(greatest)),
        ofMissing);
  }
}
