// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.aggregate;

import java.util.function.DoubleToLongFunction;

/** The rows or the columns of a heat map, as intervals of keys. */
final class HeatMapScale {
  /** The first key of each interval, then an end. Intervals narrower than a key share theirs. */
  private final long[] starts;

  private final double intervalsPerKey;

  /** How far apart in the counts two neighbouring intervals' cells are. */
  final int stride;

  /**
   * Cuts a range of coordinates into equal intervals.
   *
   * @param toKey gives the least key at or above a coordinate
   */
  HeatMapScale(double min, double max, int intervals, int stride, DoubleToLongFunction toKey) {
    this.stride = stride;
    starts = new long[intervals + 1];
    starts[0] = Long.MIN_VALUE;
    starts[intervals] = Long.MAX_VALUE;
    for (int i = 1; i < intervals; i++) {
      starts[i] = toKey.applyAsLong(Math.min(max, min + (max - min) * i / intervals));
    }
    double keys = intervals < 3 ? 0 : (double) starts[intervals - 1] - (double) starts[1];
    intervalsPerKey = (intervals - 2) / Math.max(1, keys);
  }

  int last() {
    return starts.length - 2;
  }

  long start(int interval) {
    return starts[interval];
  }

  /** Returns the interval of a key. One outside the range is in the first or the last. */
  int find(long key) {
    // On the globe keys are evenly spaced, so that the guess is nearly always right.
    int guess =
        Math.max(0, Math.min(last(), (int) (1 + (double) (key - starts[1]) * intervalsPerKey)));
    return starts[guess] <= key && key < starts[guess + 1] ? guess : search(key);
  }

  private int search(long key) {
    int from = 0;
    for (int left = last() + 1; left > 1; ) {
      int half = left >>> 1;
      from += starts[from + half] <= key ? half : 0;
      left -= half;
    }
    return from;
  }
}
