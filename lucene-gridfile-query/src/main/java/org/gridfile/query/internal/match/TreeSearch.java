// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.PointValues.Relation;
import org.apache.lucene.util.IntsRef;
import org.gridfile.codec.internal.format.Keys;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.area.Area;
import org.gridfile.query.internal.hits.Hits;
import org.gridfile.query.internal.hits.HitsBuilder;

/** Searches a segment that is not a grid, through Lucene's point tree. */
final class TreeSearch extends SegmentSearch {
  private final int bytesPerDim;
  private long cost = -1;

  TreeSearch(PointValues values, List<? extends Area> areas, int maxDoc) throws IOException {
    super(values, areas, maxDoc);
    bytesPerDim = values.getBytesPerDimension();
  }

  @Override
  public long cost() {
    if (cost < 0) {
      long points = 0;
      for (Area area : areas) {
        points += values.estimatePointCount(new Visitor(area, null));
      }
      cost = docsOf((double) Math.min(points, values.size()));
    }
    return cost;
  }

  @Override
  public Hits hits() throws IOException {
    HitsBuilder hits = new HitsBuilder(maxDoc, 0, isSingleValued());
    for (Area area : areas) {
      values.intersect(new Visitor(area, hits));
    }
    return hits.build();
  }

  private final class Visitor implements PointValues.IntersectVisitor {
    private final Area area;
    private final Box bounds;
    private final HitsBuilder hits;

    Visitor(Area area, HitsBuilder hits) {
      this.area = area;
      this.bounds = area.bounds();
      this.hits = hits;
    }

    @Override
    public void visit(int docID) {
      hits.add(docID);
    }

    @Override
    public void visit(IntsRef docs) {
      hits.add(docs.ints, docs.offset, docs.length);
    }

    @Override
    public void visit(int docID, byte[] packedValue) {
      long x = Keys.x(packedValue, bytesPerDim);
      long y = Keys.y(packedValue, bytesPerDim);
      if (bounds.contains(x, y) && area.contains(x, y)) {
        hits.add(docID);
      }
    }

    @Override
    public Relation compare(byte[] minPackedValue, byte[] maxPackedValue) {
      Box cell = Keys.box(minPackedValue, maxPackedValue, bytesPerDim);
      return bounds.intersects(cell) ? area.relate(cell) : Relation.CELL_OUTSIDE_QUERY;
    }
  }
}
