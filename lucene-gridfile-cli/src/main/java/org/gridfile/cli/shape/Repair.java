// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.shape;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.TopologyException;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;

/** Has JTS check a polygon as it was drawn, and make valid regions of it. */
public final class Repair {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private Repair() {}

  /**
   * Returns regions that hold a polygon's area and all its edges.
   *
   * @param rings at least one
   * @param onSphere whether x is a longitude, which may run past the dateline
   * @param faults is told what was wrong, if the polygon needed repair
   * @throws IllegalArgumentException if it is beyond repair
   */
  public static List<ValidPolygon> regions(
      List<Ring> rings, boolean onSphere, Consumer<String> faults) {
    List<LinearRing> drawn =
        rings.stream().map(ring -> FACTORY.createLinearRing(ring.coordinates())).toList();
    Polygon polygon =
        FACTORY.createPolygon(drawn.get(0), drawn.stream().skip(1).toArray(LinearRing[]::new));
    TopologyValidationError error = new IsValidOp(polygon).getValidationError();
    if (error != null) {
      faults.accept(describe(error));
    }
    try {
      return (error == null ? Stream.<Geometry>of(polygon) : repair(drawn))
          .flatMap(shape -> onSphere ? Dateline.cut(shape) : Stream.of(shape))
          .flatMap(Repair::parts)
          .flatMap(Repair::toRegions)
          .toList();
    } catch (TopologyException e) {
      throw new IllegalArgumentException("a polygon is beyond repair: " + e.getMessage(), e);
    }
  }

  private static String describe(TopologyValidationError error) {
    String fault =
        switch (error.getErrorType()) {
          case TopologyValidationError.TOO_FEW_POINTS ->
              "a ring of three positions or fewer has no area";
          case TopologyValidationError.SELF_INTERSECTION ->
              "a ring crosses or runs along itself or another";
          case TopologyValidationError.RING_SELF_INTERSECTION -> "a ring touches itself";
          case TopologyValidationError.HOLE_OUTSIDE_SHELL -> "a later ring lies outside the first";
          case TopologyValidationError.NESTED_HOLES -> "a hole lies in another hole";
          case TopologyValidationError.DISCONNECTED_INTERIOR -> "holes cut the polygon in two";
          default -> error.getMessage();
        };
    return fault + ", at [" + error.getCoordinate().x + ", " + error.getCoordinate().y + "]";
  }

  /** Returns the area, and the edges that its outline has lost, such as those of a spike. */
  private static Stream<Geometry> repair(List<LinearRing> rings) {
    // Each ring is fixed alone, since GeometryFixer takes the first for the outer one.
    List<Geometry> largestFirst =
        rings.stream()
            .map(ring -> union(parts(GeometryFixer.fix(FACTORY.createPolygon(ring))).toList()))
            .filter(area -> !area.isEmpty())
            .map(Geometry::norm)
            .distinct()
            .sorted(Comparator.comparingDouble(Geometry::getArea).reversed())
            .toList();
    Geometry area = nest(largestFirst, true);
    Set<LineSegment> lost =
        rings.stream().flatMap(Repair::edges).collect(Collectors.toCollection(LinkedHashSet::new));
    parts(area).map(Geometry::getBoundary).flatMap(Repair::edges).forEach(lost::remove);
    return Stream.concat(
        Stream.of(area),
        lost.stream()
            .map(
                edge ->
                    edge.p0.equals2D(edge.p1)
                        ? FACTORY.createPoint(edge.p0)
                        : edge.toGeometry(FACTORY)));
  }

  /** Returns the union of the outermost areas, after subtracting the areas nested in each. */
  private static Geometry nest(List<Geometry> largestFirst, boolean outermost) {
    STRtree tree = new STRtree();
    for (int i = 0; i < largestFirst.size(); i++) {
      tree.insert(largestFirst.get(i).getEnvelopeInternal(), i);
    }
    List<Geometry> parts = new ArrayList<>();
    BitSet placed = new BitSet();
    for (int i = 0; i < largestFirst.size(); i = placed.nextClearBit(i)) {
      placed.set(i);
      Geometry outer = largestFirst.get(i);
      PreparedGeometry prepared = PreparedGeometryFactory.prepare(outer);
      SortedSet<Integer> near = new TreeSet<>();
      tree.query(outer.getEnvelopeInternal(), item -> near.add((Integer) item));
      List<Geometry> inside = new ArrayList<>();
      for (int other : near) {
        Geometry area = largestFirst.get(other);
        // A hole may stick out of its outer ring, but holes that overlap make no island.
        if (!placed.get(other) && prepared.covers(outermost ? area.getInteriorPoint() : area)) {
          placed.set(other);
          inside.add(area);
        }
      }
      Geometry holes = nest(inside, false);
      parts.add(
          holes.isEmpty() ? outer : OverlayNGRobust.overlay(outer, holes, OverlayNG.DIFFERENCE));
    }
    return union(parts);
  }

  private static Geometry union(List<Geometry> areas) {
    return switch (areas.size()) {
      case 0 -> FACTORY.createPolygon();
      case 1 -> areas.get(0);
      default -> OverlayNGRobust.union(areas);
    };
  }

  private static Stream<Geometry> parts(Geometry shape) {
    return shape instanceof GeometryCollection
        ? IntStream.range(0, shape.getNumGeometries())
            .mapToObj(shape::getGeometryN)
            .flatMap(Repair::parts)
        : Stream.of(shape).filter(part -> !part.isEmpty());
  }

  /** Returns the edges of lines, each from its lower end. A point has one of no length. */
  private static Stream<LineSegment> edges(Geometry lines) {
    return parts(lines)
        .map(Geometry::getCoordinates)
        .flatMap(
            line -> IntStream.range(0, Math.max(1, line.length - 1)).mapToObj(i -> edge(line, i)));
  }

  private static LineSegment edge(Coordinate[] line, int from) {
    LineSegment edge = new LineSegment(line[from], line[Math.min(from + 1, line.length - 1)]);
    edge.normalize();
    return edge;
  }

  private static Stream<ValidPolygon> toRegions(Geometry part) {
    if (!(part instanceof Polygon polygon)) {
      return edges(part).map(edge -> new ValidPolygon(Ring.of(edge.p0, edge.p1), List.of()));
    }
    return Stream.of(
        new ValidPolygon(
            Ring.of(polygon.getExteriorRing().getCoordinates()),
            IntStream.range(0, polygon.getNumInteriorRing())
                .mapToObj(i -> Ring.of(polygon.getInteriorRingN(i).getCoordinates()))
                .toList()));
  }
}
