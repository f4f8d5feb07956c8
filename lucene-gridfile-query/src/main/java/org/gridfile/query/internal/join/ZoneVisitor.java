// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.join;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.PointValues.Relation;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.segment.Node;
import org.gridfile.query.internal.segment.PointVisitor;

/**
 * Takes some zones down a segment's directory. A zone that holds a node takes it whole, and only
 * those that cross it go on beneath. A point is reported once for each zone that it is in.
 */
final class ZoneVisitor implements PointVisitor {
  /** With more parts than this at a page, its children find theirs faster in the group's tree. */
  private static final int MAX_LISTED = 128;

  /** In a bucket that is opened anyway, testing this many points costs less than relating it. */
  private static final int RELATE_COST = 16;

  private final Sink sink;
  private final BucketJoin buckets;
  private final Box bounds;

  // The parts that matter here: one of these is null.
  private final Boxes<Part> group;
  private final List<Part> listed;

  ZoneVisitor(Boxes<Part> group, Sink sink, BucketJoin buckets) {
    this(group, null, group.bounds, sink, buckets);
  }

  ZoneVisitor(List<Part> parts, Sink sink, BucketJoin buckets) {
    this(null, parts, Part.boundsOf(parts), sink, buckets);
  }

  private ZoneVisitor(
      Boxes<Part> group, List<Part> listed, Box bounds, Sink sink, BucketJoin buckets) {
    this.group = group;
    this.listed = listed;
    this.bounds = bounds;
    this.sink = sink;
    this.buckets = buckets;
  }

  @Override
  public Box bounds() {
    return bounds;
  }

  @Override
  public PointVisitor visit(Node node) throws IOException {
    List<Part> near = listed;
    if (near == null) {
      int limit = node.isBucket() ? Integer.MAX_VALUE : MAX_LISTED;
      near = new ArrayList<>();
      group.find(node.bounds(), near, limit);
      if (near.size() > limit) {
        return this;
      }
    }
    List<Part> holding = new ArrayList<>();
    List<Part> crossing = new ArrayList<>();
    for (Part part : near) {
      if (part.bounds().intersects(node.bounds())) {
        Relation relation = relate(part, node, !crossing.isEmpty());
        if (relation != Relation.CELL_OUTSIDE_QUERY) {
          (relation == Relation.CELL_INSIDE_QUERY ? holding : crossing).add(part);
        }
      }
    }
    if (!holding.isEmpty()) {
      take(node, holding);
    }
    return crossing.isEmpty() ? null : new ZoneVisitor(crossing, sink, buckets);
  }

  private static Relation relate(Part part, Node node, boolean isOpened) {
    Box cell = node.bounds();
    boolean isSmall =
        !part.bounds().contains(cell)
            && (cell.contains(part.bounds())
                || (isOpened && node.isBucket() && node.estimate(part.bounds()) < RELATE_COST));
    return isSmall ? Relation.CELL_CROSSES_QUERY : part.relate(cell);
  }

  private void take(Node node, List<Part> parts) throws IOException {
    if (sink.needsDocs()) {
      node.readDocs(bucket -> add(parts, bucket.docs(), bucket.count()));
    } else {
      add(parts, null, (int) node.count());
    }
  }

  private void add(List<Part> parts, int[] docs, int count) throws IOException {
    for (Part part : parts) {
      sink.add(part.zone(), docs, count);
    }
  }

  @Override
  public void scan(Bucket bucket) throws IOException {
    buckets.join(bucket, listed, sink);
  }

  @Override
  public Box cuts(Box bucket) {
    return Box.EMPTY;
  }

  @Override
  public boolean readsDocs() {
    return sink.needsDocs();
  }
}
