// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.write;

import java.util.SplittableRandom;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;
import org.gridfile.core.internal.PointBuffer;

/** One pass over points too many to hold: their number, their bounds and an even sample. */
final class Survey implements PointSource.Sink {
  private static final int MAX_SAMPLE_SIZE = 1 << 14;

  private final PointBuffer sample = new PointBuffer(0);

  /** A fixed seed, so that the same points always give the same file. */
  private final SplittableRandom random = new SplittableRandom(0);

  private long count;
  private long nextSampled;
  private long stride = 1;
  private long minX = Long.MAX_VALUE;
  private long maxX = Long.MIN_VALUE;
  private long minY = Long.MAX_VALUE;
  private long maxY = Long.MIN_VALUE;

  @Override
  public void add(long x, long y, int doc) {
    include(x, y);
    if (count++ == nextSampled) {
      sample(x, y);
    }
  }

  /** Adds points of which only the tight bounds are known, as if they were spread evenly. */
  void add(Box bounds, long points) {
    include(bounds.minX(), bounds.minY());
    include(bounds.maxX(), bounds.maxY());
    count += points;
    while (nextSampled < count) {
      sample(anyKey(bounds, Axis.X), anyKey(bounds, Axis.Y));
    }
  }

  private long anyKey(Box bounds, Axis axis) {
    return bounds.extent(axis) == 0
        ? bounds.min(axis)
        : random.nextLong(bounds.min(axis), bounds.max(axis));
  }

  private void include(long x, long y) {
    minX = Math.min(minX, x);
    maxX = Math.max(maxX, x);
    minY = Math.min(minY, y);
    maxY = Math.max(maxY, y);
  }

  private void sample(long x, long y) {
    if (sample.size() == MAX_SAMPLE_SIZE) {
      thin();
    }
    sample.add(x, y, 0);
    nextSampled += 1 + random.nextLong(2 * stride - 1);
  }

  /** Keeps one of each two sampled points, and samples half as often from here on. */
  private void thin() {
    long[] xs = sample.keys(Axis.X);
    long[] ys = sample.keys(Axis.Y);
    for (int i = 0; i < MAX_SAMPLE_SIZE / 2; i++) {
      int kept = 2 * i + random.nextInt(2);
      xs[i] = xs[kept];
      ys[i] = ys[kept];
    }
    sample.resize(MAX_SAMPLE_SIZE / 2);
    stride *= 2;
  }

  long count() {
    return count;
  }

  Box bounds() {
    return new Box(minX, maxX, minY, maxY);
  }

  PointBuffer sample() {
    return sample;
  }
}
