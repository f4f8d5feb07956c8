// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.papers;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.gridfile.core.GridFile;
import org.gridfile.core.GridFileConfig;
import org.gridfile.core.internal.Box;

/** The data space of all the experiments, with 31-bit keys for the coordinates 0 to 1. */
final class UnitSquare {
  static final long MAX_KEY = Integer.MAX_VALUE;

  private UnitSquare() {}

  static GridFileConfig config(int bucketCapacity) {
    return GridFileConfig.DEFAULT
        .withSpace(0, MAX_KEY, 0, MAX_KEY)
        .withBucketCapacity(bucketCapacity);
  }

  static long key(double coordinate) {
    return (long) Math.floor(coordinate * MAX_KEY);
  }

  static Point point(double x, double y) {
    return new Point(key(x), key(y));
  }

  static Point uniform(Random random) {
    return point(random.nextDouble(), random.nextDouble());
  }

  static List<Point> uniform(Random random, int count) {
    return Stream.generate(() -> uniform(random)).limit(count).toList();
  }

  /** Returns a square, which may reach outside the space. */
  static Box square(double minX, double minY, double side) {
    return new Box(key(minX), key(minX + side), key(minY), key(minY + side));
  }

  /** Returns the mean number of pages that a grid file reads to search a box. */
  static double meanReads(GridFile file, List<Box> boxes) {
    long before = file.accesses().reads();
    for (Box box : boxes) {
      file.range(box.minX(), box.maxX(), box.minY(), box.maxY(), (x, y, id) -> {});
    }
    return (double) (file.accesses().reads() - before) / boxes.size();
  }
}
