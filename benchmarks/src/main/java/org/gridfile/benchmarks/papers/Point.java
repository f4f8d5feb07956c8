// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.papers;

import java.util.Comparator;
import org.gridfile.core.GridFile;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;

/** A point of an experiment. Its id plays no part in any. */
record Point(long x, long y) {
  /** Orders along an axis, and on a tie along the other. */
  static Comparator<Point> along(Axis axis) {
    return axis == Axis.X
        ? Comparator.comparingLong(Point::x).thenComparingLong(Point::y)
        : Comparator.comparingLong(Point::y).thenComparingLong(Point::x);
  }

  long key(Axis axis) {
    return axis == Axis.X ? x : y;
  }

  Box box() {
    return new Box(x, x, y, y);
  }

  void insertInto(GridFile file) {
    file.insert(x, y, 0);
  }

  void deleteFrom(GridFile file) {
    if (!file.delete(x, y, 0)) {
      throw new IllegalStateException("the grid file has lost " + this);
    }
  }
}
