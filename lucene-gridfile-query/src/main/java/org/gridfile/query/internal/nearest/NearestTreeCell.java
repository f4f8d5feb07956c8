// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.nearest;

import java.io.IOException;
import org.apache.lucene.index.PointValues.IntersectVisitor;
import org.apache.lucene.index.PointValues.PointTree;
import org.apache.lucene.index.PointValues.Relation;
import org.apache.lucene.util.Bits;
import org.gridfile.codec.internal.format.Keys;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.segment.SegmentWalk;

/** A node of a segment that is not a grid, in a search for the nearest documents. */
final class NearestTreeCell extends NearestSearch.Cell implements IntersectVisitor {
  private final NearestSearch search;
  private final SegmentWalk segment;
  private final PointTree node;
  private Box reach;
  private Bits accepted;

  /** Takes over the tree, which nobody else may move. */
  NearestTreeCell(NearestSearch search, SegmentWalk segment, PointTree node) {
    super(search.lowerBound(bounds(node)), segment.docBase());
    this.search = search;
    this.segment = segment;
    this.node = node;
  }

  private static Box bounds(PointTree node) {
    return Keys.box(node.getMinPackedValue(), node.getMaxPackedValue(), Integer.BYTES);
  }

  @Override
  void open() throws IOException {
    segment.checkCancelled();
    reach = search.reachInto(bounds(node));
    if (reach.isEmpty() || segment.filter().isKnownEmpty()) {
      return;
    }
    if (node.moveToChild()) {
      do {
        search.offer(new NearestTreeCell(search, segment, node.clone()));
      } while (node.moveToSibling());
    } else {
      accepted = segment.filter().bits();
      node.visitDocValues(this);
    }
  }

  @Override
  public Relation compare(byte[] minPackedValue, byte[] maxPackedValue) {
    return reach.intersects(Keys.box(minPackedValue, maxPackedValue, Integer.BYTES))
        ? Relation.CELL_CROSSES_QUERY
        : Relation.CELL_OUTSIDE_QUERY;
  }

  @Override
  public void visit(int docID) {
    throw new IllegalStateException("no cell was reported as inside");
  }

  @Override
  public void visit(int docID, byte[] packedValue) {
    long x = Keys.x(packedValue, Integer.BYTES);
    long y = Keys.y(packedValue, Integer.BYTES);
    if (reach.contains(x, y) && (accepted == null || accepted.get(docID))) {
      double sortKey = search.metric.sortKey(x, y);
      if (search.isCompetitive(sortKey, segment.docBase() + docID)) {
        search.hits.add(sortKey, segment.docBase() + docID);
      }
    }
  }
}
