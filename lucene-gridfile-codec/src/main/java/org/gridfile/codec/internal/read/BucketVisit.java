// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.read;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.index.PointValues.IntersectVisitor;
import org.apache.lucene.index.PointValues.Relation;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IntsRef;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.codec.internal.format.GridField;
import org.gridfile.codec.internal.format.Keys;
import org.gridfile.codec.internal.format.PackedBucket;
import org.gridfile.core.internal.Box;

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
  private final Copies copies = new Copies();
  private final Run run = new Run();

  /** The box being trimmed, as its least keys of X and Y and then its greatest. */
  private final long[] box = new long[4];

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
      run.visitor = visitor;
      bucket.forEachRun(run);
      return;
    }
    docs.ints = bucket.docs();
    docs.length = bucket.count();
    visitor.visit(docs);
  }

  /**
   * Visits the points that the visitor may want, with their values.
   *
   * @param isNode whether the tree is on this very bucket, so that the visitor has seen its bounds
   */
  void values(PackedBucket bucket, boolean isNode, IntersectVisitor visitor) throws IOException {
    Box bounds = bucket.bounds();
    box[0] = bounds.minX();
    box[1] = bounds.minY();
    box[2] = bounds.maxX();
    box[3] = bounds.maxY();
    boolean trimmed = false;
    boolean asks = trims && bucket.storedPoints() >= MIN_POINTS_TO_TRIM;
    if (asks) {
      trimmed = trim(0, visitor);
      trimmed |= trim(1, visitor);
    }
    // This must be the last question: visited values have to lie in the box last compared.
    Relation relation = isNode && !asks ? Relation.CELL_CROSSES_QUERY : compare(visitor);
    if (relation == Relation.CELL_OUTSIDE_QUERY) {
      return;
    }
    Box kept = trimmed ? new Box(box[0], box[2], box[1], box[3]) : bounds;
    if (relation == Relation.CELL_CROSSES_QUERY && bucket.storedPoints() < bucket.count()) {
      visitor.grow(bucket.count());
      copies.show(bucket, kept, visitor);
    } else if (bucket.retain(kept) > 0) {
      visitor.grow(bucket.count());
      if (relation == Relation.CELL_INSIDE_QUERY) {
        docs(bucket, visitor);
      } else {
        points(bucket, visitor);
      }
    }
  }

  private void points(Bucket bucket, IntersectVisitor visitor) throws IOException {
    bucket.decodePoints();
    long[] xs = bucket.xs();
    long[] ys = bucket.ys();
    int[] ids = bucket.docs();
    for (int i = 0, count = bucket.count(); i < count; i++) {
      visitor.visit(ids[i], Keys.pack(xs[i], ys[i], min));
    }
  }

  /** Trims both ends of an axis, 0 or 1, and returns whether anything went. */
  private boolean trim(int low, IntersectVisitor visitor) {
    int high = low + 2;
    long extent = box[high] - box[low];
    for (int step = 1; step <= TRIM_STEPS; step++) {
      long strip = extent >>> step;
      if (strip != 0
          && Long.compareUnsigned(strip, box[high] - box[low]) <= 0
          && isOutsideWith(high, box[low] + strip - 1, visitor)) {
        box[low] += strip;
      }
      if (strip != 0
          && Long.compareUnsigned(strip, box[high] - box[low]) <= 0
          && isOutsideWith(low, box[high] - strip + 1, visitor)) {
        box[high] -= strip;
      }
    }
    return box[high] - box[low] != extent;
  }

  /** Returns whether the box would be outside the visitor's shape if one side were at a key. */
  private boolean isOutsideWith(int side, long key, IntersectVisitor visitor) {
    long kept = box[side];
    box[side] = key;
    Relation relation = compare(visitor);
    box[side] = kept;
    return relation == Relation.CELL_OUTSIDE_QUERY;
  }

  private Relation compare(IntersectVisitor visitor) {
    return visitor.compare(Keys.pack(box[0], box[1], min), Keys.pack(box[2], box[3], max));
  }

  /** Shows a visitor one range of doc IDs after another. */
  private static final class Run extends DocIdSetIterator implements Bucket.RunConsumer {
    private IntersectVisitor visitor;
    private int start;
    private int end;
    private int doc;

    @Override
    public void accept(int start, int end) throws IOException {
      this.start = start;
      this.end = end;
      doc = -1;
      visitor.visit(this);
    }

    @Override
    public int docID() {
      return doc;
    }

    @Override
    public int nextDoc() {
      return advance(doc + 1);
    }

    @Override
    public int advance(int target) {
      doc = target < end ? Math.max(start, target) : NO_MORE_DOCS;
      return doc;
    }

    @SuppressWarnings({
      "MissingOverride",
      "UnusedMethod",
      "EffectivelyPrivate"
    }) // Lucene 10 calls it, and 9 has none
    public void intoBitSet(int upTo, FixedBitSet bitSet, int offset) {
      if (doc < upTo) {
        bitSet.set(doc - offset, Math.min(upTo, end) - offset);
        advance(upTo);
      }
    }

    @Override
    public long cost() {
      return (long) end - start;
    }
  }

  /**
   * Shows a visitor the documents that share a point, so that it tests the point once. They are
   * read only if it asks for them.
   */
  private final class Copies extends DocIdSetIterator implements PackedBucket.PointConsumer {
    private final IntsRef group = new IntsRef();
    private PackedBucket bucket;
    private IntersectVisitor visitor;
    private int ordinal;
    private int[] ids;
    private int next;
    private int end;
    private int doc;

    void show(PackedBucket bucket, Box box, IntersectVisitor visitor) throws IOException {
      this.bucket = bucket;
      this.visitor = visitor;
      bucket.forEachRepeatedPoint(box, this);
    }

    @Override
    public void accept(long x, long y, int ordinal) throws IOException {
      this.ordinal = ordinal;
      doc = -1;
      ids = null;
      visitor.visit(this, Keys.pack(x, y, min));
    }

    @Override
    public int docID() {
      return doc;
    }

    @Override
    public int nextDoc() throws IOException {
      // Not doc < 0: a damaged file may give a negative doc ID, and this would start over for ever.
      if (ids == null) {
        bucket.docsOfRepeatedPoint(ordinal, group);
        ids = group.ints;
        next = group.offset;
        end = next + group.length;
      }
      doc = next < end ? ids[next++] : NO_MORE_DOCS;
      return doc;
    }

    @Override
    public int advance(int target) throws IOException {
      return slowAdvance(target);
    }

    @Override
    public long cost() {
      try {
        bucket.docsOfRepeatedPoint(ordinal, group);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return group.length;
    }
  }
}
