// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.aggregate;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.PointValues.IntersectVisitor;
import org.apache.lucene.index.PointValues.Relation;
import org.apache.lucene.util.Bits;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.codec.internal.format.DirectoryEntry;
import org.gridfile.codec.internal.format.Keys;
import org.gridfile.codec.internal.read.GridCursor;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.aggregate.HeatMapPanel.Span;
import org.gridfile.query.internal.area.Strips;
import org.gridfile.query.internal.segment.SegmentWalk;

/** Adds one segment's documents to one panel of a heat map. */
public final class HeatMapSearch {
  /** Up to this many lines, cutting a bucket along them is faster than decoding it. */
  private static final int MAX_CUTS = 20;

  /** Tells the read-ahead that the raster's lines may cut a bucket either way. */
  private static final Box CUTS_BOTH_AXES = Box.point(Long.MIN_VALUE, Long.MIN_VALUE);

  private final SegmentWalk segment;
  private final HeatMapPanel panel;
  private final HeatMapCounts counts;
  private final Bits accepted;
  private final Strips tiles = new Strips();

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

  public static int[] search(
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
    return counts.counts();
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
      walk(cursor, cursor.root());
    }
  }

  /**
   * Adds the entries of a page, and reads ahead in the buckets that stored counts do not settle.
   */
  private void walk(GridCursor cursor, DirectoryEntry page) throws IOException {
    segment.checkCancelled();
    DirectoryEntry[] entries = cursor.children(page, panel.bounds());
    int unsettled = 0;
    for (DirectoryEntry entry : entries) {
      Span span = panel.span(entry.bounds());
      if (countsPoints && span.cells() == 1 && panel.bounds().contains(entry.bounds())) {
        counts.addMany(panel.cell(span.fromX(), span.fromY()), (int) entry.count());
      } else if (entry.isPage()) {
        walk(cursor, entry);
      } else {
        entries[unsettled++] = entry;
      }
    }
    for (int i = 0; i < unsettled; i++) {
      cursor.touch(entries[i], CUTS_BOTH_AXES, !countsPoints);
    }
    for (int i = 0; i < unsettled; i++) {
      scan(cursor, entries[i]);
    }
  }

  private void scan(GridCursor cursor, DirectoryEntry entry) throws IOException {
    segment.checkCancelled();
    Span span = panel.span(entry.bounds());
    Bucket bucket = cursor.bucket(entry);
    if (bucket.retain(panel.bounds()) == 0) {
      return;
    }
    if (!countsPoints) {
      addDocs(bucket, span);
    } else if (span.toX() - span.fromX() + span.toY() - span.fromY() <= MAX_CUTS) {
      addTiles(bucket, span);
    } else {
      addPoints(bucket);
    }
  }

  private void addTiles(Bucket bucket, Span span) throws IOException {
    int stripsX = span.toX() - span.fromX() + 1;
    int stripsY = span.toY() - span.fromY() + 1;
    tiles.reset(bucket, stripsX, stripsY);
    for (int x = 1; x < stripsX; x++) {
      tiles.cut(bucket, Axis.X, x, panel.scaleX().start(span.fromX() + x));
    }
    for (int y = 1; y < stripsY; y++) {
      tiles.cut(bucket, Axis.Y, y, panel.scaleY().start(span.fromY() + y));
    }
    for (int x = 0; x < stripsX; x++) {
      for (int y = 0; y < stripsY; y++) {
        counts.addMany(panel.cell(span.fromX() + x, span.fromY() + y), tiles.count(x, y));
      }
    }
  }

  private void addPoints(Bucket bucket) throws IOException {
    bucket.decodePoints();
    long[] xs = bucket.xs();
    long[] ys = bucket.ys();
    for (int i = bucket.count() - 1; i >= 0; i--) {
      counts.addMany(panel.cellOf(xs[i], ys[i]), 1);
    }
  }

  private void addDocs(Bucket bucket, Span span) throws IOException {
    int[] docs = bucket.docs();
    boolean oneCell = span.cells() == 1;
    int firstCell = panel.cell(span.fromX(), span.fromY());
    boolean decoded = false;
    for (int i = 0; i < bucket.count(); i++) {
      if (accepted == null || accepted.get(docs[i])) {
        if (!oneCell && !decoded) {
          bucket.decodePoints();
          decoded = true;
        }
        counts.add(oneCell ? firstCell : panel.cellOf(bucket.xs()[i], bucket.ys()[i]), docs[i]);
      }
    }
  }

  /** For a segment that is not a grid. Points lie in the cell that was last compared. */
  private final class TreeVisitor implements IntersectVisitor {
    private Span span;

    @Override
    public Relation compare(byte[] minPackedValue, byte[] maxPackedValue) {
      segment.checkCancelled();
      Box cell = Keys.box(minPackedValue, maxPackedValue, Integer.BYTES);
      if (!panel.bounds().intersects(cell)) {
        return Relation.CELL_OUTSIDE_QUERY;
      }
      span = panel.span(cell);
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
        counts.add(panel.cellOf(x, y), docID);
      }
    }
  }
}
