// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.zones;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.apache.lucene.geo.Geometry;
import org.apache.lucene.search.Query;
import org.gridfile.query.internal.area.Area;
import org.gridfile.query.internal.join.UnionArea;
import org.gridfile.query.internal.join.ZoneIndex;
import org.gridfile.query.internal.match.QueryAreas;

/** An aggregation whose buckets are zones of one field. The threads of a search share it. */
public final class ZoneRequest {
  final int zones;

  /** Whether a last bucket holds the documents that are in no zone, or have no point. */
  final boolean otherBucket;

  private final String field;
  private final Supplier<List<List<? extends Area>>> areas;
  private ZoneIndex index;

  private <Z> ZoneRequest(
      String field, List<Z> zones, Function<Z, List<? extends Area>> areasOf, boolean otherBucket) {
    this.field = field;
    this.zones = zones.size();
    this.otherBucket = otherBucket;
    areas = () -> zones.stream().map(areasOf).toList();
  }

  /** Returns a request for rings that are {@linkplain Rings#isRegular regular}. */
  public static ZoneRequest of(String field, Rings rings) {
    return new ZoneRequest(field, rings.ranges(), range -> RingArea.of(rings, range), false);
  }

  /** Returns null unless each filter asks for a point in some shape, and all in the same field. */
  public static ZoneRequest of(List<Query> filters, boolean otherBucket) {
    List<QueryAreas> shapes = new ArrayList<>(filters.size());
    for (Query filter : filters) {
      QueryAreas shape = QueryAreas.of(filter);
      if (shape == null || (!shapes.isEmpty() && !shape.field().equals(shapes.get(0).field()))) {
        return null;
      }
      shapes.add(shape);
    }
    return new ZoneRequest(shapes.get(0).field(), shapes, QueryAreas::areas, otherBucket);
  }

  public String field() {
    return field;
  }

  /**
   * Prepares the zones at first need, since the host's request cache may have the answer. For the
   * other bucket, their union follows them as one more.
   *
   * @param memory takes the bytes that this has cost, and may refuse by throwing
   */
  synchronized ZoneIndex index(LongConsumer memory) {
    if (index == null) {
      List<List<? extends Area>> all = new ArrayList<>(areas.get());
      if (otherBucket) {
        all.add(UnionArea.of(all.stream().<Area>flatMap(List::stream).toList()));
      }
      // The areas are made already, so the index needs no geometries.
      Iterator<List<? extends Area>> each = all.iterator();
      index = ZoneIndex.of(Collections.nCopies(all.size(), new Geometry[0]), none -> each.next());
      memory.accept(index.ramBytesUsed());
    }
    return index;
  }
}
