// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.polygon;

/**
 * A cell of the {@link Quadtree} while it is being built.
 *
 * <p>Its <em>items</em> are a range of the builder's stack. For each ring that affects the cell
 * there is a negative header, followed by the ascending numbers of the ring's edges that come
 * within {@link Lattice#MARGIN} of the cell. A cell outside the polygons has no items. A cell
 * inside has only the header of a shell.
 *
 * <p>Each header says whether the ring contains the cell's <em>corner</em>. That is the point (maxU
 * + e, maxV + e * e) for an infinitely small e, so it never lies on an edge.
 *
 * @param u the least u in the cell
 * @param v the least v in the cell
 * @param shift log2 of the cell's width
 * @param from the index of the first item
 * @param to the index after the last item
 */
record QuadCell(int u, int v, int shift, int from, int to) {
  // A ring's header is ~(ring << RING_SHIFT | flags), with these two flags.
  static final int HOLDS_CORNER = 1;
  static final int HOLE = 2;
  static final int RING_SHIFT = 2;

  int size() {
    return to - from;
  }

  int maxU() {
    return u + (1 << shift) - 1;
  }

  int maxV() {
    return v + (1 << shift) - 1;
  }
}
