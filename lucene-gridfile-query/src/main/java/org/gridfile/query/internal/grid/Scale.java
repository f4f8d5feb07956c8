// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.grid;

/** The rows or the columns of a grid of cells, as intervals of int keys. Threads may share one. */
public abstract class Scale {
  Scale() {}

  abstract int intervals();

  /** Returns the first key of an interval other than the first. */
  abstract long start(int interval);

  /** Returns the least key of an interval; or for one after the last, a key above all. */
  final long firstKey(int interval) {
    return interval == 0
        ? Integer.MIN_VALUE
        : interval == intervals() ? Integer.MAX_VALUE + 1L : start(interval);
  }

  /** Returns the interval of a key. One outside the range is in the first or the last. */
  abstract int find(long key);
}
