// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.zone;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import org.apache.lucene.util.Accountable;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.aggregate.CellLayout;
import org.gridfile.query.internal.aggregate.CellSink;
import org.gridfile.query.internal.aggregate.Cutter;
import org.gridfile.query.internal.area.Area;
import org.gridfile.query.internal.area.PolygonArea;
import org.gridfile.query.internal.cache.Budget;
import org.gridfile.query.internal.polygon.Polygons;
import org.gridfile.query.internal.segment.LeafPoints;
import org.gridfile.query.internal.segment.Node;
import org.gridfile.query.internal.segment.PointEstimate;

/**
 * The prepared parts of some zones, in groups of neighbours. A group fits the processor's cache, so
 * a join takes one group through all segments before the next, and fetches each zone only once.
 */
public final class ZoneIndex implements CellLayout, Accountable {
  private static final long GROUP_BYTES = 1 << 19;

  /** A large polygon is cut into parts of this size, larger than a group: each cut costs reads. */
  private static final long MAX_PART_BYTES = 4 * GROUP_BYTES;

  /** A long edge is in both halves of a part however often it is cut, so the cuts are limited. */
  private static final int MAX_CUTS = 12;

  private static final int BUCKET_POINTS = 256;

  // Estimates of a part with its area, and of a vertex in one of Lucene's own shapes.
  private static final int PART_BYTES = 128;
  private static final int VERTEX_BYTES = 80;

  final Boxes<Boxes<ZonePart>> groups;

  private final int zones;
  private final int parts;
  private final long bytes;

  /** The estimated share of the points within the overall bounds that lie in some part's bounds. */
  private final double share;

  private ZoneIndex(int zones, List<ZonePart> parts) {
    this.zones = zones;
    this.parts = parts.size();
    List<Boxes<ZonePart>> found = new ArrayList<>();
    List<ZonePart> sorted = Boxes.sort(parts, ZonePart::bounds);
    long total = 0;
    for (int from = 0, to; from < sorted.size(); from = to) {
      long size = sorted.get(from).bytes();
      for (to = from + 1;
          to < sorted.size() && size + sorted.get(to).bytes() <= GROUP_BYTES;
          to++) {
        size += sorted.get(to).bytes();
      }
      Boxes<ZonePart> group = new Boxes<>(sorted.subList(from, to), ZonePart::bounds);
      found.add(group);
      total += size + group.ramBytesUsed();
    }
    groups = new Boxes<>(found, group -> group.bounds);
    bytes = total + groups.ramBytesUsed();
    // Points cluster where people draw zones, so a small part has more than its even share.
    share =
        parts.stream()
            .mapToDouble(part -> Math.sqrt(Node.overlap(groups.bounds, part.bounds())))
            .sum();
  }

  /**
   * Prepares zones.
   *
   * @param areasOf gives the areas of a zone by its number, and is called for each in turn
   * @param verticesOf gives the vertices that a zone's areas hold, unless they are polygons
   * @param budget takes the bytes of each zone as it is prepared, and lends those of its rasters;
   *     or null for no limit
   */
  public static ZoneIndex of(
      int zones,
      IntFunction<List<? extends Area>> areasOf,
      IntToLongFunction verticesOf,
      Budget budget) {
    List<ZonePart> parts = new ArrayList<>(zones);
    for (int zone = 0; zone < zones; zone++) {
      for (Area area : areasOf.apply(zone)) {
        if (area instanceof PolygonArea union) {
          Polygons polygons = union.polygons();
          prepare(polygons, budget);
          cut(
              new ZonePart(zone, area, area.bounds(), PART_BYTES + polygons.ramBytesUsed()),
              polygons,
              MAX_CUTS,
              parts);
        } else {
          parts.add(
              new ZonePart(
                  zone,
                  area,
                  area.bounds(),
                  PART_BYTES + VERTEX_BYTES * verticesOf.applyAsLong(zone)));
        }
      }
    }
    return new ZoneIndex(zones, parts);
  }

  private static void prepare(Polygons polygons, Budget budget) {
    if (budget != null) {
      budget.borrowOrReserve(polygons.ramBytesUsed());
    }
    if (budget == null || budget.tryBorrow(polygons.rasterBytes())) {
      polygons.rasterize();
    } else {
      polygons.forgoRaster();
    }
  }

  /** Adds a part of some polygons, halved until each piece's edges are few enough. */
  private static void cut(ZonePart part, Polygons polygons, int cutsLeft, List<ZonePart> parts) {
    Box box = part.bounds();
    if (cutsLeft == 0 || part.bytes() <= MAX_PART_BYTES || box.isPoint()) {
      parts.add(part);
      return;
    }
    Box low =
        box.extent(Axis.X) > box.extent(Axis.Y)
            ? new Box(box.minX(), (box.minX() + box.maxX()) >> 1, box.minY(), box.maxY())
            : new Box(box.minX(), box.maxX(), box.minY(), (box.minY() + box.maxY()) >> 1);
    Box high =
        low.maxX() < box.maxX()
            ? new Box(low.maxX() + 1, box.maxX(), box.minY(), box.maxY())
            : new Box(box.minX(), box.maxX(), low.maxY() + 1, box.maxY());
    long lowEdges = polygons.edgesIn(low);
    long lowBytes = part.bytes() * lowEdges / Math.max(1, lowEdges + polygons.edgesIn(high));
    cut(new ZonePart(part.zone(), part.area(), low, lowBytes), polygons, cutsLeft - 1, parts);
    cut(
        new ZonePart(part.zone(), part.area(), high, part.bytes() - lowBytes),
        polygons,
        cutsLeft - 1,
        parts);
  }

  /** Returns the parts whose bounds meet a box, or null if they are more than a limit. */
  List<ZonePart> find(Box box, int limit) {
    List<ZonePart> found = new ArrayList<>();
    return groups.anyMatch(
            box, group -> group.anyMatch(box, part -> found.add(part) && found.size() > limit))
        ? null
        : found;
  }

  @Override
  public long cells() {
    return zones;
  }

  @Override
  public Box bounds() {
    return groups.bounds;
  }

  @Override
  public double estimate(LeafPoints points) throws IOException {
    double inBounds = PointEstimate.of(points, groups.bounds);
    return Math.min(inBounds, inBounds * share + (double) parts * BUCKET_POINTS);
  }

  @Override
  public Cutter cutter(CellSink sink) {
    return new ScatterCutter(this, sink);
  }

  /**
   * The larger a batch, the more points are tested against a zone while it is in the processor's
   * cache.
   */
  @Override
  public int batchSize() {
    return 1 << 18;
  }

  @Override
  public long ramBytesUsed() {
    return bytes;
  }
}
