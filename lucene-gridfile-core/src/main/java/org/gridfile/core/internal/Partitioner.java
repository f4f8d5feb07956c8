// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core.internal;

/** Builds the bucket regions of a standard grid file, top down. */
final class Partitioner {
  private final PointBuffer points;

  private final int capacity;
  private final SplitRule rule;

  Partitioner(PointBuffer points, int capacity, SplitRule rule) {
    this.points = points;

    this.capacity = capacity;
    this.rule = rule;
  }

  Region partition(int from, int to, Box box, int depth) {
    if (to - from <= capacity || allSame(from, to)) {
      return new Region(from, to);
    }
    Split split = rule.choose(points, from, to, box, depth);
    int middle = points.partition(from, to, split);
    return new Region(
        split,
        partition(from, middle, split.low(box), depth + 1),
        partition(middle, to, split.high(box), depth + 1));
  }

  private boolean allSame(int from, int to) {
    long[] xs = points.keys(Axis.X);
    long[] ys = points.keys(Axis.Y);
    for (int i = from + 1; i < to; i++) {
      if (xs[i] != xs[from] || ys[i] != ys[from]) {
        return false;
      }
    }
    return true;
  }
}
