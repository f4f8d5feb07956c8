// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.gridfile.codec.internal.read.GridCursor;
import org.gridfile.codec.internal.read.GridPointValues;
import org.gridfile.query.internal.area.Area;
import org.gridfile.query.internal.hits.Hits;
import org.gridfile.query.internal.hits.HitsBuilder;

/**
 * Searches a twin grid file in two steps. The directory gives the candidates, and with them the
 * cost; then their buckets are scanned.
 */
final class GridSearch extends SegmentSearch {
  private final GridPointValues grid;
  private final Candidates[] candidates;

  /** {@code values} is the grid as the reader showed it, perhaps wrapped. */
  GridSearch(GridPointValues grid, PointValues values, List<? extends Area> areas, int maxDoc) {
    super(values, areas, maxDoc);
    this.grid = grid;
    candidates = new Candidates[areas.size()];
    for (int i = 0; i < candidates.length; i++) {
      candidates[i] = new Candidates(grid.field().root(), areas.get(i), values);
    }
  }

  private Candidates[] candidates(GridCursor cursor, boolean complete) throws IOException {
    for (Candidates area : candidates) {
      area.openPages(cursor, complete);
    }
    return candidates;
  }

  @Override
  public long cost() throws IOException {
    // A wide filter beside a selective query is never run, so its cost must come cheaply.
    try (GridCursor cursor = grid.cursor()) {
      return docsOf(estimatePoints(cursor, false));
    }
  }

  private double estimatePoints(GridCursor cursor, boolean complete) throws IOException {
    double points = 0;
    for (Candidates area : candidates(cursor, complete)) {
      points += area.estimate();
    }
    return points;
  }

  @Override
  public int quickCount() throws IOException {
    if (!isSingleValued()) {
      return -1;
    }
    long count = 0;
    try (GridCursor cursor = grid.cursor()) {
      for (Candidates area : candidates(cursor, true)) {
        count += area.count(cursor);
      }
    }
    return (int) count;
  }

  @Override
  public int count(Bits liveDocs) throws IOException {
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
  public Hits hits() throws IOException {
    try (GridCursor cursor = grid.cursor()) {
      HitsBuilder hits =
          new HitsBuilder(maxDoc, (long) estimatePoints(cursor, true), isSingleValued());
      forEachMatch(cursor, maxDoc, hits::add);
      return hits.build();
    }
  }

  @Override
  public DocIdSetIterator lazyIterator() throws IOException {
    long cost;
    try (GridCursor cursor = grid.cursor()) {
      cost = docsOf(estimatePoints(cursor, true));
    }
    if (cost < WindowedIterator.MIN_COST) {
      return super.lazyIterator();
    }
    int firstDoc = maxDoc;
    for (Candidates area : candidates) {
      firstDoc = Math.min(firstDoc, area.firstDoc());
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

  private void forEachMatch(GridCursor cursor, int docLimit, Candidates.MatchConsumer consumer)
      throws IOException {
    for (Candidates area : candidates(cursor, true)) {
      area.forEachMatch(cursor, docLimit, consumer);
    }
  }
}
