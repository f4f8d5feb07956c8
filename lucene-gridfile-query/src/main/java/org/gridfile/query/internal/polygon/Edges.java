// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.polygon;

/**
 * The edges of an outline on a lattice, numbered ring by ring. Each has a length. A ring's first
 * few come again after its last, so that a run of edges can start anywhere.
 */
final class Edges {
  private static final int REPEATED = Runs.LENGTH;

  /** The u and v at which each edge starts. */
  private final int[] starts;

  /** The first edge of each ring, and then the number of all. */
  private final int[] firsts;

  Edges(Outline outline, Lattice lattice, BuildMemory memory) {
    starts = memory.newInts(2 * Math.toIntExact(mostFor(outline)));
    firsts = memory.newInts(outline.rings.length + 1);
    for (int i = 0; i < outline.rings.length; i++) {
      firsts[i + 1] = add(outline.rings[i], lattice, 2 * firsts[i]) / 2;
    }
  }

  /** Returns the most edges that an outline can take up. */
  static long mostFor(Outline outline) {
    return outline.edges() + (long) REPEATED * outline.rings.length;
  }

  private int add(Ring ring, Lattice lattice, int from) {
    int at = from;
    for (int i = 0; i <= ring.edges(); i++) {
      starts[at] = lattice.u().round(ring.xs[i]);
      starts[at + 1] = lattice.v().round(ring.ys[i]);
      if (at == from || starts[at] != starts[at - 2] || starts[at + 1] != starts[at - 1]) {
        at += 2;
      }
    }
    if (at == from + 2) {
      // All of the ring rounds to one point, so it takes a step there and back.
      starts[at++] = starts[from] + 1;
      starts[at++] = starts[from + 1];
    } else {
      at -= 2;
    }
    for (int i = 0; i < 2 * REPEATED; i++) {
      starts[at++] = starts[from + i];
    }
    return at;
  }

  int size() {
    return firsts[firsts.length - 1];
  }

  int first(int ring) {
    return firsts[ring];
  }

  /** Returns a ring's last edge, before those that come again. */
  int last(int ring) {
    return firsts[ring + 1] - REPEATED - 1;
  }

  long u(int edge) {
    return starts[2 * edge];
  }

  long v(int edge) {
    return starts[2 * edge + 1];
  }

  long du(int edge) {
    return u(edge + 1) - u(edge);
  }

  long dv(int edge) {
    return v(edge + 1) - v(edge);
  }

  /**
   * Returns twice the cross product of an edge and the way to a {@link Cell}'s corner, made odd by
   * the hair that the corner lies off the lattice. It is negative on the right of the edge's line.
   */
  long side(int edge, long u, long v) {
    long du = du(edge);
    long dv = dv(edge);
    return 2 * (du * (v - v(edge)) - dv * (u - u(edge))) + hair(du, dv);
  }

  static int hair(long du, long dv) {
    return Long.signum(du - (dv << Integer.SIZE));
  }
}
