// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.PointValues.Relation;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.gridfile.codec.internal.Bucket;
import org.gridfile.codec.internal.DirectoryEntry;
import org.gridfile.codec.internal.GridCursor;
import org.gridfile.codec.internal.GridPointValues;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;

/**
 * Searches a twin grid file in two steps. The directory gives the candidates, and with them the
 * cost; then their buckets are scanned.
 */
final class GridSearch extends SegmentSearch {
  /**
   * A bucket that an area's edge crosses; or, with a null area, a bucket or page wholly inside one.
   */
  private record Candidate(DirectoryEntry entry, Area area) {}

  /** Receives a bucket whose matching points, at least one, are selected. */
  @FunctionalInterface
  private interface MatchConsumer {
    void accept(Bucket bucket) throws IOException;
  }

  private final GridPointValues grid;
  private List<Candidate> candidates;

  /** {@code values} is the grid as the reader showed it, perhaps wrapped. */
  GridSearch(GridPointValues grid, PointValues values, List<? extends Area> areas, int maxDoc) {
    super(values, areas, maxDoc);
    this.grid = grid;
  }

  private List<Candidate> candidates(GridCursor cursor) throws IOException {
    if (candidates == null) {
      candidates = new ArrayList<>();
      for (Area area : areas) {
        if (area.bounds().intersects(cursor.root().bounds())) {
          descend(cursor, cursor.root(), area);
        }
      }
    }
    return candidates;
  }

  private void descend(GridCursor cursor, DirectoryEntry entry, Area area) throws IOException {
    Relation relation = area.relate(entry.bounds());
    if (relation == Relation.CELL_OUTSIDE_QUERY) {
      return;
    }
    if (relation == Relation.CELL_INSIDE_QUERY) {
      candidates.add(new Candidate(entry, null));
    } else if (entry.isPage()) {
      checkCancelled();
      for (DirectoryEntry child : cursor.children(entry, area.bounds())) {
        descend(cursor, child, area);
      }
    } else {
      candidates.add(new Candidate(entry, area));
    }
  }

  /** A wrapper that enforces a timeout checks it on every call, so call it. */
  private void checkCancelled() {
    long unused = values.size();
  }

  @Override
  long cost() throws IOException {
    try (GridCursor cursor = grid.cursor()) {
      return docsOf(estimatePoints(cursor));
    }
  }

  private double estimatePoints(GridCursor cursor) throws IOException {
    double points = 0;
    for (Candidate candidate : candidates(cursor)) {
      double count = (double) candidate.entry().count();
      if (candidate.area() != null) {
        Box cell = candidate.entry().bounds();
        Box overlap = cell.intersection(candidate.area().bounds());
        count *= share(overlap, cell, Axis.X) * share(overlap, cell, Axis.Y);
      }
      points += count;
    }
    return points;
  }

  private static double share(Box part, Box whole, Axis axis) {
    return ((part.extent(axis) >>> 1) + 1.0) / ((whole.extent(axis) >>> 1) + 1.0);
  }

  @Override
  int quickCount() throws IOException {
    if (!isSingleValued()) {
      return -1;
    }
    long count = 0;
    try (GridCursor cursor = grid.cursor()) {
      for (Candidate candidate : candidates(cursor)) {
        checkCancelled();
        DirectoryEntry entry = candidate.entry();
        count +=
            candidate.area() == null ? entry.count() : candidate.area().scan(cursor.bucket(entry));
      }
    }
    return (int) count;
  }

  @Override
  int count(Bits liveDocs) throws IOException {
    if (!isSingleValued()) {
      return super.count(liveDocs);
    }
    if (liveDocs == null) {
      return quickCount();
    }
    int[] live = {0};
    try (GridCursor cursor = grid.cursor()) {
      forEachMatch(
          cursor,
          maxDoc,
          bucket -> {
            int[] docs = bucket.docs();
            int count = 0;
            for (int i = 0; i < bucket.count(); i++) {
              count += liveDocs.get(docs[i]) ? 1 : 0;
            }
            live[0] += count;
          });
    }
    return live[0];
  }

  @Override
  Hits hits() throws IOException {
    try (GridCursor cursor = grid.cursor()) {
      HitsBuilder hits = new HitsBuilder(maxDoc, (long) estimatePoints(cursor), isSingleValued());
      forEachMatch(cursor, maxDoc, hits::add);
      return hits.build();
    }
  }

  @Override
  DocIdSetIterator lazyIterator() throws IOException {
    long cost = cost();
    if (cost < WindowedIterator.MIN_COST) {
      return super.lazyIterator();
    }
    int firstDoc = maxDoc;
    for (Candidate candidate : candidates) {
      firstDoc = Math.min(firstDoc, candidate.entry().firstDoc());
    }
    return new WindowedIterator(this, firstDoc, cost);
  }

  /** Finds the matching documents below {@code limit}. */
  Hits hitsBelow(int limit) throws IOException {
    HitsBuilder hits = new HitsBuilder(limit, 0, isSingleValued());
    try (GridCursor cursor = grid.cursor()) {
      forEachMatch(
          cursor,
          limit,
          bucket -> {
            int[] docs = bucket.docsBelow(limit);
            hits.add(docs, 0, bucket.count());
          });
    }
    return hits.build();
  }

  /** Scans the candidates that have a document below {@code limit}. */
  private void forEachMatch(GridCursor cursor, int limit, MatchConsumer consumer)
      throws IOException {
    for (Candidate candidate : candidates(cursor)) {
      scan(cursor, candidate.entry(), candidate.area(), limit, consumer);
    }
  }

  private void scan(
      GridCursor cursor, DirectoryEntry entry, Area area, int limit, MatchConsumer consumer)
      throws IOException {
    if (entry.firstDoc() >= limit) {
      return;
    }
    checkCancelled();
    if (entry.isPage()) {
      for (DirectoryEntry child : cursor.children(entry, Box.ALL)) {
        scan(cursor, child, null, limit, consumer);
      }
      return;
    }
    Bucket bucket = cursor.bucket(entry);
    if (area == null || area.scan(bucket) > 0) {
      consumer.accept(bucket);
    }
  }
}
