// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.grid;

import java.util.function.DoubleToLongFunction;
import java.util.function.IntToLongFunction;

/** Intervals whose lines are listed: the rows or the columns of a heat map. */
public final class ListedScale extends Scale {
  /** The first key of each interval, then an end. Intervals narrower than a key share theirs. */
  private final long[] starts;

  private final double intervalsPerKey;

  /** {@code start} gives the first key of each interval from the second on; they never descend. */
  public ListedScale(int intervals, IntToLongFunction start) {
    starts = new long[intervals + 1];
    starts[0] = Long.MIN_VALUE;
    starts[intervals] = Long.MAX_VALUE;
    for (int i = 1; i < intervals; i++) {
      starts[i] = start.applyAsLong(i);
    }
    double keys = intervals < 3 ? 0 : (double) starts[intervals - 1] - (double) starts[1];
    intervalsPerKey = (intervals - 2) / Math.max(1, keys);
  }

  /**
   * Cuts a range of coordinates into equal intervals.
   *
   * @param toKey gives the least key at or above a coordinate
   */
  static ListedScale even(double min, double max, int intervals, DoubleToLongFunction toKey) {
    return new ListedScale(
        intervals, i -> toKey.applyAsLong(Math.min(max, min + (max - min) * i / intervals)));
  }

  @Override
  int intervals() {
    return starts.length - 1;
  }

  @Override
  long start(int interval) {
    return starts[interval];
  }

  @Override
  int find(long key) {
    // On the globe keys are evenly spaced, so that the guess is nearly always right.
    int guess = (int) (1 + (double) (key - starts[1]) * intervalsPerKey);
    guess = Math.max(0, Math.min(intervals() - 1, guess));
    return starts[guess] <= key && key < starts[guess + 1] ? guess : search(key);
  }

  private int search(long key) {
    int from = 0;
    for (int left = intervals(); left > 1; ) {
      int half = left >>> 1;
      from += starts[from + half] <= key ? half : 0;
      left -= half;
    }
    return from;
  }
}
