// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.util.function.DoubleToLongFunction;

/** The rows or the columns of a heat map, as intervals of keys. */
final class HeatMapScale {
  /** The first key of each interval. Intervals narrower than a key share theirs. */
  private final long[] starts;

  /** How far apart in the counts two neighbouring intervals' cells are. */
  final int stride;

  /**
   * Cuts a range of coordinates into equal intervals.
   *
   * @param firstKey gives the least key at or above a coordinate
   */
  HeatMapScale(double min, double max, int intervals, int stride, DoubleToLongFunction firstKey) {
    this.stride = stride;
    starts = new long[intervals];
    starts[0] = Long.MIN_VALUE;
    for (int i = 1; i < intervals; i++) {
      starts[i] = firstKey.applyAsLong(Math.min(max, min + (max - min) * i / intervals));
    }
  }

  int last() {
    return starts.length - 1;
  }

  long start(int interval) {
    return starts[interval];
  }

  /** Returns the interval of a key that is known to be in {@code from..to}. */
  int find(long key, int from, int to) {
    for (int left = to - from + 1; left > 1; ) {
      int half = left >>> 1;
      from += starts[from + half] <= key ? half : 0;
      left -= half;
    }
    return from;
  }
}
