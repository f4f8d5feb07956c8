// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.PointValues.IntersectVisitor;
import org.apache.lucene.index.PointValues.Relation;
import org.apache.lucene.util.Bits;
import org.gridfile.codec.internal.Bucket;
import org.gridfile.codec.internal.DirectoryEntry;
import org.gridfile.codec.internal.GridCursor;
import org.gridfile.codec.internal.Keys;
import org.gridfile.core.internal.Box;
import org.gridfile.query.HeatMapPanel.Span;

/** Adds one segment's documents to one panel of a heat map. */
final class HeatMapSearch {
  /** Up to this many cells, cutting a bucket along their lines is faster than decoding it. */
  private static final int MAX_CUT_CELLS = 9;

  private final SegmentWalk segment;
  private final HeatMapPanel panel;
  private final HeatMapCounts counts;
  private final Bits accepted;

  /** Whether every point stands for a document that counts, so that no doc ID is needed. */
  private final boolean countsPoints;

  private HeatMapSearch(SegmentWalk segment, HeatMapPanel panel, HeatMapCounts counts)
      throws IOException {
    this.segment = segment;
    this.panel = panel;
    this.counts = counts;
    accepted = segment.filter().bits();
    countsPoints = accepted == null && !segment.isMultiValued();
  }

  static HeatMap search(
      List<SegmentWalk> segments, List<HeatMapPanel> panels, int rows, int columns)
      throws IOException {
    HeatMapCounts counts = new HeatMapCounts(rows * columns);
    for (SegmentWalk segment : segments) {
      counts.startSegment(segment.isMultiValued());
      Box points =
          Keys.box(
              segment.values().getMinPackedValue(),
              segment.values().getMaxPackedValue(),
              Integer.BYTES);
      for (HeatMapPanel panel : panels) {
        if (panel.bounds().intersects(points)) {
          new HeatMapSearch(segment, panel, counts).run();
        }
      }
      counts.finishSegment();
    }
    return new HeatMap(rows, columns, counts.counts());
  }

  private void run() throws IOException {
    if (segment.filter().isKnownEmpty()) {
      return;
    }
    if (segment.grid() == null) {
      segment.values().intersect(new TreeVisitor());
      return;
    }
    try (GridCursor cursor = segment.grid().cursor()) {
      walk(cursor, cursor.root(), panel.all());
    }
  }

  private void walk(GridCursor cursor, DirectoryEntry entry, Span outer) throws IOException {
    Span span = panel.span(entry.bounds(), outer);
    if (countsPoints && span.cells() == 1 && panel.bounds().contains(entry.bounds())) {
      counts.addMany(panel.cell(span.fromX(), span.fromY()), (int) entry.count());
      return;
    }
    segment.checkCancelled();
    if (entry.isPage()) {
      for (DirectoryEntry child : cursor.children(entry, panel.bounds())) {
        walk(cursor, child, span);
      }
    } else if (countsPoints && span.cells() <= MAX_CUT_CELLS) {
      cut(cursor, entry, span);
    } else {
      Bucket bucket = cursor.bucket(entry);
      if (bucket.retain(panel.bounds()) > 0) {
        decode(bucket, span);
      }
    }
  }

  /**
   * Counts the points at or above each crossing of the raster's lines, from the packed columns. A
   * cell's count is then a difference of four of those.
   */
  private void cut(GridCursor cursor, DirectoryEntry entry, Span span) throws IOException {
    for (int x = span.fromX(); x <= span.toX(); x++) {
      Bucket bucket = cursor.bucket(entry);
      int above = bucket.retain(panel.bounds());
      long minX = x == span.fromX() ? Long.MIN_VALUE : panel.scaleX().start(x);
      for (int y = span.fromY(); y <= span.toY() && above > 0; y++) {
        long minY = y == span.fromY() ? Long.MIN_VALUE : panel.scaleY().start(y);
        minX = y == span.fromY() ? minX : Long.MIN_VALUE;
        above = bucket.retain(new Box(minX, Long.MAX_VALUE, minY, Long.MAX_VALUE));
        counts.addMany(panel.cell(x, y), above);
        if (y > span.fromY()) {
          counts.addMany(panel.cell(x, y - 1), -above);
        }
        if (x > span.fromX()) {
          counts.addMany(panel.cell(x - 1, y), -above);
          if (y > span.fromY()) {
            counts.addMany(panel.cell(x - 1, y - 1), above);
          }
        }
      }
    }
  }

  private void decode(Bucket bucket, Span span) throws IOException {
    int[] docs = countsPoints ? null : bucket.docs();
    boolean oneCell = span.cells() == 1;
    int firstCell = panel.cell(span.fromX(), span.fromY());
    boolean decoded = false;
    for (int i = 0; i < bucket.count(); i++) {
      if (accepted != null && !accepted.get(docs[i])) {
        continue;
      }
      if (!oneCell && !decoded) {
        bucket.decodePoints();
        decoded = true;
      }
      int cell = oneCell ? firstCell : panel.cellOf(bucket.xs()[i], bucket.ys()[i], span);
      if (docs == null) {
        counts.addMany(cell, 1);
      } else {
        counts.add(cell, docs[i]);
      }
    }
  }

  /** For a segment that is not a grid. Points lie in the cell that was last compared. */
  private final class TreeVisitor implements IntersectVisitor {
    private Span span;

    @Override
    public Relation compare(byte[] minPackedValue, byte[] maxPackedValue) {
      Box cell = Keys.box(minPackedValue, maxPackedValue, Integer.BYTES);
      if (!panel.bounds().intersects(cell)) {
        return Relation.CELL_OUTSIDE_QUERY;
      }
      span = panel.span(cell, panel.all());
      return span.cells() == 1 && panel.bounds().contains(cell)
          ? Relation.CELL_INSIDE_QUERY
          : Relation.CELL_CROSSES_QUERY;
    }

    @Override
    public void visit(int docID) {
      if (accepted == null || accepted.get(docID)) {
        counts.add(panel.cell(span.fromX(), span.fromY()), docID);
      }
    }

    @Override
    public void visit(int docID, byte[] packedValue) {
      long x = Keys.x(packedValue, Integer.BYTES);
      long y = Keys.y(packedValue, Integer.BYTES);
      if (panel.bounds().contains(x, y) && (accepted == null || accepted.get(docID))) {
        counts.add(panel.cellOf(x, y, span), docID);
      }
    }
  }
}
