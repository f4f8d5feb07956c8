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
 * Gathers the documents with a point in an area as the walk comes to them. That suits a tree, which
 * is cheap to read only in order; a grid's {@link Candidates} can be read in batches and in
 * windows.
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
