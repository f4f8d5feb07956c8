// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.gridfile.codec.internal.GridCursor;
import org.gridfile.codec.internal.GridPointValues;

/**
 * Searches a twin grid file in two steps. The directory gives the candidates, and with them the
 * cost; then their buckets are scanned.
 */
final class GridSearch extends SegmentSearch {
  private final GridPointValues grid;
  private Candidates[] candidates;

  /** {@code values} is the grid as the reader showed it, perhaps wrapped. */
  GridSearch(GridPointValues grid, PointValues values, List<? extends Area> areas, int maxDoc) {
    super(values, areas, maxDoc);
    this.grid = grid;
  }

  private Candidates[] candidates(GridCursor cursor) throws IOException {
    if (candidates == null) {
      Candidates[] found = new Candidates[areas.size()];
      for (int i = 0; i < found.length; i++) {
        found[i] = new Candidates(cursor, areas.get(i), values);
      }
      candidates = found;
    }
    return candidates;
  }

  @Override
  long cost() throws IOException {
    try (GridCursor cursor = grid.cursor()) {
      return docsOf(estimatePoints(cursor));
    }
  }

  private double estimatePoints(GridCursor cursor) throws IOException {
    double points = 0;
    for (Candidates area : candidates(cursor)) {
      points += area.estimate();
    }
    return points;
  }

  @Override
  int quickCount() throws IOException {
    if (!isSingleValued()) {
      return -1;
    }
    long count = 0;
    try (GridCursor cursor = grid.cursor()) {
      for (Candidates area : candidates(cursor)) {
        count += area.count(cursor);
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
    for (Candidates area : candidates(cursor)) {
      area.forEachMatch(cursor, docLimit, consumer);
    }
  }
}
