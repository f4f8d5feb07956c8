// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.polygon;

/**
 * An outline's edges, rounded to a lattice and numbered ring by ring. Edges of length zero are
 * dropped. Each ring's first edges are repeated after its last, so that {@link Runs#LENGTH}
 * consecutive edges can be read from any of them.
 */
final class Edges {
  private static final int REPEATED = Runs.LENGTH;

  /** The u and v at which each edge starts. */
  private final int[] starts;

  /** The first edge of each ring, followed by the total number of edges. */
  private final int[] firsts;

  Edges(Outline outline, Lattice lattice, BuildMemory memory) {
    starts = memory.newInts(2 * Math.toIntExact(mostFor(outline)));
    firsts = memory.newInts(outline.rings.length + 1);
    for (int i = 0; i < outline.rings.length; i++) {
      firsts[i + 1] = add(outline.rings[i], lattice, 2 * firsts[i]) / 2;
    }
  }

  /** Returns an upper bound on {@link #size} for an outline. */
  static long mostFor(Outline outline) {
    return outline.edges() + (long) REPEATED * outline.rings.length;
  }

  /** Writes a ring's vertices to {@link #starts}, and returns the index after them. */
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
      // The whole ring rounds to one point. Replace it with two edges of one step each.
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

  /** Returns a ring's last edge, not counting the repeated ones. */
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
   * Tells on which side of an edge's line the {@linkplain QuadCell corner} at (u, v) lies: negative
   * for right, positive for left. The result is twice the cross product plus {@link #tieBreak}, so
   * it is never 0.
   */
  long side(int edge, long u, long v) {
    long du = du(edge);
    long dv = dv(edge);
    return 2 * (du * (v - v(edge)) - dv * (u - u(edge))) + tieBreak(du, dv);
  }

  /** Returns the side, as 1 or -1, to which a corner's tiny offset moves it off an edge's line. */
  static int tieBreak(long du, long dv) {
    return Long.signum(du - (dv << Integer.SIZE));
  }
}
