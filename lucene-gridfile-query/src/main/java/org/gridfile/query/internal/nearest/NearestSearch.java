// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.nearest;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TopFieldDocs;
import org.apache.lucene.search.TotalHits;
import org.gridfile.codec.internal.read.GridCursor;
import org.gridfile.codec.internal.read.GridPointValues;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.area.Metric;
import org.gridfile.query.internal.segment.SegmentWalk;

/**
 * Finds the nearest documents by opening the cells of all segments, nearest first, until the next
 * is farther than the worst hit.
 */
public final class NearestSearch {
  /** A part of one segment's points. */
  abstract static class Cell implements Comparable<Cell> {
    private final double lowerBound;
    private final int firstDoc;

    /** No point in it has a smaller sort key, or a smaller doc ID in the whole index. */
    Cell(double lowerBound, int firstDoc) {
      this.lowerBound = lowerBound;
      this.firstDoc = firstDoc;
    }

    /** Offers its points or its children. */
    abstract void open() throws IOException;

    /** Offers some points near the origin, if they are cheap to find. */
    void sample() throws IOException {}

    @Override
    public final int compareTo(Cell other) {
      int order = Double.compare(lowerBound, other.lowerBound);
      return order != 0 ? order : Integer.compare(firstDoc, other.firstDoc);
    }
  }

  final Metric metric;
  final NearestHits hits;
  final int wanted;
  private final PriorityQueue<Cell> cells = new PriorityQueue<>();
  private double limit = Double.POSITIVE_INFINITY;
  private List<Box> reach = List.of(Box.ALL);
  private GridPointValues openGrid;
  private GridCursor cursor;

  private NearestSearch(Metric metric, int wanted, boolean multiValued) {
    this.metric = metric;
    this.wanted = wanted;
    hits = new NearestHits(wanted, multiValued);
  }

  public static TopFieldDocs search(
      IndexSearcher searcher, String field, Metric metric, int n, Query filter) throws IOException {
    if (n < 1) {
      throw new IllegalArgumentException("n is " + n + "; ask for at least 1 document");
    }
    List<SegmentWalk> segments = SegmentWalk.all(searcher, field, metric.type(), filter);
    boolean multiValued = false;
    for (SegmentWalk segment : segments) {
      multiValued |= segment.isMultiValued();
    }
    ScoreDoc[] hits = new NearestSearch(metric, n, multiValued).run(segments);
    TotalHits.Relation relation =
        hits.length < n ? TotalHits.Relation.EQUAL_TO : TotalHits.Relation.GREATER_THAN_OR_EQUAL_TO;
    return new TopFieldDocs(
        new TotalHits(hits.length, relation), hits, new SortField[] {metric.sortField(field)});
  }

  private ScoreDoc[] run(List<SegmentWalk> segments) throws IOException {
    try {
      for (SegmentWalk segment : segments) {
        offer(
            segment.grid() != null
                ? new NearestGridCell(this, segment, cursor(segment.grid()).root())
                : new NearestTreeCell(this, segment, segment.values().getPointTree()));
      }
      if (!cells.isEmpty()) {
        // A sample gives a first limit, so that pages are looked up by box and not read whole.
        cells.peek().sample();
        tighten();
        hits.clear();
      }
      while (!cells.isEmpty() && isCompetitive(cells.peek())) {
        cells.poll().open();
        tighten();
      }
      return hits.drain(metric::distance);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } finally {
      if (cursor != null) {
        cursor.close();
      }
    }
  }

  private void tighten() {
    if (hits.worstKey() < limit) {
      limit = hits.worstKey();
      reach = metric.reach(limit);
    }
  }

  private boolean isCompetitive(Cell cell) {
    return isCompetitive(cell.lowerBound, cell.firstDoc);
  }

  boolean isCompetitive(double sortKey, int doc) {
    return sortKey <= limit && hits.isCompetitive(sortKey, doc);
  }

  void offer(Cell cell) {
    if (isCompetitive(cell)) {
      cells.add(cell);
    }
  }

  /** For a repeated point the bound is exact, so that doc IDs can rule out most of its buckets. */
  double lowerBound(Box cell) {
    return cell.isPoint() ? metric.sortKey(cell.minX(), cell.minY()) : metric.lowerBound(cell);
  }

  /** Returns a box around the competitive points of a cell. It may be empty. */
  Box reachInto(Box cell) {
    Box found = Box.EMPTY;
    for (int i = 0; i < reach.size(); i++) {
      if (reach.get(i).intersects(cell)) {
        found = found.union(reach.get(i));
      }
    }
    return found;
  }

  /** Returns a cursor that is valid until the next call. One at a time keeps its buffers warm. */
  GridCursor cursor(GridPointValues grid) {
    if (grid != openGrid) {
      if (cursor != null) {
        cursor.close();
      }
      cursor = grid.cursor();
      openGrid = grid;
    }
    return cursor;
  }
}
