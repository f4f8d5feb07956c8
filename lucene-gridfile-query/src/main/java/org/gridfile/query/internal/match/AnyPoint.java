// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.PointValues.Relation;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.area.Area;
import org.gridfile.query.internal.segment.LeafPoints;
import org.gridfile.query.internal.segment.Node;
import org.gridfile.query.internal.segment.PointVisitor;
import org.gridfile.query.internal.segment.Walk;

/**
 * Finds whether an area contains any point, and stops at the first. Without this check, an {@link
 * EveryPointSearch} of an empty area would read every point in the segment.
 */
final class AnyPoint implements PointVisitor {
  private final Area area;
  private boolean found;

  private AnyPoint(Area area) {
    this.area = area;
  }

  /** Returns whether some areas hold a point, deleted or not. */
  static boolean isIn(LeafPoints points, List<? extends Area> areas) throws IOException {
    try (Walk walk = new Walk(points)) {
      for (Area area : areas) {
        AnyPoint visitor = new AnyPoint(area);
        walk.run(visitor);
        if (visitor.found) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public Box bounds() {
    return area.bounds();
  }

  @Override
  public PointVisitor visit(Node node) throws IOException {
    Relation relation = found ? Relation.CELL_OUTSIDE_QUERY : area.relate(node.bounds());
    found |= relation == Relation.CELL_INSIDE_QUERY;
    if (relation == Relation.CELL_CROSSES_QUERY) {
      // Open it now. Returning a visitor would queue a batch of buckets, mostly in vain.
      node.open(this);
    }
    return null;
  }

  @Override
  public void scan(Bucket bucket) throws IOException {
    found |= area.scan(bucket) > 0;
  }
}
