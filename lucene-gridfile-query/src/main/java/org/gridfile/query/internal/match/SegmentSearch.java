// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.gridfile.codec.internal.read.PointCursor;
import org.gridfile.query.internal.area.Area;
import org.gridfile.query.internal.area.Outside;
import org.gridfile.query.internal.cache.Budget;
import org.gridfile.query.internal.hits.HitSource;
import org.gridfile.query.internal.hits.Hits;
import org.gridfile.query.internal.hits.HitsBuilder;
import org.gridfile.query.internal.hits.WindowedIterator;
import org.gridfile.query.internal.plan.Planner;
import org.gridfile.query.internal.segment.LeafPoints;
import org.gridfile.query.internal.segment.PointEstimate;
import org.gridfile.query.internal.segment.Walk;

/**
 * Finds the documents of one segment that have a point in some areas, in two steps. The directory
 * gives the candidates, and with them the cost; then their buckets are scanned.
 *
 * <p>If each document has one point and the areas hold most, it finds the others instead.
 */
final class SegmentSearch extends HitSource {
  private final LeafReader reader;
  private final LeafPoints points;
  private final List<? extends Area> areas;
  private final Walk walk;
  private Candidates[] candidates;
  private long cost = -1;

  /** Whether the candidates are complete, and if so whether they are those outside the areas. */
  private boolean planned;

  private boolean inverted;

  SegmentSearch(LeafReader reader, LeafPoints points, List<? extends Area> areas) {
    super(points.maxDoc());
    this.reader = reader;
    this.points = points;
    this.areas = areas;
    walk = new Walk(points);
  }

  private Candidates[] open(List<? extends Area> areas) throws IOException {
    Candidates[] found = new Candidates[areas.size()];
    for (int i = 0; i < found.length; i++) {
      found[i] = new Candidates(walk, areas.get(i));
    }
    return found;
  }

  private static double estimate(Candidates[] candidates, boolean complete) throws IOException {
    double estimate = 0;
    for (Candidates area : candidates) {
      area.openPages(complete);
      estimate += area.estimate();
    }
    return estimate;
  }

  @Override
  public long cost() throws IOException {
    // A wide filter beside a selective query is never run, so its cost must come cheaply.
    try (walk) {
      return roughCost();
    }
  }

  private long roughCost() throws IOException {
    if (cost < 0) {
      candidates = open(areas);
      cost = points.docsOf(estimate(candidates, false));
    }
    return cost;
  }

  private boolean hasOnePointEach() {
    return points.isSingleValued() && points.docCount() == maxDoc;
  }

  /** Completes the candidates, and estimates their matching points. */
  private long plan() throws IOException {
    if (!planned && roughCost() > maxDoc / 2 && hasOnePointEach()) {
      Candidates[] others = open(Outside.of(areas));
      inverted = estimate(others, true) < cost;
      candidates = inverted ? others : candidates;
    }
    planned = true;
    return (long) Math.ceil(estimate(candidates, true));
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // other bits are a caller's, and may cover just a window
  public int quickCount(Bits liveDocs) throws IOException {
    if (!points.isSingleValued() || (liveDocs != null && liveDocs != reader.getLiveDocs())) {
      return -1;
    }
    Planner planner = Planner.of(false);
    try (Budget budget = planner.budget(Budget.NO_BREAKER)) {
      Walk live = liveDocs == null ? new Walk(points) : planner.walkLive(points, budget);
      // Each point's document may have to be looked up, so count the smaller part.
      if (liveDocs != null
          && hasOnePointEach()
          && !ReaderFacts.mayOvercount(reader)
          && holdsMost()) {
        return reader.numDocs() - (int) Counter.count(live, Outside.of(areas));
      }
      return (int) Counter.count(live, areas);
    }
  }

  /** Returns whether the areas hold most points. The cheaper estimate comes first. */
  private boolean holdsMost() throws IOException {
    return PointEstimate.of(points, areas, Area::bounds) > maxDoc / 2.0 && cost() > maxDoc / 2;
  }

  @Override
  public Hits hits() throws IOException {
    return hitsBelow(maxDoc);
  }

  @Override
  public DocIdSetIterator lazyIterator(int readAhead) throws IOException {
    if (!points.isGrid()) {
      return hits().iterator();
    }
    long hits;
    try (walk) {
      long found = points.docsOf((double) plan());
      hits = inverted ? Math.max(maxDoc / 2, maxDoc - found) : found;
    }
    if (hits < WindowedIterator.MIN_COST) {
      return hits().iterator();
    }
    int firstDoc = inverted ? 0 : maxDoc;
    for (Candidates area : candidates) {
      firstDoc = Math.min(firstDoc, area.firstDoc());
    }
    return new WindowedIterator(this::hitsBelow, firstDoc, maxDoc, hits, readAhead);
  }

  private Hits hitsBelow(int limit) throws IOException {
    HitsBuilder hits = gather(limit);
    return inverted ? hits.buildComplement() : hits.build();
  }

  /** Gathers the candidates' documents below a limit. With several points a document, the hits. */
  HitsBuilder gather(int limit) throws IOException {
    try (walk) {
      if (!points.isGrid()) {
        return gatherFromTree();
      }
      long expected = plan();
      boolean all = limit == maxDoc;
      HitsBuilder hits = new HitsBuilder(limit, all ? expected : 0, points.isSingleValued());
      if (inverted) {
        hits.useBits();
      }
      PointCursor.BlockConsumer consumer =
          all ? hits::add : bucket -> hits.add(bucket.docsBelow(limit), 0, bucket.count());
      for (Candidates area : candidates) {
        area.forEachMatch(limit, consumer);
      }
      return hits;
    }
  }

  private HitsBuilder gatherFromTree() throws IOException {
    inverted = hasOnePointEach() && (cost < 0 ? holdsMost() : cost > maxDoc / 2);
    HitsBuilder hits = new HitsBuilder(maxDoc, Math.max(0, cost), points.isSingleValued());
    if (cost > maxDoc >>> 6) {
      hits.useBits();
    }
    for (Area area : inverted ? Outside.of(areas) : areas) {
      walk.run(new Gatherer(area, hits));
    }
    return hits;
  }
}
