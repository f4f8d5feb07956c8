// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.shape;

import java.util.BitSet;
import java.util.stream.Stream;
import org.apache.lucene.geo.GeoEncodingUtils;
import org.gridfile.cli.data.Place;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.operation.overlayng.RingClipper;

/**
 * Lucene stores a point as the south-west corner of its cell, which is under a centimetre wide, so
 * a point typed on a polygon's edge can fall outside. This moves the edges that face south or west
 * out by a cell, as a box's are: a point is then a hit if the polygon touches its cell.
 *
 * <p>The moved ring can miss cells where it crosses itself, as in a slit narrower than a cell, and
 * where the border of the map stops it. Each edge there gets a patch: a polygon of its own that
 * holds the cells which it touches. All lengths are in cells.
 */
final class Margin {
  private static final double CELL_HEIGHT = GeoEncodingUtils.decodeLatitude(1);
  private static final double CELL_WIDTH = GeoEncodingUtils.decodeLongitude(1);
  private static final double BORDER = 1L << 31;
  private static final Envelope MAP = new Envelope(-BORDER, BORDER, -BORDER, BORDER);

  /**
   * Far above the rounding error of a double. It is needed because a cell excludes its upper edges.
   */
  private static final double EPSILON = 1e-5;

  /** A little more than a cell's diagonal. */
  private static final double REACH = 1.5;

  private final Coordinate[] ring;
  private final int edges;
  private final int outward;
  private final BitSet patched;
  private final Ring.Builder moved = new Ring.Builder();

  /** The ring must not cross itself. */
  Margin(Ring drawn, boolean isHole) {
    ring = inCells(drawn);
    edges = drawn.edges();
    outward = Orientation.isCCWArea(ring) != isHole ? 1 : -1;
    patched = CloseEdges.of(ring, REACH);
    for (int vertex = 0; vertex < edges; vertex++) {
      move(vertex);
    }
  }

  /** Returns the patch for a ring that is one edge. */
  static Ring along(Ring edge) {
    Coordinate[] ends = inCells(edge);
    return patch(ends[0], ends[1]);
  }

  Ring moved() {
    return moved.build();
  }

  Stream<Ring> patches() {
    return patched.stream().mapToObj(edge -> patch(ring[edge], ring[edge + 1]));
  }

  /** Lucene stores longitude 180 and latitude 90 in the cells just below them. */
  private static Coordinate[] inCells(Ring ring) {
    Coordinate[] vertices = ring.coordinates();
    for (Coordinate vertex : vertices) {
      vertex.x = Math.min(vertex.x / CELL_WIDTH, BORDER - 2 * EPSILON);
      vertex.y = Math.min(vertex.y / CELL_HEIGHT, BORDER - 2 * EPSILON);
    }
    return vertices;
  }

  private static Ring patch(Coordinate from, Coordinate to) {
    Coordinate[] corners = new Coordinate[8];
    for (int i = 0; i < corners.length; i++) {
      Coordinate end = i < 4 ? from : to;
      corners[i] = new Coordinate(end.x + EPSILON - i % 2, end.y + EPSILON - (i % 4 < 2 ? 0 : 1));
    }
    Coordinate[] hull =
        new ConvexHull(corners, new GeometryFactory()).getConvexHull().getCoordinates();
    Ring.Builder patch = new Ring.Builder();
    for (Coordinate corner : new RingClipper(MAP).clip(hull)) {
      addInDegrees(patch, corner.x, corner.y);
    }
    return patch.build();
  }

  private void move(int vertex) {
    Place in = normal(previous(vertex));
    Place out = normal(vertex);
    Place before = shift(in);
    Place after = shift(out);
    double turn = in.x() * out.y() - in.y() * out.x();
    if (before.equals(after)) {
      add(vertex, before);
    } else if (turn * outward <= 0) {
      // At an inward corner the moved edges cross, and a loop there would be a hole. They meet at
      // these shares of their lengths; the far half of each belongs to the next corner.
      Place gap = new Place(after.x() - before.x(), after.y() - before.y());
      double alongIn = (gap.x() * out.x() + gap.y() * out.y()) / turn;
      double alongOut = (gap.x() * in.x() + gap.y() * in.y()) / turn;
      if (Math.abs(alongIn) <= 0.5 && Math.abs(alongOut) <= 0.5) {
        add(vertex, new Place(before.x() - alongIn * in.y(), before.y() + alongIn * in.x()));
      } else {
        add(vertex, before);
        add(vertex, after);
        patchBothEdges(vertex);
      }
    } else {
      add(vertex, before);
      if (before.x() != after.x() && before.y() != after.y()) {
        // A sharp corner goes round two sides of the cell.
        boolean xFirst = (before.x() == before.y()) == (outward > 0);
        add(vertex, xFirst ? new Place(after.x(), before.y()) : new Place(before.x(), after.y()));
      }
      add(vertex, after);
    }
  }

  private int previous(int vertex) {
    return (vertex + edges - 1) % edges;
  }

  private void patchBothEdges(int vertex) {
    patched.set(previous(vertex));
    patched.set(vertex);
  }

  /** Returns the direction out of the area across an edge, as long as the edge. */
  private Place normal(int edge) {
    return new Place(
        outward * (ring[edge + 1].y - ring[edge].y), outward * (ring[edge].x - ring[edge + 1].x));
  }

  private static Place shift(Place normal) {
    return new Place(
        normal.x() < 0 ? EPSILON - 1 : EPSILON, normal.y() < 0 ? EPSILON - 1 : EPSILON);
  }

  private void add(int vertex, Place shift) {
    double x = ring[vertex].x + shift.x();
    double y = ring[vertex].y + shift.y();
    if (!MAP.contains(x, y)) {
      patchBothEdges(vertex);
    }
    addInDegrees(moved, x, y);
  }

  private static void addInDegrees(Ring.Builder ring, double x, double y) {
    ring.add(onMap(x) * CELL_WIDTH, onMap(y) * CELL_HEIGHT);
  }

  private static double onMap(double cells) {
    return Math.max(-BORDER, Math.min(BORDER, cells));
  }
}
