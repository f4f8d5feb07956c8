// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.papers;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * The synthetic data of the partition method's paper. It calls the second parameter of its normal
 * distributions a variance, but only as a standard deviation does that give the x-parallel points
 * the tenth of the space that the paper says they span.
 */
enum Distribution {
  DIAGONAL,
  SINE,
  X_PARALLEL,
  CLUSTERED,
  UNIFORM;

  /** The paper gives no centres: only that six are near the origin, and all below x + y = 1. */
  private static final double[][] CENTRES = {
    {0.1, 0.1},
    {0.2, 0.1},
    {0.1, 0.2},
    {0.3, 0.1},
    {0.2, 0.2},
    {0.1, 0.3},
    {0.8, 0.1},
    {0.1, 0.8},
    {0.55, 0.3},
    {0.3, 0.55}
  };

  /** The sine's y, with four standard deviations of noise, lies within this of zero. */
  private static final double SINE_AMPLITUDE = 1.4;

  /** Returns distinct points. A point outside the unit square is drawn again. */
  List<Point> points(Random random, int count) {
    return Stream.generate(() -> draw(random))
        .filter(p -> Math.min(p.x(), p.y()) >= 0 && Math.max(p.x(), p.y()) <= UnitSquare.MAX_KEY)
        .distinct()
        .limit(count)
        .toList();
  }

  private Point draw(Random random) {
    double x = random.nextDouble();
    return switch (this) {
      case DIAGONAL -> UnitSquare.point(x, x);
      case SINE -> {
        double y = StrictMath.sin(2 * Math.PI * x) + 0.1 * random.nextGaussian();
        yield UnitSquare.point(x, 0.5 + y / (2 * SINE_AMPLITUDE));
      }
      case X_PARALLEL -> UnitSquare.point(x, 0.5 + 0.01 * random.nextGaussian());
      case CLUSTERED -> {
        double[] centre = CENTRES[random.nextInt(CENTRES.length)];
        yield UnitSquare.point(
            centre[0] + 0.05 * random.nextGaussian(), centre[1] + 0.05 * random.nextGaussian());
      }
      case UNIFORM -> UnitSquare.point(x, random.nextDouble());
    };
  }
}
