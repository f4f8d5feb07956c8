// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.area;

import java.io.IOException;
import org.apache.lucene.index.PointValues.Relation;
import org.apache.lucene.util.ArrayUtil;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.codec.internal.read.Pool;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;

/**
 * Scans a bucket that a shape's boundary crosses. A simple boundary misses most of the bucket, so
 * this divides the bucket into 3 by 3 cells, and decodes and tests only the points in the cells
 * that the boundary crosses.
 */
final class EdgeScan {
  private static final int STRIPS = 3;

  /** Relating a cell costs about as much as testing this many points. */
  private static final int RELATE_COST = 4;

  private static final Pool<EdgeScan> POOL = new Pool<>(EdgeScan::new);

  private final Strips strips = new Strips();
  private long[] inside = new long[0];
  private long[] unsure = new long[0];
  private Box box;

  private EdgeScan() {}

  /** Deselects the points outside a shape, given that the selected ones are within its bounds. */
  static int scan(ShapeArea shape, Bucket bucket) throws IOException {
    if (!shape.hasSimpleBoundary()
        || Math.min(bucket.count(), bucket.storedPoints()) < RELATE_COST * STRIPS * STRIPS) {
      return bucket.retain(shape);
    }
    EdgeScan scan = POOL.take();
    scan.relateCells(shape, bucket);
    int count = bucket.retain(scan.inside, scan.unsure, shape);
    POOL.giveBack(scan);
    return count;
  }

  private void relateCells(ShapeArea shape, Bucket bucket) throws IOException {
    Box bounds = bucket.bounds();
    box = shape.bounds().contains(bounds) ? bounds : bounds.intersection(shape.bounds());
    inside = ArrayUtil.growNoCopy(inside, bucket.words());
    unsure = ArrayUtil.growNoCopy(unsure, bucket.words());
    for (int w = bucket.words() - 1; w >= 0; w--) {
      inside[w] = 0;
      unsure[w] = 0;
    }
    strips.reset(bucket, STRIPS, STRIPS);
    for (int strip = 1; strip < STRIPS; strip++) {
      strips.cut(bucket, Axis.X, strip, start(Axis.X, strip));
      strips.cut(bucket, Axis.Y, strip, start(Axis.Y, strip));
    }
    for (int x = 0; x < STRIPS; x++) {
      for (int y = 0; y < STRIPS; y++) {
        relate(shape, x, y);
      }
    }
  }

  private void relate(ShapeArea shape, int x, int y) {
    Relation relation =
        strips.count(x, y) < RELATE_COST
            ? Relation.CELL_CROSSES_QUERY
            : shape.relateWithin(
                start(Axis.X, x), end(Axis.X, x), start(Axis.Y, y), end(Axis.Y, y));
    if (relation != Relation.CELL_OUTSIDE_QUERY) {
      strips.addTo(relation == Relation.CELL_INSIDE_QUERY ? inside : unsure, x, y);
    }
  }

  private long start(Axis axis, int strip) {
    return box.min(axis) + strip * ((box.extent(axis) >>> 1) / STRIPS * 2);
  }

  /** Returns the last key of a strip that is not empty. */
  private long end(Axis axis, int strip) {
    return strip == STRIPS - 1 ? box.max(axis) : start(axis, strip + 1) - 1;
  }
}
