// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.rank;

import java.util.List;
import java.util.function.LongToDoubleFunction;
import org.gridfile.query.internal.cost.RankingCosts;

/**
 * Finds cuts in one segment, by bisection on a formula. The distance is that of the formula's first
 * origin; a curve round any other counts in full.
 */
final class CutFinder {
  /** A little more than half of the way round the earth. */
  private static final double FARTHEST = 2.1e7;

  /** Covers a host that works out the same curve or function in other steps. */
  private static final double ROUNDING = 1 + 1e-9;

  private final Formula formula;
  private final Formula.Inputs inputs;
  private final List<SegmentFacts.Range> ranges;

  /** There is a range for each of the formula's values: null if the segment has no such value. */
  CutFinder(Formula formula, List<SegmentFacts.Range> ranges) {
    this.formula = formula;
    this.ranges = ranges;
    inputs = new Formula.Inputs(formula);
  }

  /** Returns the bounds on the formula's texts, for the caller to set. */
  double[] texts() {
    return inputs.texts;
  }

  /** Returns a score that no document exceeds if it is so far away, and has ordinary values. */
  float bound(double meters, double share) {
    for (int i = 0; i < inputs.distances.length; i++) {
      Bound.Distance distance = formula.distances.get(i);
      boolean isMeasured = distance.hasOriginOf(formula.distances.get(0));
      inputs.distances[i] = distance.curve().applyAsDouble(isMeasured ? meters : 0) * ROUNDING;
    }
    for (int i = 0; i < inputs.values.length; i++) {
      Bound.Value value = formula.values.get(i);
      SegmentFacts.Range range = ranges.get(i);
      double most = range == null || !range.isComplete() ? value.missing() : 0;
      if (range != null) {
        double least = value.decoder().applyAsDouble(range.least());
        most = Math.max(most, value.most().applyAsDouble(least, highestOrdinary(i, share)));
      }
      inputs.values[i] = most * ROUNDING;
    }
    return formula.score(inputs);
  }

  /** Returns the highest number that is ordinary for one of the formula's values. */
  double highestOrdinary(int index, double share) {
    SegmentFacts.Range range = ranges.get(index);
    if (range == null) {
      return Double.POSITIVE_INFINITY;
    }
    LongToDoubleFunction decoder = formula.values.get(index).decoder();
    double least = decoder.applyAsDouble(range.least());
    double greatest = decoder.applyAsDouble(range.greatest());
    return share == 1 ? greatest : least + share * (greatest - least);
  }

  boolean holds(Cut cut, float floor) {
    return bound(Math.max(0, cut.meters()), cut.share()) < floor;
  }

  /** Returns a cut that holds, or {@link Cut#OPEN}. */
  Cut find(float floor) {
    if (holds(Cut.CLOSED, floor)) {
      return Cut.CLOSED;
    } else if (bound(FARTHEST, 1) < floor) {
      return new Cut(leastMeters(1, floor), 1);
    }
    float plain = inputs.values.length == 0 ? floor : bound(FARTHEST, 0);
    if (!(plain < floor)) {
      return Cut.OPEN;
    }
    float between = (float) (plain + RankingCosts.SHARE_OF_DISTANCE * (floor - plain));
    double meters = leastMeters(0, Math.max(between, Math.nextUp(plain)));
    double holding = 0;
    for (double step = 0.5; step > 1e-6; step /= 2) {
      holding += bound(meters, holding + step) < floor ? step : 0;
    }
    return new Cut(meters, holding);
  }

  /** The bound must be below the floor at {@link #FARTHEST}. */
  private double leastMeters(double share, float floor) {
    double near = 1;
    double far = FARTHEST;
    while (far > 1.02 * near) {
      double middle = Math.sqrt(near * far);
      if (bound(middle, share) < floor) {
        far = middle;
      } else {
        near = middle;
      }
    }
    return far;
  }
}
