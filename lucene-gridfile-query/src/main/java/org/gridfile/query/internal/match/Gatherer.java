// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import java.io.IOException;
import org.apache.lucene.index.PointValues.Relation;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.codec.internal.read.PointCursor;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.area.Area;
import org.gridfile.query.internal.hits.HitsBuilder;
import org.gridfile.query.internal.segment.Node;
import org.gridfile.query.internal.segment.PointVisitor;

/**
 * Collects the documents with a point in an area, in a single walk. That suits a BKD tree, which is
 * cheap to read only in order. Grids use {@link Candidates} instead.
 */
record Gatherer(Area area, HitsBuilder hits) implements PointVisitor, PointCursor.BlockConsumer {
  @Override
  public Box bounds() {
    return area.bounds();
  }

  @Override
  public PointVisitor visit(Node node) throws IOException {
    Relation relation = area.relate(node.bounds());
    if (relation == Relation.CELL_INSIDE_QUERY) {
      node.readDocs(this);
    }
    return relation == Relation.CELL_CROSSES_QUERY ? this : null;
  }

  @Override
  public void scan(Bucket bucket) throws IOException {
    if (area.scan(bucket) > 0) {
      accept(bucket);
    }
  }

  @Override
  public void accept(Bucket bucket) throws IOException {
    hits.add(bucket);
  }
}
