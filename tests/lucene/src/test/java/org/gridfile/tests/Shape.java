// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.lucene.util.NumericUtils;

/** Ways for points to lie, among them each that breaks a textbook grid file. */
enum Shape {
  UNIFORM,
  CLUSTERED,
  DIAGONAL,
  COASTLINE,
  /** The (min, max) pairs of short intervals. */
  RANGES,
  DUPLICATES,
  /** One point many times over, and a single other. */
  IDENTICAL,
  EXTREME,
  UNEQUAL_AXES,
  FLOATS_AROUND_ZERO,
  OUTLIER,
  /** Each power of two holds as many points as any other, so halving peels off few at a time. */
  EXPONENTIAL;

  /** Returns points whose keys fit in 32 or 64 bits. */
  List<Point> draw(Random random, int count, int bits) {
    long max = Long.MAX_VALUE >> (Long.SIZE - bits);
    long[] extremes = {~max, ~max + 1, -1, 0, 1, max - 1, max};
    List<Point> centres = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      centres.add(new Point(key(random, bits - 1), key(random, bits - 1)));
    }
    List<Point> points = new ArrayList<>();
    Point last = new Point(0, 0);
    for (int i = 0; i < count; i++) {
      Point centre = centres.get(random.nextInt(centres.size()));
      long any = key(random, bits - 1);
      last =
          switch (this) {
            case UNIFORM -> new Point(key(random, bits), key(random, bits));
            case CLUSTERED -> near(centre, random, 1 + random.nextInt(bits / 2));
            case DIAGONAL -> new Point(i, i);
            case COASTLINE -> near(last, random, 8);
            case RANGES -> new Point(any, any + random.nextInt(1000));
            case DUPLICATES -> centre;
            case IDENTICAL -> i == count / 2 ? new Point(6, 6) : new Point(5, 5);
            case EXTREME -> new Point(extremes[random.nextInt(7)], extremes[random.nextInt(7)]);
            case UNEQUAL_AXES -> new Point(any, random.nextInt(1000));
            case FLOATS_AROUND_ZERO -> new Point(gaussian(random, bits), gaussian(random, bits));
            case OUTLIER ->
                i == count / 2 ? new Point(max, ~max) : near(new Point(0, 0), random, 12);
            case EXPONENTIAL -> near(new Point(0, 0), random, 1 + random.nextInt(bits));
          };
      points.add(last);
    }
    return points;
  }

  private static long key(Random random, int bits) {
    return random.nextLong() >> (Long.SIZE - bits);
  }

  private static Point near(Point centre, Random random, int bits) {
    return new Point(centre.x() + (key(random, bits) | 1), centre.y() + (key(random, bits) | 1));
  }

  private static long gaussian(Random random, int bits) {
    return bits == Integer.SIZE
        ? NumericUtils.floatToSortableInt((float) random.nextGaussian())
        : NumericUtils.doubleToSortableLong(random.nextGaussian());
  }
}
