// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.data;

import java.util.Arrays;
import java.util.Random;

/** A data set in document order, rounded as it is stored. */
public final class Points {
  private final double[] coordinates;

  /** Takes over an array of x, y, x, y... */
  Points(double[] coordinates) {
    this.coordinates = coordinates;
  }

  public int size() {
    return coordinates.length / 2;
  }

  public double x(int point) {
    return coordinates[2 * point];
  }

  public double y(int point) {
    return coordinates[2 * point + 1];
  }

  public double[] coordinates() {
    return coordinates;
  }

  public Points first(int count) {
    return count >= size() ? this : new Points(Arrays.copyOf(coordinates, 2 * count));
  }

  public void shuffle(Random random) {
    for (int i = size() - 1; i > 0; i--) {
      int other = random.nextInt(i + 1);
      for (int axis = 0; axis < 2; axis++) {
        double value = coordinates[2 * i + axis];
        coordinates[2 * i + axis] = coordinates[2 * other + axis];
        coordinates[2 * other + axis] = value;
      }
    }
  }
}
