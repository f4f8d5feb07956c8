// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.rank;

import java.util.function.DoubleUnaryOperator;

/**
 * A curve over meters that is 1 up to an offset, and falls to {@code decay} at {@code scale} beyond
 * it.
 */
public record Decay(Shape shape, double offset, double scale, double decay)
    implements DoubleUnaryOperator {
  public enum Shape {
    EXP,
    GAUSS,
    LINEAR,
    RECIPROCAL
  }

  public Decay {
    if (!(offset >= 0 && Double.isFinite(offset))) {
      throw new IllegalArgumentException("offset is " + offset + "; it must be finite and >= 0");
    } else if (!(scale > 0 && Double.isFinite(scale))) {
      throw new IllegalArgumentException("scale is " + scale + "; it must be finite and above 0");
    } else if (!(decay > 0 && decay < 1)) {
      throw new IllegalArgumentException("decay is " + decay + "; it must be between 0 and 1");
    }
  }

  /** Returns {@code pivot / (pivot + meters)}. */
  public static Decay reciprocal(double offset, double pivot) {
    return new Decay(Shape.RECIPROCAL, offset, pivot, 0.5);
  }

  @Override
  public double applyAsDouble(double meters) {
    double x = Math.max(0, meters - offset) / scale;
    return switch (shape) {
      case EXP -> Math.exp(Math.log(decay) * x);
      case GAUSS -> Math.exp(Math.log(decay) * x * x);
      case LINEAR -> Math.max(0, 1 - (1 - decay) * x);
      case RECIPROCAL -> 1 / (1 + (1 / decay - 1) * x);
    };
  }
}
