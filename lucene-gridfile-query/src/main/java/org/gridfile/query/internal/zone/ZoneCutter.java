// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.zone;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.apache.lucene.index.PointValues.Relation;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.aggregate.CellSink;
import org.gridfile.query.internal.aggregate.Cutter;
import org.gridfile.query.internal.cost.CostModel;
import org.gridfile.query.internal.segment.Node;

/**
 * The cutter of a group of neighbouring zones. Down the directory it keeps only those that cross a
 * node.
 */
final class ZoneCutter implements Cutter {
  /** If more parts than this meet a page, each of its children looks up its own in the group. */
  private static final int MAX_LISTED = 128;

  private final CellSink sink;
  private final BucketJoin buckets;
  private final Box bounds;

  // The parts that matter here: one of these is null.
  private final Boxes<ZonePart> group;
  private final List<ZonePart> listed;

  ZoneCutter(Boxes<ZonePart> group, CellSink sink, BucketJoin buckets) {
    this(group, null, group.bounds, sink, buckets);
  }

  private ZoneCutter(
      Boxes<ZonePart> group, List<ZonePart> listed, Box bounds, CellSink sink, BucketJoin buckets) {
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
  public Cutter narrow(Node node, LongConsumer holding) {
    List<ZonePart> near = listed;
    if (near == null) {
      int limit = node.isBucket() ? Integer.MAX_VALUE : MAX_LISTED;
      near = new ArrayList<>();
      group.find(node.bounds(), near, limit);
      if (near.size() > limit) {
        return this;
      }
    }
    List<ZonePart> crossing = new ArrayList<>();
    for (ZonePart part : near) {
      if (part.bounds().intersects(node.bounds())) {
        Relation relation = relate(part, node, !crossing.isEmpty());
        if (relation == Relation.CELL_INSIDE_QUERY) {
          holding.accept(part.zone());
        } else if (relation == Relation.CELL_CROSSES_QUERY) {
          crossing.add(part);
        }
      }
    }
    return crossing.isEmpty()
        ? null
        : new ZoneCutter(null, crossing, ZonePart.boundsOf(crossing), sink, buckets);
  }

  /** A part that is small beside the node is taken to cross it, without a look at its shape. */
  private static Relation relate(ZonePart part, Node node, boolean isOpenedAnyway) {
    Box cell = node.bounds();
    boolean isSmall =
        !part.bounds().contains(cell)
            && (cell.contains(part.bounds())
                || (isOpenedAnyway
                    && node.isBucket()
                    && !CostModel.isWorthRelating(node.estimate(part.bounds()))));
    return isSmall ? Relation.CELL_CROSSES_QUERY : part.relate(cell);
  }

  @Override
  public void cut(Bucket bucket) throws IOException {
    buckets.join(bucket, listed, sink);
  }
}
