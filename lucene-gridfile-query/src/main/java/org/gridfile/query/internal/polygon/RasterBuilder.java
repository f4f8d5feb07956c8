// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.polygon;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;

/**
 * Builds a {@link Raster} by cutting cells in four, handing each quarter the edges near it. Every
 * edge has an allowance that its copies share, so memory and time are in proportion to the edges
 * however they tangle.
 */
final class RasterBuilder {
  /** A run names its edge in this many bits, and the allowances must add up to an array. */
  private static final int MAX_EDGES = 1 << 24;

  /** The ints that an edge may take up in the raster. */
  private static final int ALLOWANCE = 16;

  private static final int MIN_ROOT_BITS = 4;

  /** Cells of 2 to this power steps are mostly margin, and are not cut again. */
  private static final int MIN_SHIFT = 5;

  /** With more runs than this in a cell, the outline's own index is quicker. */
  private static final int MAX_RUNS = 32;

  /** In {@link #items}, a ring is the complement of these bits. */
  private static final int ODD = 1;

  private static final int HOLE = 2;

  /**
   * A square on the lattice, 2 to the {@code shift} wide, with its range of {@link #items}. It has
   * none if it is outside, and only an odd shell if it is inside.
   */
  private record Cell(int u, int v, int shift, int from, int to) {
    int size() {
      return to - from;
    }

    int maxU() {
      return u + (1 << shift) - 1;
    }
  }

  /** Where a square's cells start, its side as a power of 2, and theirs. */
  private record Square(int start, int bits, int shift) {}

  private final Lattice lattice;

  /**
   * A stack of what the open cells hold: each ring that matters there, with the parity of its far
   * edges, followed by its near ones in order.
   */
  private int[] items;

  /** For each item of the cell being cut: a bit for the quarter that holds all of it, if any. */
  private final byte[] homes;

  private int[] cells = new int[0];
  private int cellCount;
  private final int[] runs = new int[MAX_RUNS];

  private RasterBuilder(Outline outline) {
    lattice = new Lattice(outline);
    homes = new byte[(int) Lattice.size(outline)];
    items = new int[3 * (int) Lattice.size(outline)];
  }

  /** Returns a raster, or null if the outline is too large for one. */
  static Raster build(Outline outline) {
    return Lattice.size(outline) > MAX_EDGES ? null : new RasterBuilder(outline).raster(outline);
  }

  private Raster raster(Outline outline) {
    int top = 0;
    int first = Lattice.firstEdge();
    for (Ring ring : outline.rings) {
      items[top++] = ring.isHole() ? ~HOLE : ~0;
      for (int i = 0; i < ring.edges(); i++) {
        items[top++] = first + i;
      }
      first = Lattice.nextRing(first, ring);
    }
    // The first square has from one to four cells for each edge.
    int bits = Math.max(MIN_ROOT_BITS, (Integer.SIZE - Integer.numberOfLeadingZeros(2 * top)) / 2);
    Cell all = new Cell(0, 0, Lattice.BITS, 0, top);
    fill(newSquare(all, bits), all, top, ALLOWANCE);
    return new Raster(outline, lattice, bits, Arrays.copyOf(cells, cellCount));
  }

  private Square newSquare(Cell cell, int bits) {
    return new Square(allocate(1 << (2 * bits)), bits, cell.shift - bits);
  }

  private int allocate(int length) {
    cellCount += length;
    if (cellCount > cells.length) {
      cells = Arrays.copyOf(cells, Math.max(cellCount, cells.length + cells.length / 2));
    }
    return cellCount - length;
  }

  /**
   * Fills the part of a square that a cell covers.
   *
   * @param top the first free place in {@link #items}
   * @param allowance the ints that each of the cell's items may take up
   */
  private void fill(Square square, Cell cell, int top, double allowance) {
    if (cell.size() <= 1) {
      write(square, cell, cell.size() == 0 ? Raster.OUTSIDE : Raster.INSIDE);
    } else if (allowance < 2) {
      write(square, cell, leaf(cell));
    } else if (cell.shift > square.shift) {
      quarter(square, cell, top, allowance);
    } else {
      double left = allowance - (double) (1 << (2 * Raster.SQUARE_BITS)) / cell.size();
      if (left < 2 || cell.shift <= MIN_SHIFT || isOneRun(cell)) {
        write(square, cell, leaf(cell));
      } else {
        Square inner = newSquare(cell, Raster.SQUARE_BITS);
        write(square, cell, inner.start << Raster.KIND_BITS | Raster.SQUARE);
        quarter(inner, cell, top, left);
      }
    }
  }

  private boolean isOneRun(Cell cell) {
    int size = cell.size();
    // A second ring would bring its mark and an edge, leaving the ends too far apart.
    return size <= 1 + Lattice.RUN
        && items[cell.from + 1] >= 0
        && items[cell.to - 1] - items[cell.from + 1] < Lattice.RUN;
  }

  private void quarter(Square square, Cell cell, int top, double allowance) {
    items = ArrayUtil.grow(items, top + 4 * cell.size());
    findHomes(cell);
    Cell a = narrow(cell, 0, top);
    Cell b = narrow(cell, 1, a.to);
    Cell c = narrow(cell, 2, b.to);
    Cell d = narrow(cell, 3, c.to);
    double shared = allowance * cell.size() / Math.max(1, d.to - top);
    fill(square, a, d.to, shared);
    fill(square, b, d.to, shared);
    fill(square, c, d.to, shared);
    fill(square, d, d.to, shared);
  }

  private void write(Square square, Cell cell, int value) {
    int side = 1 << (cell.shift - square.shift);
    int at = square.start + Raster.place(cell.u, cell.v, square.shift, square.bits);
    for (int row = 0; row < side; row++, at += 1 << square.bits) {
      for (int i = 0; i < side; i++) {
        cells[at + i] = value;
      }
    }
  }

  /** Most edges lie well within one quarter, and mean nothing to the others. */
  private void findHomes(Cell cell) {
    int shift = cell.shift - 1;
    for (int i = cell.from; i < cell.to; i++) {
      int edge = Math.max(items[i], Lattice.NO_EDGE);
      int u0 = lattice.startU(edge) - cell.u;
      int v0 = lattice.startV(edge) - cell.v;
      int u1 = lattice.startU(edge + 1) - cell.u;
      int v1 = lattice.startV(edge + 1) - cell.v;
      int u = (Math.min(u0, u1) - Lattice.MARGIN) >> shift;
      int v = (Math.min(v0, v1) - Lattice.MARGIN) >> shift;
      int strays =
          (((Math.max(u0, u1) + Lattice.MARGIN) >> shift) ^ u)
              | (((Math.max(v0, v1) + Lattice.MARGIN) >> shift) ^ v)
              | ((u | v) >>> 1);
      homes[i - cell.from] = (byte) (strays == 0 ? 1 << (2 * u + v) : 0);
    }
  }

  /** Returns a quarter of a cell, with the items that still matter put at {@code start}. */
  private Cell narrow(Cell cell, int quarter, int start) {
    int[] items = this.items;
    int side = 1 << (cell.shift - 1);
    int u = cell.u + (quarter >> 1) * side;
    int v = cell.v + (quarter & 1) * side;
    int top = start;
    for (int i = cell.from; i < cell.to; ) {
      int part = top;
      boolean isOutside = false;
      do {
        int ring = top++;
        int mark = items[i++];
        for (; i < cell.to && items[i] >= 0; i++) {
          int edge = items[i];
          int home = homes[i - cell.from];
          int change =
              home == 0 ? narrow(edge, u, v, side, cell.maxU()) : (home >> quarter & 1) << 1;
          items[top] = edge;
          top += change >>> 1;
          mark ^= change & ODD;
        }
        items[ring] = mark;
        if (top == ring + 1) {
          isOutside |= mark == ~0 || mark == ~(HOLE | ODD);
          top = mark == ~HOLE ? ring : top;
        }
      } while (i < cell.to && (~items[i] & HOLE) != 0);
      if (isOutside) {
        top = part;
      } else if (top == part + 1) {
        items[start] = ~ODD;
        return new Cell(u, v, cell.shift - 1, start, start + 1);
      }
    }
    return new Cell(u, v, cell.shift - 1, start, top);
  }

  /**
   * Returns 2 if an edge is near a quarter, plus 1 if it changes the parity of the far edges there.
   * That is the same for all the quarter's points, so this works it out for the greatest.
   */
  private int narrow(int edge, int u, int v, int side, int oldMaxU) {
    long maxU = u + side - 1L;
    long maxV = v + side - 1L;
    long u0 = lattice.startU(edge) - maxU;
    long v0 = lattice.startV(edge) - maxV;
    long u1 = lattice.startU(edge + 1) - maxU;
    long v1 = lattice.startV(edge + 1) - maxV;
    long cross = u0 * v1 - v0 * u1;
    long du = u1 - u0;
    long dv = v1 - v0;
    // In sign bits: it is far if it is beyond a side, or its line passes the centre beyond a
    // corner.
    long low = side - 1L + Lattice.MARGIN;
    long far =
        ((u0 + low) & (u1 + low))
            | ((v0 + low) & (v1 + low))
            | ((Lattice.MARGIN - u0) & (Lattice.MARGIN - u1))
            | ((Lattice.MARGIN - v0) & (Lattice.MARGIN - v1))
            | ((low + Lattice.MARGIN) * (Math.abs(du) + Math.abs(dv))
                - Math.abs(2 * cross + (side - 1) * (dv - du)));
    long before = endsRight(u0, v0, u1, v1, oldMaxU - maxU);
    long now = (far & Lattice.crosses(-v0, -v1, cross)) | (~far & endsRight(u0, v0, u1, v1, 0));
    return (int) ((before ^ now) >>> 63 | ~far >>> 63 << 1);
  }

  /** In its sign bit, the parity of an edge's ends that are above 0 and right of {@code maxU}. */
  private static long endsRight(long u0, long v0, long u1, long v1, long maxU) {
    return (-v0 & (maxU - u0)) ^ (-v1 & (maxU - u1));
  }

  /** Returns the value of a cell that is cut no further, covering its edges with runs. */
  private int leaf(Cell cell) {
    int count = 0;
    for (int i = cell.from; i < cell.to; ) {
      int ring = ~items[i++];
      int flags =
          (ring & ODD) << Raster.PARITY_SHIFT
              | ((ring & HOLE) == 0 ? Raster.NEW_SHELL : Raster.NEW_HOLE);
      do {
        if (count == MAX_RUNS) {
          return Raster.UNSURE;
        }
        int first = i < cell.to && items[i] >= 0 ? items[i] : Lattice.NO_EDGE;
        int run = first << Raster.EDGE_SHIFT | flags;
        for (int edge = first; edge < first + Lattice.RUN; edge++) {
          if (i < cell.to && items[i] == edge) {
            i++;
          } else {
            // The run will count this far edge, which the ring's parity has counted already.
            run ^=
                (narrow(edge, cell.u, cell.v, 1 << cell.shift, cell.maxU()) & ODD)
                    << Raster.PARITY_SHIFT;
          }
        }
        int startsRight = lattice.startU(first) > cell.maxU() ? 2 : 0;
        int endsRight = lattice.startU(first + Lattice.RUN) > cell.maxU() ? 1 : 0;
        runs[count++] = run | (startsRight | endsRight) << Raster.KIND_BITS;
        flags = Raster.SAME_RING;
      } while (i < cell.to && items[i] >= 0);
    }
    if (count == 1) {
      return (runs[0] & ~Raster.KIND_MASK) | Raster.RUN;
    }
    int at = allocate(1 + count);
    cells[at] = count;
    System.arraycopy(runs, 0, cells, at + 1, count);
    return at << Raster.KIND_BITS | Raster.LIST;
  }
}
