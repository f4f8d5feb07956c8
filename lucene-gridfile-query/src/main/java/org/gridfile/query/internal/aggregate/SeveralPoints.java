// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.aggregate;

import java.io.IOException;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.cache.Budget;
import org.gridfile.query.internal.segment.LeafPoints;
import org.gridfile.query.internal.segment.Node;
import org.gridfile.query.internal.segment.PointVisitor;
import org.gridfile.query.internal.segment.Walk;

/** Finds the documents that have several points in or near a box, from their doc IDs alone. */
final class SeveralPoints implements PointVisitor {
  /** Sorting the pairs of fewer points costs less than two bit sets and another walk. */
  private static final int MIN_POINTS = 1 << 12;

  private final Box bounds;
  private final FixedBitSet seen;
  private final FixedBitSet several;

  private SeveralPoints(Box bounds, int maxDoc) {
    this.bounds = bounds;
    seen = new FixedBitSet(maxDoc);
    several = new FixedBitSet(maxDoc);
  }

  /** Returns them; or null if that is not worth the time, since a search expects few points. */
  static Bits find(LeafPoints points, Box bounds, double expected, Budget budget)
      throws IOException {
    if (expected < MIN_POINTS) {
      return null;
    }
    budget.borrowOrReserve(2 * points.bitSetBytes());
    SeveralPoints visitor = new SeveralPoints(bounds, points.maxDoc());
    try (Walk walk = new Walk(points)) {
      walk.run(visitor);
    }
    return visitor.several;
  }

  @Override
  public Box bounds() {
    return bounds;
  }

  @Override
  public PointVisitor visit(Node node) throws IOException {
    if (!node.isLeaf() && !bounds.contains(node.bounds())) {
      return this;
    }
    node.readDocs(this::scan);
    return null;
  }

  @Override
  public void scan(Bucket bucket) throws IOException {
    int[] docs = bucket.docs();
    for (int i = 0; i < bucket.count(); i++) {
      if (seen.getAndSet(docs[i])) {
        several.set(docs[i]);
      }
    }
  }
}
