// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core.internal;

import java.util.Arrays;

/**
 * Splits by the data, so that neither half is empty whatever the keys look like.
 *
 * <p>The line is the roundest key (most trailing zeros) in the middle of a sample of the region. On
 * even data that is the papers' halving. Elsewhere it passes over outliers and empty space, and
 * neighbouring regions still tend to pick the same lines, which keeps the linear scales short.
 *
 * <p>The axis is the one on which the region spans the larger share of all points. That share is
 * the chance that a partial match must open the region, and it does not depend on an axis's unit.
 */
public final class AdaptiveSplitRule implements SplitRule {
  private static final int SAMPLE_SIZE = 16;

  /** Below this depth a sample that keeps misleading is given up for one key bit a split. */
  private static final int MAX_SAMPLED_DEPTH = 64;

  private static final int QUANTILES = 256;

  private final long[] quantilesX;
  private final long[] quantilesY;
  private final long[] sampleX = new long[SAMPLE_SIZE];
  private final long[] sampleY = new long[SAMPLE_SIZE];

  /** Makes a rule for data that looks like {@code points}, which must not be empty. */
  public AdaptiveSplitRule(PointBuffer points) {
    quantilesX = quantiles(points.keys(Axis.X), points.size());
    quantilesY = quantiles(points.keys(Axis.Y), points.size());
  }

  private static long[] quantiles(long[] keys, int size) {
    long[] sample = new long[Math.min(size, 16 * QUANTILES)];
    sample(keys, 0, size, sample);
    Arrays.sort(sample);
    long[] quantiles = new long[Math.min(QUANTILES, (sample.length + 15) / 16) + 1];
    Arrays.setAll(quantiles, i -> sample[i * (sample.length - 1) / (quantiles.length - 1)]);
    return quantiles;
  }

  /** Takes one key from each equal stretch, at an uneven offset so as not to follow a period. */
  private static void sample(long[] keys, int from, int to, long[] sample) {
    long size = (long) to - from;
    for (int i = 0; i < sample.length; i++) {
      long offset = (Integer.toUnsignedLong(i * 0x9E3779B9) * size) >>> 32;
      sample[i] = keys[from + (int) ((i * size + offset) / sample.length)];
    }
  }

  @Override
  public Split choose(PointBuffer points, int from, int to, Box box, int depth) {
    if (depth < MAX_SAMPLED_DEPTH) {
      sample(points.keys(Axis.X), from, to, sampleX);
      sample(points.keys(Axis.Y), from, to, sampleY);
      Box middle =
          new Box(second(sampleX, 0), second(sampleX, -1), second(sampleY, 0), second(sampleY, -1));
      return middle.isPoint() ? isolate(middle, points.bounds(from, to)) : across(middle);
    }
    return across(points.bounds(from, to));
  }

  /** Returns the second smallest key, or with {@code flip} all ones the second largest. */
  private static long second(long[] sample, long flip) {
    long first = Long.MAX_VALUE;
    long second = Long.MAX_VALUE;
    for (long key : sample) {
      second = Math.min(second, Math.max(first, key ^ flip));
      first = Math.min(first, key ^ flip);
    }
    return second ^ flip;
  }

  /**
   * Returns a split that cuts other points off a much repeated one. Four of them leave it alone.
   */
  public static Split isolate(Box point, Box bounds) {
    Axis axis = bounds.extent(Axis.X) != 0 ? Axis.X : Axis.Y;
    long key = point.min(axis);
    return new Split(axis, bounds.min(axis) < key ? key : key + 1);
  }

  private Split across(Box box) {
    Axis axis;
    if (box.extent(Axis.X) == 0 || box.extent(Axis.Y) == 0) {
      axis = box.extent(Axis.X) == 0 ? Axis.Y : Axis.X;
    } else {
      double shareX = share(quantilesX, box.minX(), box.maxX());
      double shareY = share(quantilesY, box.minY(), box.maxY());
      axis = shareX >= shareY ? Axis.X : Axis.Y;
    }
    return new Split(axis, roundest(box.min(axis), box.max(axis)));
  }

  /** Returns the key with the most trailing zeros above {@code min} and up to {@code max}. */
  private static long roundest(long min, long max) {
    return min < 0 && max >= 0 ? 0 : max & -Long.highestOneBit(min ^ max);
  }

  /** Estimates the share of all points whose key lies in a range, in quantile steps. */
  private static double share(long[] quantiles, long min, long max) {
    int found = Arrays.binarySearch(quantiles, min);
    double share = 0;
    for (int i = Math.max(1, found < 0 ? -found - 1 : found);
        i < quantiles.length && quantiles[i - 1] < max;
        i++) {
      long overlap = Math.min(max, quantiles[i]) - Math.max(min, quantiles[i - 1]);
      long step = quantiles[i] - quantiles[i - 1];
      if (step != 0) {
        share += unsigned(overlap) / unsigned(step);
      }
    }
    return share;
  }

  private static double unsigned(long value) {
    return value >= 0 ? (double) value : value + 0x1p64;
  }
}
