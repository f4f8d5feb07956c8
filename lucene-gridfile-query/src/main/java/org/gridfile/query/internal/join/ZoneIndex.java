// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.join;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.geo.Geometry;
import org.apache.lucene.util.Accountable;
import org.apache.lucene.util.RamUsageEstimator;
import org.gridfile.query.internal.area.Area;
import org.gridfile.query.internal.area.PolygonArea;

/**
 * The prepared parts of some zones, in groups of neighbours. A group fits the processor's cache, so
 * a join takes one group through all segments before the next, and fetches each zone only once.
 */
public final class ZoneIndex implements Accountable {
  private static final long GROUP_BYTES = 1 << 19;

  // Estimates of a part with its area, and of a vertex in one of Lucene's own shapes.
  private static final int PART_BYTES = 128;
  private static final int VERTEX_BYTES = 80;

  /** In the order of their zones. */
  final List<Part> parts;

  final Boxes<Boxes<Part>> groups;
  private final int zones;
  private final long bytes;

  private ZoneIndex(int zones, List<Part> parts) {
    this.zones = zones;
    this.parts = List.copyOf(parts);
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
  }

  /** Prepares zones, given the way to their areas. */
  public static <G extends Geometry> ZoneIndex of(
      List<? extends G[]> zones, Function<G[], List<? extends Area>> areasOf) {
    List<Part> parts = new ArrayList<>(zones.size());
    int zone = 0;
    for (G[] geometries : zones) {
      for (Area area : areasOf.apply(geometries)) {
        parts.add(new Part(zone, area, area.bounds(), PART_BYTES + prepare(area, geometries)));
      }
      zone++;
    }
    return new ZoneIndex(zone, parts);
  }

  /** Does what an area would put off, and returns the bytes of its shape. */
  private static long prepare(Area area, Geometry[] geometries) {
    if (area instanceof PolygonArea union) {
      union.polygons().rasterize();
      return union.polygons().ramBytesUsed();
    }
    return VERTEX_BYTES * ZoneShapes.vertices(geometries);
  }

  public int zones() {
    return zones;
  }

  @Override
  public long ramBytesUsed() {
    return bytes;
  }
}
