// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.join;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.geo.Geometry;
import org.apache.lucene.util.Accountable;
import org.apache.lucene.util.RamUsageEstimator;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.area.Area;
import org.gridfile.query.internal.area.PolygonArea;
import org.gridfile.query.internal.plan.Demand;
import org.gridfile.query.internal.polygon.Polygons;
import org.gridfile.query.internal.segment.LeafPoints;
import org.gridfile.query.internal.segment.Node;

/**
 * The prepared parts of some zones, in groups of neighbours. A group fits the processor's cache, so
 * a join takes one group through all segments before the next, and fetches each zone only once.
 */
public final class ZoneIndex implements Accountable {
  private static final long GROUP_BYTES = 1 << 19;

  /** A large polygon is cut less finely, since the buckets on a cut are read twice. */
  private static final long MAX_PART_BYTES = 4 * GROUP_BYTES;

  /** Long edges are in both halves however often a part is cut, so it must end. */
  private static final int MAX_CUTS = 12;

  private static final int BUCKET_POINTS = 256;

  // Estimates of a part with its area, and of a vertex in one of Lucene's own shapes.
  private static final int PART_BYTES = 128;
  private static final int VERTEX_BYTES = 80;

  /** In the order of their zones. */
  final List<Part> parts;

  final Boxes<Boxes<Part>> groups;

  /** The zones that have several parts. */
  private final BitSet split = new BitSet();

  private final int zones;
  private final long bytes;

  /** Of the points within the bounds of all parts, about so many lie within those of one. */
  private final double share;

  private ZoneIndex(int zones, List<Part> parts) {
    this.zones = zones;
    this.parts = List.copyOf(parts);
    for (int i = 1; i < parts.size(); i++) {
      if (parts.get(i).zone() == parts.get(i - 1).zone()) {
        split.set(parts.get(i).zone());
      }
    }
    List<Boxes<Part>> found = new ArrayList<>();
    List<Part> sorted = Boxes.sort(parts, Part::bounds);
    long total = (long) RamUsageEstimator.NUM_BYTES_OBJECT_REF * parts.size();
    for (int from = 0, to; from < sorted.size(); from = to) {
      long size = sorted.get(from).bytes();
      for (to = from + 1;
          to < sorted.size() && size + sorted.get(to).bytes() <= GROUP_BYTES;
          to++) {
        size += sorted.get(to).bytes();
      }
      Boxes<Part> group = new Boxes<>(sorted.subList(from, to), Part::bounds);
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

  /** Prepares zones, given the way to their areas. */
  public static <G extends Geometry> ZoneIndex of(
      List<? extends G[]> zones, Function<G[], List<? extends Area>> areasOf) {
    List<Part> parts = new ArrayList<>(zones.size());
    int zone = 0;
    for (G[] geometries : zones) {
      for (Area area : areasOf.apply(geometries)) {
        if (area instanceof PolygonArea union) {
          union.polygons().rasterize();
          long bytes = PART_BYTES + union.polygons().ramBytesUsed();
          cut(new Part(zone, area, area.bounds(), bytes), union.polygons(), MAX_CUTS, parts);
        } else {
          long bytes = PART_BYTES + VERTEX_BYTES * ZoneShapes.vertices(geometries);
          parts.add(new Part(zone, area, area.bounds(), bytes));
        }
      }
      zone++;
    }
    return new ZoneIndex(zone, parts);
  }

  /** Adds a part of some polygons, halved until each piece's edges are few enough. */
  private static void cut(Part part, Polygons polygons, int cutsLeft, List<Part> parts) {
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
    cut(new Part(part.zone(), part.area(), low, lowBytes), polygons, cutsLeft - 1, parts);
    cut(
        new Part(part.zone(), part.area(), high, part.bytes() - lowBytes),
        polygons,
        cutsLeft - 1,
        parts);
  }

  /** Returns the parts whose bounds meet a box, or null if they are more than a limit. */
  List<Part> find(Box box, int limit) {
    List<Part> found = new ArrayList<>();
    return groups.anyMatch(
            box, group -> group.anyMatch(box, part -> found.add(part) && found.size() > limit))
        ? null
        : found;
  }

  /** Estimates a segment's points in the buckets that meet a part. */
  double estimate(LeafPoints points) throws IOException {
    double inBounds = Demand.estimate(points, groups.bounds);
    return Math.min(inBounds, inBounds * share + (double) parts.size() * BUCKET_POINTS);
  }

  boolean isSplit(Part part) {
    return split.get(part.zone());
  }

  public int zones() {
    return zones;
  }

  @Override
  public long ramBytesUsed() {
    return bytes;
  }
}
