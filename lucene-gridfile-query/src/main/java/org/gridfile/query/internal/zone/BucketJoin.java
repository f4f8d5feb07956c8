// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.zone;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.ArrayUtil;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.aggregate.CellSink;
import org.gridfile.query.internal.area.ShapeArea;

/**
 * Tests a bucket's points against the zones that cross it. Many zones are mostly small ones, so the
 * points are then first sorted into strips on each axis. It is for one thread.
 */
final class BucketJoin {
  private static final int STRIP_BITS = 5;
  private static final int STRIPS = 1 << STRIP_BITS;
  private static final int MIN_PARTS_FOR_STRIPS = 4;

  private int count;
  private int words;
  private int[] points = new int[0];

  private final ListedPoints listed = new ListedPoints();
  private final AxisStrips stripsX = new AxisStrips();
  private final AxisStrips stripsY = new AxisStrips();

  void join(Bucket bucket, List<ZonePart> parts, CellSink sink) throws IOException {
    if (parts.size() == 1) {
      join(bucket, parts.get(0), sink);
      return;
    }
    sink.decode(bucket);
    long[] xs = bucket.xs();
    long[] ys = bucket.ys();
    count = bucket.count();
    words = (count + Long.SIZE - 1) / Long.SIZE;
    points = ArrayUtil.growNoCopy(points, count);
    boolean hasStrips = parts.size() >= MIN_PARTS_FOR_STRIPS;
    if (hasStrips) {
      stripsX.sort(xs, bucket.bounds(), Axis.X);
      stripsY.sort(ys, bucket.bounds(), Axis.Y);
    }

    for (ZonePart part : parts) {
      int found;
      if (part.area() instanceof ShapeArea shape && part.bounds().contains(bucket.bounds())) {
        found = listed.list(shape, xs, ys, count, points);
      } else {
        found = hasStrips ? listNear(part.bounds()) : listAll();
        found = listed.retain(part.area(), part.bounds(), xs, ys, points, found);
      }
      sink.addSome(part.zone(), points, 0, found);
    }
  }

  /** The walk has selected the points within the part's bounds. */
  private static void join(Bucket bucket, ZonePart part, CellSink sink) throws IOException {
    int found = part.area() instanceof ShapeArea shape ? bucket.retain(shape) : bucket.count();
    if (found > 0) {
      sink.addAll(part.zone(), bucket);
    }
  }

  private int listAll() {
    for (int i = 0; i < count; i++) {
      points[i] = i;
    }
    return count;
  }

  /** Lists the points in the strips that a box meets. */
  private int listNear(Box box) {
    int fromX = stripsX.of(box.minX()) * words;
    int toX = (stripsX.of(box.maxX()) + 1) * words;
    int fromY = stripsY.of(box.minY()) * words;
    int toY = (stripsY.of(box.maxY()) + 1) * words;
    long[] beforeX = stripsX.before;
    long[] beforeY = stripsY.before;
    int found = 0;
    for (int w = 0; w < words; w++) {
      long bits = (beforeX[toX + w] ^ beforeX[fromX + w]) & (beforeY[toY + w] ^ beforeY[fromY + w]);
      for (; bits != 0; bits &= bits - 1) {
        points[found++] = w * Long.SIZE + Long.numberOfTrailingZeros(bits);
      }
    }
    return found;
  }

  /** Equal strips of the bucket along one axis. */
  private final class AxisStrips {
    /** For each strip, and one past the last: the points before it, as bits. */
    private long[] before = new long[0];

    private long min;
    private int shift;

    void sort(long[] keys, Box bounds, Axis axis) {
      min = bounds.min(axis);
      shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(bounds.extent(axis)) - STRIP_BITS);
      int length = (STRIPS + 1) * words;
      before = ArrayUtil.growNoCopy(before, length);
      Arrays.fill(before, 0, length, 0);
      for (int i = 0; i < count; i++) {
        before[((int) ((keys[i] - min) >> shift) + 1) * words + (i >>> 6)] |= 1L << i;
      }
      for (int i = words; i < length; i++) {
        before[i] |= before[i - words];
      }
    }

    /** Returns the strip of a key, or the nearest. */
    int of(long key) {
      return (int) Math.max(0, Math.min(STRIPS - 1, (key - min) >> shift));
    }
  }
}
