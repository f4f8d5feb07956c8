// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.cache;

import java.io.IOException;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.codec.internal.format.DirectoryEntry;
import org.gridfile.codec.internal.format.Sums;
import org.gridfile.core.internal.Box;

/** The number, the sums and the tight bounds of some points whose keys are ints. */
public record Summary(long count, long sumX, long sumY, int minX, int maxX, int minY, int maxY) {
  public static final Summary EMPTY =
      new Summary(
          0, 0, 0, Integer.MAX_VALUE, Integer.MIN_VALUE, Integer.MAX_VALUE, Integer.MIN_VALUE);

  /** Returns that of all points of a grid's entry. */
  public static Summary of(DirectoryEntry entry, Sums sums) {
    Box box = entry.bounds();
    return new Summary(
        entry.count(),
        sums.x(),
        sums.y(),
        (int) box.minX(),
        (int) box.maxX(),
        (int) box.minY(),
        (int) box.maxY());
  }

  /** Sums up the selected points of a bucket. */
  public static Summary of(Bucket bucket) throws IOException {
    bucket.decodePoints();
    long[] xs = bucket.xs();
    long[] ys = bucket.ys();
    long sumX = 0;
    long sumY = 0;
    int minX = Integer.MAX_VALUE;
    int maxX = Integer.MIN_VALUE;
    int minY = Integer.MAX_VALUE;
    int maxY = Integer.MIN_VALUE;
    int count = bucket.count();
    for (int i = 0; i < count; i++) {
      sumX += xs[i];
      sumY += ys[i];
      minX = Math.min(minX, (int) xs[i]);
      maxX = Math.max(maxX, (int) xs[i]);
      minY = Math.min(minY, (int) ys[i]);
      maxY = Math.max(maxY, (int) ys[i]);
    }
    return new Summary(count, sumX, sumY, minX, maxX, minY, maxY);
  }

  public Summary plus(Summary other) {
    return new Summary(
        count + other.count,
        sumX + other.sumX,
        sumY + other.sumY,
        Math.min(minX, other.minX),
        Math.max(maxX, other.maxX),
        Math.min(minY, other.minY),
        Math.max(maxY, other.maxY));
  }
}
