// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.nearest;

import java.io.IOException;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.lucene.index.LeafReaderContext;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.cache.Budget;
import org.gridfile.query.internal.cost.Demand;
import org.gridfile.query.internal.plan.Planner;
import org.gridfile.query.internal.segment.LeafPoints;
import org.gridfile.query.internal.segment.Node;
import org.gridfile.query.internal.segment.PointVisitor;
import org.gridfile.query.internal.segment.Walk;

/**
 * Opens the pages and buckets of some segments, nearest first, until the next is farther than the
 * worst hit. As a visitor it opens no node itself, but queues each by its distance.
 */
final class BestFirst implements PointVisitor {
  /** A segment, which is planned only when the search first reaches it. */
  private static final class Segment {
    final LeafReaderContext leaf;
    final LeafPoints points;
    Walk walk;
    Planner.Fallback fallback;

    /** The points of the buckets that were opened, or -1 once the doc values have been read. */
    long opened;

    Segment(LeafReaderContext leaf, LeafPoints points) {
      this.leaf = leaf;
      this.points = points;
    }
  }

  /**
   * A node, or with null a whole segment. No point in it has a smaller sort key, or a smaller doc
   * ID in the whole index.
   */
  private record Cell(double lowerBound, int firstDoc, Segment segment, Node node)
      implements Comparable<Cell> {
    @Override
    public int compareTo(Cell other) {
      int order = Double.compare(lowerBound, other.lowerBound);
      return order != 0 ? order : Integer.compare(firstDoc, other.firstDoc);
    }
  }

  private final NearestSearch search;
  private final Budget budget;
  private final PriorityQueue<Cell> cells = new PriorityQueue<>();
  private NearestHits hits;
  private boolean multiValued;
  private boolean sampled;
  private double limit = Double.POSITIVE_INFINITY;
  private List<Box> reach = List.of(Box.ALL);
  private Segment current;
  private Box opening;
  private Box bounds;

  BestFirst(NearestSearch search) {
    this.search = search;
    budget = search.planner.budget(Budget.NO_BREAKER);
  }

  /** Adds a segment, unless its points are null. */
  void add(LeafReaderContext leaf, LeafPoints points) {
    if (points != null) {
      multiValued |= !points.isSingleValued();
      double lowerBound = search.lowerBound(points.bounds());
      cells.add(new Cell(lowerBound, leaf.docBase, new Segment(leaf, points), null));
    }
  }

  NearestHits run() throws IOException {
    startHits();
    try (budget) {
      for (Cell cell = cells.poll();
          cell != null && isCompetitive(cell.lowerBound, cell.firstDoc);
          cell = cells.poll()) {
        if (cell.segment.opened >= 0) {
          open(cell);
        }
      }
      return hits;
    } finally {
      turnTo(null);
    }
  }

  private void startHits() {
    hits = new NearestHits(search.wanted);
    if (multiValued) {
      hits.expectRepeats();
    }
  }

  /**
   * Only one walk is open at a time, so that all reuse the same buffers in the processor's cache.
   */
  private void turnTo(Segment segment) {
    if (current != segment && current != null && current.walk != null) {
      current.walk.close();
    }
    current = segment;
  }

  private void open(Cell cell) throws IOException {
    Segment segment = cell.segment;
    turnTo(segment);
    if (!reachInto(cell.node == null ? segment.points.bounds() : cell.node.bounds())) {
      return;
    }
    if (cell.node == null) {
      start(segment);
      return;
    }
    cell.node.open(this);
    segment.opened += cell.node.isBucket() ? cell.node.size() : 0;
    Walk instead = segment.fallback.after(segment.opened);
    if (instead != null) {
      segment.opened = -1;
      hits.expectRepeats();
      if (reachInto(segment.points.bounds())) {
        instead.run(this);
      }
    }
  }

  private void start(Segment segment) throws IOException {
    Demand demand = search.demand(segment.points);
    Planner.Choice choice =
        search.planner.plan(segment.leaf, segment.points, search.filter, demand, budget);
    if (choice == null) {
      return;
    }
    segment.walk = choice.walk();
    segment.fallback = choice.fallback();
    if (!sampled && limit == Double.POSITIVE_INFINITY && segment.walk.hasNodes()) {
      // A sample gives a first limit, so that pages are looked up by box and not read whole.
      sampled = true;
      sample(segment);
      if (!reachInto(segment.points.bounds())) {
        return;
      }
    }
    segment.walk.run(this);
  }

  private void sample(Segment segment) throws IOException {
    Node near = NearbyBucket.find(segment.walk, search);
    NearestHits found = hits;
    for (double share = near == null ? 2 : Math.sqrt(2.0 * search.wanted / (double) near.size());
        share < 2 && limit == Double.POSITIVE_INFINITY;
        share *= 2) {
      startHits();
      bounds = share >= 1 ? Box.ALL : NearbyBucket.around(search.metric.origin(), near, share);
      near.open(this);
    }
    hits = found;
  }

  /** Sets the bounds around the competitive points of a cell, and returns whether it has any. */
  private boolean reachInto(Box cell) {
    opening = cell;
    bounds = Box.EMPTY;
    for (int i = 0; i < reach.size(); i++) {
      if (reach.get(i).intersects(cell)) {
        bounds = bounds.union(reach.get(i));
      }
    }
    return !bounds.isEmpty();
  }

  private boolean isCompetitive(double sortKey, int doc) {
    return sortKey <= limit && hits.isCompetitive(sortKey, doc);
  }

  @Override
  public Box bounds() {
    return bounds;
  }

  @Override
  public PointVisitor visit(Node node) {
    double lowerBound = search.lowerBound(node.bounds());
    int firstDoc = current.leaf.docBase + node.firstDoc();
    if (isCompetitive(lowerBound, firstDoc)) {
      cells.add(new Cell(lowerBound, firstDoc, current, node));
    }
    return null;
  }

  @Override
  public void scan(Bucket bucket) throws IOException {
    bucket.decodePoints();
    long[] xs = bucket.xs();
    long[] ys = bucket.ys();
    int docBase = current.leaf.docBase;
    int[] docs = null;
    double sortKey = 0;
    for (int i = 0; i < bucket.count(); i++) {
      // A tree lists the copies of a point together, and they need only one distance.
      if (i == 0 || xs[i] != xs[i - 1] || ys[i] != ys[i - 1]) {
        sortKey = search.metric.sortKey(xs[i], ys[i]);
      }
      if (isCompetitive(sortKey, docBase)) {
        docs = docs != null ? docs : bucket.docs();
        if (hits.isCompetitive(sortKey, docBase + docs[i])) {
          hits.add(sortKey, docBase + docs[i]);
        }
      }
    }
    hits.settle();
    tighten();
  }

  private void tighten() {
    double shared = search.limit;
    double least = Math.min(shared, hits.worstKey());
    if (least < limit) {
      limit = least;
      reach = search.metric.reach(limit);
      reachInto(opening);
      if (least < shared) {
        search.limit = least;
      }
    }
  }
}
