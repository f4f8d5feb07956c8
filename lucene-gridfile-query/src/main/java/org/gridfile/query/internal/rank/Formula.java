// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.rank;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** A {@link Bound}, ready to be worked out from the values of its parts. Threads may share one. */
final class Formula {
  final List<Bound.Text> texts;
  final List<Bound.Distance> distances;
  final List<Bound.Value> values;
  final boolean hasUnknownPart;

  private final ToDoubleFunction<Inputs> root;

  /** A number for each text, distance and value of a formula, in the order of its lists. */
  static final class Inputs {
    final double[] texts;
    final double[] distances;
    final double[] values;

    Inputs(Formula formula) {
      texts = new double[formula.texts.size()];
      distances = new double[formula.distances.size()];
      values = new double[formula.values.size()];
    }
  }

  Formula(Bound bound) {
    texts = leaves(bound, Bound.Text.class);
    distances = leaves(bound, Bound.Distance.class);
    values = leaves(bound, Bound.Value.class);
    hasUnknownPart = bound.hasUnknownPart();
    root = compile(bound);
  }

  private static <T> List<T> leaves(Bound bound, Class<T> kind) {
    return bound.leaves().filter(kind::isInstance).map(kind::cast).distinct().toList();
  }

  private ToDoubleFunction<Inputs> compile(Bound bound) {
    if (bound instanceof Bound.Constant constant) {
      return inputs -> constant.value();
    } else if (bound instanceof Bound.Text text) {
      int index = texts.indexOf(text);
      return inputs -> inputs.texts[index];
    } else if (bound instanceof Bound.Distance distance) {
      int index = distances.indexOf(distance);
      return inputs -> inputs.distances[index];
    } else if (bound instanceof Bound.Value value) {
      int index = values.indexOf(value);
      return inputs -> inputs.values[index];
    }
    Bound.Combined combined = (Bound.Combined) bound; // the only kind that is left
    Bound.Operator operator = combined.operator();
    List<ToDoubleFunction<Inputs>> parts = combined.parts().stream().map(this::compile).toList();
    return inputs -> {
      double result = parts.get(0).applyAsDouble(inputs);
      for (int i = 1; i < parts.size(); i++) {
        result = operator.apply(result, parts.get(i).applyAsDouble(inputs));
      }
      return operator == Bound.Operator.SCORE ? (float) result : result;
    };
  }

  boolean canSkip() {
    return !hasUnknownPart && !distances.isEmpty();
  }

  float score(Inputs inputs) {
    return (float) root.applyAsDouble(inputs);
  }
}
