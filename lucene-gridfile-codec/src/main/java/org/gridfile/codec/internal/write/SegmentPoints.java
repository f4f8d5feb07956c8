// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.write;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.PointValues;
import org.gridfile.codec.internal.format.Keys;
import org.gridfile.codec.internal.read.GridCursor;
import org.gridfile.codec.internal.read.GridPointValues;
import org.gridfile.core.internal.Box;

/** The live points of a field in the segments being flushed or merged, under their new doc IDs. */
final class SegmentPoints implements PointSource {
  private record Segment(PointValues values, MergeState.DocMap docMap) {}

  private final List<Segment> segments = new ArrayList<>();
  private final int bytesPerDim;
  private long maxSize;

  SegmentPoints(int bytesPerDim) {
    this.bytesPerDim = bytesPerDim;
  }

  void add(PointValues values, MergeState.DocMap docMap) throws IOException {
    segments.add(new Segment(values, docMap));
    // At a flush only the tree knows its size.
    maxSize += values.getPointTree().size();
  }

  @Override
  public long maxSize() {
    return maxSize;
  }

  @Override
  public void forEach(Sink sink) throws IOException {
    for (Segment segment : segments) {
      if (segment.values() instanceof GridPointValues grid) {
        new GridSlice(List.of(new GridSlice.Source(grid, segment.docMap())), Box.ALL).forEach(sink);
      } else {
        readTree(segment.values(), segment.docMap(), sink);
      }
    }
  }

  @Override
  public void survey(Survey survey) throws IOException {
    for (Segment segment : segments) {
      if (segment.values() instanceof GridPointValues grid) {
        try (GridCursor cursor = grid.cursor()) {
          cursor.forEachBucket(cursor.root(), entry -> survey.add(entry.bounds(), entry.count()));
        }
      } else {
        readTree(segment.values(), segment.docMap(), survey);
      }
    }
  }

  @Override
  public boolean canSlice() {
    return segments.stream().allMatch(segment -> segment.values() instanceof GridPointValues);
  }

  @Override
  public PointSource slice(Box box) throws IOException {
    List<GridSlice.Source> grids = new ArrayList<>();
    for (Segment segment : segments) {
      if (segment.values() instanceof GridPointValues grid) {
        grids.add(new GridSlice.Source(grid, segment.docMap()));
      }
    }
    return new GridSlice(grids, box);
  }

  private void readTree(PointValues values, MergeState.DocMap docMap, Sink sink)
      throws IOException {
    PointValues.IntersectVisitor visitor =
        new PointValues.IntersectVisitor() {
          @Override
          public void visit(int docID) {
            throw new IllegalStateException("doc " + docID + " was visited without its point");
          }

          @Override
          public void visit(int docID, byte[] packedValue) throws IOException {
            int doc = docMap.get(docID);
            if (doc != -1) {
              sink.add(Keys.x(packedValue, bytesPerDim), Keys.y(packedValue, bytesPerDim), doc);
            }
          }

          @Override
          public PointValues.Relation compare(byte[] minPackedValue, byte[] maxPackedValue) {
            return PointValues.Relation.CELL_CROSSES_QUERY;
          }
        };
    values.getPointTree().visitDocValues(visitor);
  }
}
