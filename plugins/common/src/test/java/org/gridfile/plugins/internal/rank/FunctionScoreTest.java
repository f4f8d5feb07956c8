// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.rank;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.gridfile.plugins.internal.rank.FunctionScore.BoostMode;
import org.gridfile.plugins.internal.rank.FunctionScore.Clause;
import org.gridfile.plugins.internal.rank.FunctionScore.ScoreMode;
import org.gridfile.query.host.ScoreBound;
import org.junit.jupiter.api.Test;

/** The bounds of {@code function_score}, against the scores that the hosts' manuals define. */
class FunctionScoreTest {
  private final Random random = new Random(1);

  private <T> T any(T[] choices) {
    return choices[random.nextInt(choices.length)];
  }

  private double magnitude() {
    return random.nextInt(6) == 0 ? random.nextInt(2) : Math.exp(4 * random.nextGaussian());
  }

  @Test
  void noChoiceOfFiltersScoresAboveTheBoundAndWithoutFiltersItIsTight() {
    for (int round = 0; round < 20_000; round++) {
      double[] most = new double[1 + random.nextInt(4)];
      List<Clause> clauses = new ArrayList<>();
      for (int i = 0; i < most.length; i++) {
        most[i] = magnitude();
        clauses.add(
            new Clause(ScoreBound.constant(most[i]), (float) magnitude(), random.nextBoolean()));
      }
      FunctionScore formula =
          new FunctionScore(
              clauses,
              any(ScoreMode.values()),
              any(BoostMode.values()),
              random.nextBoolean() ? Float.MAX_VALUE : (float) magnitude());
      float text = (float) magnitude();
      double bound = formula.around(ScoreBound.constant(text)).at(0, 0, 0);
      for (int refusing = 0; refusing < 1 << most.length; refusing++) {
        double[] lower = Arrays.stream(most).map(each -> each * random.nextDouble()).toArray();
        assertTrue(score(formula, text, most, refusing) <= bound, formula::toString);
        assertTrue(score(formula, text / 2, lower, refusing) <= bound, formula::toString);
      }
      if (clauses.stream().noneMatch(Clause::isFiltered) && clauses.get(0).weight() > 0) {
        assertEquals(score(formula, text, most, 0), bound, 1e-6 * bound, formula::toString);
      }
    }
  }

  /** The bits of {@code refusing} say which filters do not match. */
  private static float score(FunctionScore formula, float text, double[] results, int refusing) {
    List<Double> applying = new ArrayList<>();
    double weights = 0;
    for (int i = 0; i < results.length; i++) {
      Clause clause = formula.clauses().get(i);
      if (!clause.isFiltered() || (refusing >> i & 1) == 0) {
        applying.add(results[i] * clause.weight());
        weights += clause.weight();
      }
    }
    DoubleSummaryStatistics all = applying.stream().mapToDouble(d -> d).summaryStatistics();
    double sum = applying.stream().reduce(0.0, Double::sum);
    double factor =
        applying.isEmpty()
            ? 1
            : switch (formula.scoreMode()) {
              case FIRST -> applying.get(0);
              case MAX -> all.getMax();
              case MIN -> all.getMin();
              case MULTIPLY -> applying.stream().reduce(1.0, (a, b) -> a * b);
              case SUM -> weights == 0 ? 1 : sum;
              case AVG -> weights == 0 ? 1 : sum / weights;
            };
    double capped = Math.min(factor, formula.maxBoost());
    return (float)
        switch (formula.boostMode()) {
          case MULTIPLY -> text * capped;
          case REPLACE -> capped;
          case SUM -> text + capped;
          case AVG -> (text + capped) / 2;
          case MIN -> Math.min(text, capped);
          case MAX -> Math.max(text, capped);
        };
  }

  @Test
  void noValueInARangeGivesAFactorAboveTheBound() {
    List<DoubleUnaryOperator> modifiers =
        List.of(x -> x, Math::log10, Math::log1p, x -> x * x, Math::sqrt, x -> 1 / x);
    for (int round = 0; round < 20_000; round++) {
      DoubleUnaryOperator modifier = modifiers.get(round % modifiers.size());
      float factor = (float) (random.nextBoolean() ? magnitude() : -magnitude());
      double least = random.nextBoolean() ? magnitude() : -magnitude();
      double greatest = least + magnitude();
      float bound =
          FunctionScore.valueFactor("f", value -> (double) value, factor, modifier, null)
              .at(0, least, greatest);
      for (double value : new double[] {least, greatest, (least + greatest) / 2, 0, 1e-9, -1e-9}) {
        double result = modifier.applyAsDouble(value * factor);
        assertFalse(
            value >= least && value <= greatest && (float) result > bound, "round " + round);
      }
    }
  }
}
