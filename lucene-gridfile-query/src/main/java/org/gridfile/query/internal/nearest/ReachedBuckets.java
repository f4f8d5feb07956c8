// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.nearest;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.area.Metric;
import org.gridfile.query.internal.hits.HitsBuilder;
import org.gridfile.query.internal.segment.LeafPoints;
import org.gridfile.query.internal.segment.Node;
import org.gridfile.query.internal.segment.NodeList;
import org.gridfile.query.internal.segment.PointVisitor;
import org.gridfile.query.internal.segment.Walk;

/** The buckets of one segment that may hold a point up to a sort key. */
final class ReachedBuckets implements PointVisitor {
  private final Walk walk;
  private final Metric metric;
  private final double sortKey;
  private final long maxPoints;
  private final boolean filtersLeaves;
  private final NodeList inside = new NodeList();
  private final NodeList crossing = new NodeList();
  private Box bounds = Box.EMPTY;
  private double points;
  private HitsBuilder hits;

  private ReachedBuckets(
      LeafPoints segment, Metric metric, double sortKey, long maxPoints, boolean filtersLeaves) {
    this.filtersLeaves = filtersLeaves;
    this.metric = metric;
    this.sortKey = sortKey;
    this.maxPoints = maxPoints;
    walk = new Walk(segment);
    for (Box box : metric.reach(sortKey)) {
      bounds = bounds.union(box);
    }
  }

  /**
   * Returns the buckets, or null as soon as their estimated points exceed a limit.
   *
   * @param filtersLeaves whether to test the points of a BKD leaf. That costs more than it costs a
   *     sort to compare the leaf's extra documents.
   */
  static ReachedBuckets find(
      LeafPoints segment, Metric metric, double sortKey, long maxPoints, boolean filtersLeaves)
      throws IOException {
    ReachedBuckets reach = new ReachedBuckets(segment, metric, sortKey, maxPoints, filtersLeaves);
    try (Walk walk = reach.walk) {
      walk.run(reach);
    }
    return reach.points > maxPoints ? null : reach;
  }

  /** Estimates the points within reach. */
  long points() {
    return (long) Math.ceil(points);
  }

  /** Returns the documents of those points, and of some that are a little farther. */
  DocIdSetIterator docs() throws IOException {
    hits = new HitsBuilder(walk.points().maxDoc(), points(), walk.points().isSingleValued());
    try (walk) {
      walk.readDocs(inside, Integer.MAX_VALUE, hits::add);
      walk.scan(crossing, Integer.MAX_VALUE, index -> this);
    }
    return hits.build().iterator();
  }

  @Override
  public Box bounds() {
    return bounds;
  }

  @Override
  public PointVisitor visit(Node node) {
    Box cell = node.bounds();
    if (points > maxPoints || metric.lowerBound(cell) > sortKey) {
      return null;
    }
    boolean isWhole =
        (node.isTreeLeaf() && !filtersLeaves) || (node.isBucket() && bounds.contains(cell));
    if (!isWhole && !node.isBucket()) {
      return this;
    }
    if (isWhole) {
      inside.add(node);
      points += (double) node.size();
    } else {
      crossing.add(node);
      // The points outside the bounds must be tested too, at a fraction of the cost.
      points += node.estimate(bounds) + (double) node.size() / 16;
    }
    return null;
  }

  @Override
  public boolean readsDocs() {
    return true;
  }

  @Override
  public void scan(Bucket bucket) throws IOException {
    hits.add(bucket);
  }
}
