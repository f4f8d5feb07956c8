// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.read;

import java.io.IOException;
import org.apache.lucene.index.PointValues.IntersectVisitor;
import org.apache.lucene.index.PointValues.Relation;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.IntsRef;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.codec.internal.format.GridField;
import org.gridfile.codec.internal.format.Keys;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;
import org.gridfile.core.internal.Split;

/**
 * Shows buckets to one of Lucene's visitors.
 *
 * <p>A visitor does not reveal its shape, but it tells whether a box is outside it. A few such
 * questions trim a bucket's bounds down to the part that matters, and the column scan then spares
 * the visitor a call for each point in the rest.
 */
final class BucketVisit {
  /** Each step halves the strip that may be left at a side. */
  private static final int TRIM_STEPS = 4;

  /** With fewer points, visiting them all is cheaper than asking. */
  private static final int MIN_POINTS_TO_TRIM = 32;

  private final boolean trims;
  private final byte[] min;
  private final byte[] max;
  private final IntsRef docs = new IntsRef();

  BucketVisit(GridField field) {
    // With several points a document, Lucene's WITHIN and DISJOINT queries make two passes, and
    // expect what the first skipped as outside to reach the second as whole cells.
    trims = field.docCount() == field.root().count();
    min = new byte[2 * field.bytesPerDim()];
    max = new byte[min.length];
  }

  /** Visits the doc IDs, for which the visitor has already grown. */
  void docs(Bucket bucket, IntersectVisitor visitor) throws IOException {
    if (bucket.hasLongRuns()) {
      bucket.forEachRun((start, end) -> visitor.visit(DocIdSetIterator.range(start, end)));
      return;
    }
    docs.ints = bucket.docs();
    docs.length = bucket.count();
    visitor.visit(docs);
  }

  /** Visits the points that the visitor may want, with their values. */
  void values(Bucket bucket, Box bounds, IntersectVisitor visitor) throws IOException {
    Box box = bounds;
    if (trims && bucket.count() >= MIN_POINTS_TO_TRIM) {
      box = trim(trim(box, Axis.X, visitor), Axis.Y, visitor);
    }
    // This must be the last question: visited values have to lie in the box last compared.
    Relation relation = compare(box, visitor);
    if (relation == Relation.CELL_OUTSIDE_QUERY || bucket.retain(box) == 0) {
      return;
    }
    int count = bucket.count();
    visitor.grow(count);
    if (relation == Relation.CELL_INSIDE_QUERY) {
      docs(bucket, visitor);
      return;
    }
    bucket.decodePoints();
    long[] xs = bucket.xs();
    long[] ys = bucket.ys();
    int[] ids = bucket.docs();
    for (int i = 0; i < count; i++) {
      visitor.visit(ids[i], Keys.pack(xs[i], ys[i], min));
    }
  }

  private Box trim(Box box, Axis axis, IntersectVisitor visitor) {
    long extent = box.extent(axis);
    for (int step = 1; step <= TRIM_STEPS; step++) {
      long strip = extent >>> step;
      if (strip != 0 && Long.compareUnsigned(strip, box.extent(axis)) <= 0) {
        Split split = new Split(axis, box.min(axis) + strip);
        box = isOutside(split.low(box), visitor) ? split.high(box) : box;
      }
      if (strip != 0 && Long.compareUnsigned(strip, box.extent(axis)) <= 0) {
        Split split = new Split(axis, box.max(axis) - strip + 1);
        box = isOutside(split.high(box), visitor) ? split.low(box) : box;
      }
    }
    return box;
  }

  private boolean isOutside(Box box, IntersectVisitor visitor) {
    return compare(box, visitor) == Relation.CELL_OUTSIDE_QUERY;
  }

  private Relation compare(Box box, IntersectVisitor visitor) {
    return visitor.compare(
        Keys.pack(box.minX(), box.minY(), min), Keys.pack(box.maxX(), box.maxY(), max));
  }
}
