// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.shape;

import org.apache.lucene.geo.GeoEncodingUtils;
import org.gridfile.cli.data.Place;

/**
 * Lucene stores a point as the south-west corner of its cell, which is under a centimetre wide, so
 * a point typed on a polygon's edge can fall outside. This moves the edges that face south or west
 * out by a cell, as a box's are: a point is then a hit if the polygon touches its cell.
 */
final class Margin {
  private static final double CELL_HEIGHT = GeoEncodingUtils.decodeLatitude(1);
  private static final double CELL_WIDTH = GeoEncodingUtils.decodeLongitude(1);

  /** In cells, and well above the rounding of doubles. A cell holds only its lower edges. */
  private static final double HAIR = 1e-5;

  /** In cells, how far from a vertex two moved edges may meet. */
  private static final double MAX_MITRE = 1000;

  private final Ring ring;
  private final int outward;
  private final Ring.Builder moved = new Ring.Builder();

  private Margin(Ring ring, boolean isHole) {
    this.ring = ring;
    outward = ring.isAnticlockwise() != isHole ? 1 : -1;
  }

  static Ring around(Ring ring, boolean isHole) {
    Margin margin = new Margin(ring, isHole);
    for (int vertex = 0; vertex < ring.edges(); vertex++) {
      margin.move(vertex);
    }
    return margin.moved.build();
  }

  private void move(int vertex) {
    Place in = normal((vertex + ring.edges() - 1) % ring.edges());
    Place out = normal(vertex);
    Place before = shift(in);
    Place after = shift(out);
    double turn = in.x() * out.y() - in.y() * out.x();
    if (before.equals(after)) {
      add(vertex, before);
    } else if (turn * outward < 0) {
      // At an inward corner the moved edges cross, and a loop there would be a hole.
      double a = in.x() * before.x() + in.y() * before.y();
      double b = out.x() * after.x() + out.y() * after.y();
      Place mitre = new Place((a * out.y() - b * in.y()) / turn, (b * in.x() - a * out.x()) / turn);
      add(vertex, Math.hypot(mitre.x(), mitre.y()) < MAX_MITRE ? mitre : before);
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

  /** Returns the direction out of the area across an edge, in cells. */
  private Place normal(int edge) {
    return new Place(
        outward * (ring.y(edge + 1) - ring.y(edge)) / CELL_HEIGHT,
        outward * (ring.x(edge) - ring.x(edge + 1)) / CELL_WIDTH);
  }

  private static Place shift(Place normal) {
    return new Place(normal.x() < 0 ? HAIR - 1 : HAIR, normal.y() < 0 ? HAIR - 1 : HAIR);
  }

  private void add(int vertex, Place shift) {
    moved.add(
        onMap(ring.x(vertex), shift.x() * CELL_WIDTH, 180),
        onMap(ring.y(vertex), shift.y() * CELL_HEIGHT, 90));
  }

  /** A vertex on the border of the map stays there. */
  private static double onMap(double value, double shift, int limit) {
    return Math.abs(value) == limit ? value : Math.max(-limit, Math.min(limit, value + shift));
  }
}
