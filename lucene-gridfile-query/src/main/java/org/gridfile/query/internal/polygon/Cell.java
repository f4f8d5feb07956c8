// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.polygon;

/**
 * A square on the lattice, 2 to the {@code shift} wide, while a raster is built. Its range of a
 * shared array of <em>items</em> lists each ring that matters in it, followed by the ring's near
 * edges in order. A cell outside has no items, and one inside has only a shell.
 *
 * <p>Its <em>corner</em> is a hair beyond its greatest u, and far less than that beyond its
 * greatest v, so that it lies on no edge.
 */
record Cell(int u, int v, int shift, int from, int to) {
  /** A ring's item is the complement of its number and two bits. This says it holds the corner. */
  static final int ODD = 1;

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
