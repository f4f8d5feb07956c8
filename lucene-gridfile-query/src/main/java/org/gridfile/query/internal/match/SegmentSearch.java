// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.gridfile.codec.internal.read.PointCursor;
import org.gridfile.query.internal.area.Area;
import org.gridfile.query.internal.hits.HitSource;
import org.gridfile.query.internal.hits.Hits;
import org.gridfile.query.internal.hits.HitsBuilder;
import org.gridfile.query.internal.segment.LeafPoints;
import org.gridfile.query.internal.segment.Planner;
import org.gridfile.query.internal.segment.Walk;

/**
 * Finds the documents of one segment that have a point in some areas, in two steps. The directory
 * gives the candidates, and with them the cost; then their buckets are scanned.
 */
final class SegmentSearch extends HitSource {
  private final LeafPoints points;
  private final List<? extends Area> areas;
  private final Walk walk;
  private Candidates[] candidates;

  SegmentSearch(LeafPoints points, List<? extends Area> areas) {
    super(points.maxDoc());
    this.points = points;
    this.areas = areas;
    walk = new Walk(points);
  }

  private Candidates[] candidates(boolean complete) throws IOException {
    if (candidates == null) {
      Candidates[] found = new Candidates[areas.size()];
      for (int i = 0; i < found.length; i++) {
        found[i] = new Candidates(walk, areas.get(i));
      }
      candidates = found;
    }
    for (Candidates area : candidates) {
      area.openPages(complete);
    }
    return candidates;
  }

  @Override
  public long cost() throws IOException {
    // A wide filter beside a selective query is never run, so its cost must come cheaply.
    try (walk) {
      return points.docsOf(estimatePoints(false));
    }
  }

  private double estimatePoints(boolean complete) throws IOException {
    double estimate = 0;
    for (Candidates area : candidates(complete)) {
      estimate += area.estimate();
    }
    return estimate;
  }

  @Override
  public int quickCount() throws IOException {
    return points.isSingleValued() ? count(null) : -1;
  }

  @Override
  public int count(Bits liveDocs) throws IOException {
    return points.isSingleValued()
        ? (int) Counter.count(Planner.of(false).plan(points, liveDocs), areas)
        : super.count(liveDocs);
  }

  @Override
  public Hits hits() throws IOException {
    try (walk) {
      HitsBuilder hits =
          new HitsBuilder(maxDoc, (long) estimatePoints(true), points.isSingleValued());
      forEachMatch(maxDoc, hits::add);
      return hits.build();
    }
  }

  @Override
  public DocIdSetIterator lazyIterator() throws IOException {
    long cost;
    try (walk) {
      cost = points.docsOf(estimatePoints(true));
    }
    if (cost < WindowedIterator.MIN_COST || !points.isGrid()) {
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
    HitsBuilder hits = new HitsBuilder(limit, 0, points.isSingleValued());
    try (walk) {
      forEachMatch(
          limit,
          bucket -> {
            int[] docs = bucket.docsBelow(limit);
            hits.add(docs, 0, bucket.count());
          });
    }
    return hits.build();
  }

  private void forEachMatch(int docLimit, PointCursor.BlockConsumer consumer) throws IOException {
    for (Candidates area : candidates(true)) {
      area.forEachMatch(docLimit, consumer);
    }
  }
}
