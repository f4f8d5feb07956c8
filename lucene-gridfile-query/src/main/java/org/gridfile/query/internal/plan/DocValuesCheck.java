// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.plan;

import java.io.IOException;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.segment.LeafPoints;
import org.gridfile.query.internal.segment.Node;
import org.gridfile.query.internal.segment.PointVisitor;
import org.gridfile.query.internal.segment.Walk;

/**
 * Finds out whether a segment's doc values are its points, for searches whose callers have not said
 * so. Each side's triples of document, x and y are hashed, and the 64-bit sums compared.
 */
final class DocValuesCheck implements PointVisitor {
  /** Nanoseconds a point, for both sides. */
  static final int COST = 12;

  private long sum;

  private DocValuesCheck() {}

  static boolean agree(LeafPoints points) throws IOException {
    return sum(new Walk(points)) == sum(new Walk(points, null, null, true));
  }

  private static long sum(Walk walk) throws IOException {
    DocValuesCheck check = new DocValuesCheck();
    try (walk) {
      walk.run(check);
    }
    return check.sum;
  }

  @Override
  public Box bounds() {
    return Box.ALL;
  }

  @Override
  public PointVisitor visit(Node node) {
    return this;
  }

  @Override
  public void scan(Bucket bucket) throws IOException {
    bucket.decodePoints();
    long[] xs = bucket.xs();
    long[] ys = bucket.ys();
    int[] docs = bucket.docs();
    for (int i = 0; i < bucket.count(); i++) {
      sum += mix(mix(docs[i] + 1L) ^ (xs[i] << 32 | (ys[i] & 0xFFFFFFFFL)));
    }
  }

  private static long mix(long value) {
    value = (value ^ value >>> 32) * 0x9E3779B97F4A7C15L;
    value = (value ^ value >>> 29) * 0xBF58476D1CE4E5B9L;
    return value ^ value >>> 32;
  }
}
