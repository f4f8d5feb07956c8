// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.join;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.area.KeyType;
import org.gridfile.query.internal.plan.Demand;
import org.gridfile.query.internal.plan.Planner;
import org.gridfile.query.internal.plan.Workers;
import org.gridfile.query.internal.segment.LeafPoints;
import org.gridfile.query.internal.segment.Plan;
import org.gridfile.query.internal.segment.PointVisitor;
import org.gridfile.query.internal.segment.SearchFilter;
import org.gridfile.query.internal.segment.Walk;

/** One join of a field's accepted points with some zones. Each segment is planned once. */
public record Join(
    IndexSearcher searcher,
    String field,
    KeyType type,
    ZoneIndex index,
    SearchFilter filter,
    Planner planner) {
  // For the planner: nanoseconds for a point of a bucket, a document's only value, and any other.
  private static final double POINT_NANOS = 20;
  private static final double VALUE_NANOS = 40;
  private static final double DOC_NANOS = 250;

  /** Among more parts, placing a few deleted documents costs more than testing all documents. */
  private static final int MAX_PARTS_TO_SUBTRACT = 4096;

  private record Segment(Walk walk, Sink sink) {
    void run(PointVisitor visitor) throws IOException {
      try (Walk open = walk) {
        open.points().checkCancelled();
        open.run(visitor);
      }
    }
  }

  /** Takes documents away from counts. */
  private record Subtraction(Sink counts) implements Sink {
    @Override
    public boolean needsDocs() {
      return false;
    }

    @Override
    public void add(int zone, int[] docs, int count) throws IOException {
      counts.add(zone, null, -count);
    }
  }

  public int[] count() throws IOException {
    List<int[]> shares =
        Workers.run(
            searcher,
            (segments, timeout) -> {
              Counts found = new Counts(index.zones());
              searchShares(segments, docBase -> found, () -> false);
              return found.counts;
            });
    int[] counts = shares.get(0);
    for (int[] share : shares.subList(1, shares.size())) {
      for (int zone = 0; zone < counts.length; zone++) {
        counts[zone] += share[zone];
      }
    }
    return counts;
  }

  public int[] count(List<LeafReaderContext> segments) throws IOException {
    Counts counts = new Counts(index.zones());
    search(segments, docBase -> counts, () -> false);
    return counts.counts;
  }

  public void forEachPair(Pairs.Consumer consumer) throws IOException {
    Pairs pairs = new Pairs(consumer);
    Workers.run(
        searcher,
        (segments, timeout) -> {
          Pairs.Buffer buffer = pairs.new Buffer();
          searchShares(segments, buffer::sinkFor, pairs::hasFailed);
          buffer.flush();
          return buffer;
        });
  }

  /** Takes a worker's share of the segments at a time, since it searches them side by side. */
  private void searchShares(
      Supplier<LeafReaderContext> segments, IntFunction<Sink> sinks, BooleanSupplier stop)
      throws IOException {
    int due = searcher.getIndexReader().maxDoc() / Workers.count(searcher);
    List<LeafReaderContext> share = new ArrayList<>();
    int docs = 0;
    for (LeafReaderContext leaf = segments.get(); leaf != null; leaf = segments.get()) {
      share.add(leaf);
      docs += leaf.reader().maxDoc();
      if (docs >= due) {
        search(share, sinks, stop);
        share.clear();
        docs = 0;
      }
    }
    search(share, sinks, stop);
  }

  /** {@code sinks} gives the sink for a segment's first doc ID. */
  private void search(List<LeafReaderContext> leaves, IntFunction<Sink> sinks, BooleanSupplier stop)
      throws IOException {
    BucketJoin buckets = new BucketJoin();
    List<Segment> together = new ArrayList<>();
    Sink all = sinks.apply(0);
    ValueJoin accepted = new ValueJoin(index, all);
    ValueJoin deleted = new ValueJoin(index, new Subtraction(all));
    for (LeafReaderContext leaf : leaves) {
      Walk walk = stop.getAsBoolean() ? null : plan(leaf, !all.needsDocs());
      if (walk == null) {
        continue;
      }
      Segment segment = new Segment(walk, sinks.apply(leaf.docBase));
      if (walk.plan() == Plan.BY_DIFFERENCE) {
        walk.runDeleted(deleted.in(walk.points(), leaf.docBase));
      }
      if (walk.plan() == Plan.BY_DOCUMENT && walk.points().isSingleValued()) {
        segment.run(accepted.in(walk.points(), leaf.docBase));
      } else if (walk.plan() == Plan.BY_DOCUMENT) {
        segment.run(new DocumentVisitor(index, segment.sink));
      } else if (walk.points().isSingleValued()) {
        together.add(segment);
      } else {
        SeveralPoints.Walker walker =
            (parts, sink) -> segment.run(new ZoneVisitor(parts, sink, buckets));
        new SeveralPoints(walker, segment.sink, leaf.reader().maxDoc(), stop).join(index);
      }
    }
    accepted.flush();
    deleted.flush();
    for (Boxes<Part> group : index.groups.all) {
      for (int i = 0; i < together.size() && !stop.getAsBoolean(); i++) {
        together.get(i).run(new ZoneVisitor(group, together.get(i).sink, buckets));
      }
    }
  }

  private Walk plan(LeafReaderContext leaf, boolean onlyCounts) throws IOException {
    LeafPoints points = LeafPoints.of(leaf.reader(), field, type, searcher.getTimeout());
    Box bounds = index.groups.bounds;
    if (points == null || bounds.isEmpty() || !bounds.intersects(points.bounds())) {
      return null;
    }
    double met = index.estimate(points);
    boolean isSingle = points.isSingleValued();
    boolean subtracts = onlyCounts && isSingle && index.parts.size() <= MAX_PARTS_TO_SUBTRACT;
    double docNanos = isSingle ? VALUE_NANOS : DOC_NANOS;
    Demand demand =
        new Demand(
            met, Double.POSITIVE_INFINITY, 1, POINT_NANOS, docNanos, false, subtracts, null, 0, 1);
    return planner.plan(leaf, points, filter, demand);
  }
}
