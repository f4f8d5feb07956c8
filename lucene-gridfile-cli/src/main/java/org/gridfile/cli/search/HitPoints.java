// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.search;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.PointValues.IntersectVisitor;
import org.apache.lucene.index.PointValues.Relation;
import org.gridfile.codec.internal.format.Keys;
import org.gridfile.core.internal.Box;

/**
 * Finds hits' points in the point field itself, for an index that may not store them. Of a
 * document's several points it takes the one that ranks least.
 */
final class HitPoints implements IntersectVisitor {
  private final int[] docs;
  private final Shape shape;
  private final int bytesPerDim;
  private final long[] keys;
  private final ToDoubleFunction<Box> rank;
  private final double[] ranks;

  /** Each document must have a point in the shape. */
  HitPoints(PointValues values, int[] docs, Shape shape, ToDoubleFunction<Box> rank)
      throws IOException {
    this.docs = docs;
    this.shape = shape;
    this.rank = rank;
    ranks = new double[docs.length];
    Arrays.fill(ranks, Double.POSITIVE_INFINITY);
    bytesPerDim = values.getBytesPerDimension();
    keys = new long[2 * docs.length];
    values.intersect(this);
  }

  /** Returns a coordinate of the document at an index in the batch. */
  String text(int hit, int dimension) {
    // A document may be in the batch several times. The binary search always finds the same copy.
    int found = Arrays.binarySearch(docs, docs[hit]);
    return shape.type().text(dimension, keys[2 * found + dimension]);
  }

  @Override
  public Relation compare(byte[] min, byte[] max) {
    return isNear(Keys.box(min, max, bytesPerDim))
        ? Relation.CELL_CROSSES_QUERY
        : Relation.CELL_OUTSIDE_QUERY;
  }

  /** One key of slack covers rounding at the shape's edge, and -0.0 beside 0.0. */
  private boolean isNear(Box cell) {
    Box grown =
        bytesPerDim == Long.BYTES
            ? cell
            : new Box(cell.minX() - 1, cell.maxX() + 1, cell.minY() - 1, cell.maxY() + 1);
    return shape.boxes().stream().anyMatch(grown::intersects);
  }

  @Override
  public void visit(int doc) {
    throw new AssertionError("no cell is reported as inside");
  }

  @Override
  public void visit(int doc, byte[] packed) {
    int hit = Arrays.binarySearch(docs, doc);
    if (hit < 0) {
      return;
    }
    Box point = Keys.box(packed, packed, bytesPerDim);
    double own = isNear(point) ? rank.applyAsDouble(point) : Double.POSITIVE_INFINITY;
    if (own < ranks[hit]) {
      keys[2 * hit] = point.minX();
      keys[2 * hit + 1] = point.minY();
      ranks[hit] = own;
    }
  }
}
