// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.area;

import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;

/**
 * Groups a bucket's selected points into strips along each axis, without decoding them. Each
 * boundary between strips costs one scan of a packed column. A cell is the intersection of an X
 * strip and a Y strip.
 */
public final class Strips {
  /** A bit set of the bucket's points for each strip: first the X strips, then the Y strips. */
  private long[] strips = new long[0];

  private long[] cell = strips;
  private int words;
  private int stripsX;

  /** Prepares to divide a bucket into the given numbers of strips. */
  public void reset(Bucket bucket, int stripsX, int stripsY) throws IOException {
    this.stripsX = stripsX;
    words = bucket.words();
    strips = ArrayUtil.growNoCopy(strips, (stripsX + stripsY) * words);
    long[] all = bucket.selectedIn(Box.ALL);
    for (int w = 0; w < words; w++) {
      strips[w] = all[w];
      strips[stripsX * words + w] = all[w];
    }
  }

  /**
   * Moves the points from key {@code start} upwards out of the previous strip and into this one.
   * Call it for strips 1, 2 and so on, in order.
   */
  public void cut(Bucket bucket, Axis axis, int strip, long start) throws IOException {
    long minX = axis == Axis.X ? start : Long.MIN_VALUE;
    long minY = axis == Axis.X ? Long.MIN_VALUE : start;
    long[] above = bucket.selectedIn(new Box(minX, Long.MAX_VALUE, minY, Long.MAX_VALUE));
    int at = (axis == Axis.X ? strip : stripsX + strip) * words;
    for (int w = 0; w < words; w++) {
      strips[at - words + w] &= ~above[w];
      strips[at + w] = above[w];
    }
  }

  /** Counts the points of a cell. */
  public int count(int x, int y) {
    int count = 0;
    for (int w = 0; w < words; w++) {
      count += Long.bitCount(word(x, y, w));
    }
    return count;
  }

  /** Selects the points of a cell in the bucket, and returns how many there are. */
  public int select(Bucket bucket, int x, int y) {
    cell = ArrayUtil.growNoCopy(cell, words);
    for (int w = 0; w < words; w++) {
      cell[w] = word(x, y, w);
    }
    return bucket.select(cell);
  }

  /** Adds the points of a cell to a set of the bucket's points. */
  void addTo(long[] points, int x, int y) {
    for (int w = 0; w < words; w++) {
      points[w] |= word(x, y, w);
    }
  }

  private long word(int x, int y, int w) {
    return strips[x * words + w] & strips[(stripsX + y) * words + w];
  }
}
