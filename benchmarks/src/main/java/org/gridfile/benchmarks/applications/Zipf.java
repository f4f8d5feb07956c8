// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.applications;

import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Draws the Nth item of a list one Nth as often as the first. */
final class Zipf<T> {
  private final List<T> items;
  private final double[] sums;

  Zipf(List<T> items) {
    this.items = items;
    sums = new double[items.size()];
    Arrays.setAll(sums, i -> 1.0 / (i + 1));
    Arrays.parallelPrefix(sums, Double::sum);
  }

  T next(Random random) {
    int found = Arrays.binarySearch(sums, random.nextDouble(sums[sums.length - 1]));
    return items.get(found < 0 ? ~found : found);
  }
}
