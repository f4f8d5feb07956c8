// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core.internal;

import java.util.Arrays;

/**
 * The lines that cut one axis into intervals. A key on a line belongs to the interval above it, so
 * {@code n} lines give the intervals {@code 0..n}.
 */
public final class LinearScale {
  private final long[] lines;

  private LinearScale(long[] lines) {
    this.lines = lines;
  }

  /** Returns the scale of the given lines, which may repeat and be in any order. */
  public static LinearScale of(long... lines) {
    long[] sorted = lines.clone();
    Arrays.sort(sorted);
    int size = 0;
    for (long line : sorted) {
      if (size == 0 || sorted[size - 1] != line) {
        sorted[size++] = line;
      }
    }
    return new LinearScale(Arrays.copyOf(sorted, size));
  }

  /** Returns the number of intervals, which is one more than the number of lines. */
  public int intervals() {
    return lines.length + 1;
  }

  /** Returns the line between intervals {@code index} and {@code index + 1}. */
  public long line(int index) {
    return lines[index];
  }

  /** Returns the interval that holds the key. */
  public int intervalOf(long key) {
    int found = Arrays.binarySearch(lines, key);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** Returns whether the keys {@code min..max} (inclusive) make up whole intervals. */
  boolean bounds(long min, long max) {
    return (min == Long.MIN_VALUE || Arrays.binarySearch(lines, min) >= 0)
        && (max == Long.MAX_VALUE || Arrays.binarySearch(lines, max + 1) >= 0);
  }
}
