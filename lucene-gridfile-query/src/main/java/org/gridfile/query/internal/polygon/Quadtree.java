// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.polygon;

/**
 * Cuts the lattice in four, and so on, until one run of edges covers each cell. Every edge has an
 * allowance that its copies share, so memory and time are in proportion to the edges however they
 * tangle. Nodes are cell values, as in {@link Runs}.
 */
final class Quadtree {
  /** In items of a cell, of which a cut costs {@link #CUT_COST}. */
  private static final int ALLOWANCE = 16;

  private static final int CUT_COST = 2;

  /** Cells of 2 to this power steps are mostly margin, and are not cut again. */
  private static final int MIN_SHIFT = 4;

  /** In a cell with more items than this, most edges lie within one quarter. */
  private static final int FEW = 12;

  /** A cut holds its four quarters, then the number of cuts from it down, and their depth. */
  private static final int CUTS = 4;

  private static final int DEPTH = 5;
  private static final int STRIDE = 6;

  final int root;
  final Runs runs;

  private final Edges edges;
  private final RunWriter writer;
  private final BuildMemory memory;

  /** A stack of the items of the open cells. */
  private int[] items;

  /** For each quarter of the cell being cut: where its items end, and where its last ring began. */
  private final int[] ends = new int[4];

  private final int[] rings = new int[4];

  private int[] nodes;
  private int nodesLength;

  Quadtree(Outline outline, Lattice lattice, BuildMemory memory) {
    this.memory = memory;
    edges = new Edges(outline, lattice, memory);
    writer = new RunWriter(edges, memory);
    // These lengths suffice for nine countries in ten.
    items = memory.newInts(6 * edges.size());
    nodes = memory.newInts(STRIDE * (1 + edges.size() * 7 / 10));
    int top = 0;
    for (int ring = 0; ring < outline.rings.length; ring++) {
      items[top++] = ~(ring << Cell.RING_SHIFT | (outline.rings[ring].isHole() ? Cell.HOLE : 0));
      for (int edge = edges.first(ring); edge <= edges.last(ring); edge++) {
        items[top++] = edge;
      }
    }
    root = cut(new Cell(0, 0, Lattice.BITS, 0, top), top, ALLOWANCE);
    // The runs' lines take the place of the stack, which is at least as large.
    memory.release(items.length + Squares.MIN_CELLS_PER_CUT * cuts(root));
    items = null;
    runs = writer.finish();
  }

  /** Returns a quarter of a node that is cut: 2 if it has the greater u, plus 1 for v. */
  int quarter(int node, int quarter) {
    return nodes[(node >>> Runs.KIND_BITS) + quarter];
  }

  /** Returns how many cuts there are from a node down. */
  int cuts(int node) {
    return (node & Runs.KIND_MASK) == Runs.CUT ? quarter(node, CUTS) : 0;
  }

  int depth(int node) {
    return (node & Runs.KIND_MASK) == Runs.CUT ? quarter(node, DEPTH) : 0;
  }

  /** {@code top} is the first free place on the stack, and the allowance is for each item. */
  private int node(Cell cell, int top, double allowance) {
    if (cell.size() <= 1) {
      return cell.size() == 0 ? Runs.OUTSIDE : Runs.INSIDE;
    }
    return allowance < 2 || cell.shift() <= MIN_SHIFT || writer.isOneRun(cell, items)
        ? writer.write(cell, items)
        : cut(cell, top, allowance);
  }

  private int cut(Cell cell, int top, double allowance) {
    int at = nodesLength;
    items = memory.tryGrow(items, top + 4 * cell.size());
    nodes = memory.tryGrow(nodes, at + STRIDE);
    if (top + 4 * cell.size() > items.length
        || at + STRIDE > nodes.length
        || !memory.tryReserve(Squares.MIN_CELLS_PER_CUT)) {
      return writer.write(cell, items);
    }
    nodesLength += STRIDE;
    for (int quarter = 0; quarter < 4; quarter++) {
      ends[quarter] = top + quarter * cell.size();
    }
    distribute(cell);
    Cell a = settle(cell, 0, top, top);
    Cell b = settle(cell, 1, top + cell.size(), a.to());
    Cell c = settle(cell, 2, top + 2 * cell.size(), b.to());
    Cell d = settle(cell, 3, top + 3 * cell.size(), c.to());
    int end = d.to();
    double shared = (allowance * cell.size() - CUT_COST) / Math.max(1, end - top);
    return join(
        at, node(a, end, shared), node(b, end, shared), node(c, end, shared), node(d, end, shared));
  }

  private int join(int at, int a, int b, int c, int d) {
    nodes[at] = a;
    nodes[at + 1] = b;
    nodes[at + 2] = c;
    nodes[at + 3] = d;
    nodes[at + CUTS] = 1 + cuts(a) + cuts(b) + cuts(c) + cuts(d);
    nodes[at + DEPTH] = 1 + Math.max(Math.max(depth(a), depth(b)), Math.max(depth(c), depth(d)));
    return at << Runs.KIND_BITS | Runs.CUT;
  }

  /** Gives every quarter each of a cell's rings, with the edges that are near the quarter. */
  private void distribute(Cell cell) {
    int[] items = this.items;
    int[] ends = this.ends;
    for (int i = cell.from(); i < cell.to(); ) {
      int mark = items[i++];
      for (int quarter = 0; quarter < 4; quarter++) {
        rings[quarter] = ends[quarter]++;
      }
      int flips = 0;
      for (; i < cell.to() && items[i] >= 0; i++) {
        int edge = items[i];
        int home = cell.size() > FEW ? home(cell, edge) : -1;
        if (home >= 0) {
          items[ends[home]++] = edge;
          continue;
        }
        int bits = compare(cell, edge);
        flips ^= bits >>> 4;
        for (int quarter = 0; quarter < 4; quarter++) {
          items[ends[quarter]] = edge;
          ends[quarter] += bits >>> quarter & 1;
        }
      }
      for (int quarter = 0; quarter < 4; quarter++) {
        items[rings[quarter]] = mark ^ (flips >>> quarter & Cell.ODD);
      }
    }
  }

  /** Returns the quarter that holds an edge with a margin to spare, or else -1. */
  private int home(Cell cell, int edge) {
    int shift = cell.shift() - 1;
    int u0 = (int) edges.u(edge);
    int v0 = (int) edges.v(edge);
    int u1 = (int) edges.u(edge + 1);
    int v1 = (int) edges.v(edge + 1);
    int u = Math.min(u0, u1) - Lattice.MARGIN;
    int v = Math.min(v0, v1) - Lattice.MARGIN;
    int differing =
        (u ^ (Math.max(u0, u1) + Lattice.MARGIN)) | (v ^ (Math.max(v0, v1) + Lattice.MARGIN));
    return differing >>> shift == 0 ? 2 * (u >>> shift & 1) + (v >>> shift & 1) : -1;
  }

  /**
   * Returns a bit for each quarter that an edge is near. Above those is a bit for each quarter if
   * the edge crosses the way from the cell's corner to the quarter's. Truth is in sign bits here.
   */
  private int compare(Cell cell, int edge) {
    long half = 1L << (cell.shift() - 1);
    long middleU = cell.maxU() - half;
    long middleV = cell.maxV() - half;
    long u0 = middleU - edges.u(edge);
    long v0 = middleV - edges.v(edge);
    long u1 = middleU - edges.u(edge + 1);
    long v1 = middleV - edges.v(edge + 1);
    long du = u0 - u1;
    long dv = v0 - v1;

    long side0 = edges.side(edge, middleU, middleV);
    long side1 = side0 + 2 * half * du;
    long side2 = side0 - 2 * half * dv;
    long side3 = side1 - 2 * half * dv;
    long flip1 = ((v0 + half) ^ (v1 + half)) & (side3 ^ side1);
    long flip2 = ((u0 + half) ^ (u1 + half)) & (side3 ^ side2);
    long flip0 = flip2 ^ ((v0 ^ v1) & (side2 ^ side0));

    // An edge is far if it is beyond a side, or its line passes farther off than a corner does. The
    // runs rely on this being exact: a near edge meets the quarter with its margin, a far one not.
    long notLowU = (u0 + Lattice.MARGIN) & (u1 + Lattice.MARGIN);
    long notLowV = (v0 + Lattice.MARGIN) & (v1 + Lattice.MARGIN);
    long notHighU = ~(u0 - Lattice.MARGIN) & ~(u1 - Lattice.MARGIN);
    long notHighV = ~(v0 - Lattice.MARGIN) & ~(v1 - Lattice.MARGIN);
    long toCentre = (half - 1) * (dv - du) - Edges.hair(du, dv);
    long reach = (half - 1 + 2 * Lattice.MARGIN) * (Math.abs(du) + Math.abs(dv));
    long far0 = notLowU | notLowV | (reach - Math.abs(side0 + toCentre));
    long far1 = notLowU | notHighV | (reach - Math.abs(side1 + toCentre));
    long far2 = notHighU | notLowV | (reach - Math.abs(side2 + toCentre));
    long far3 = notHighU | notHighV | (reach - Math.abs(side3 + toCentre));
    return (signs(far0, far1, far2, far3) ^ 0xF) | signs(flip0, flip1, flip2, 0) << 4;
  }

  private static int signs(long a, long b, long c, long d) {
    return (int) ((a >>> 63) + 2 * (b >>> 63) + 4 * (c >>> 63) + 8 * (d >>> 63));
  }

  /** Moves a quarter's items down to {@code start}, without the rings that no longer matter. */
  private Cell settle(Cell cell, int quarter, int from, int start) {
    int[] items = this.items;
    int end = ends[quarter];
    int top = start;
    for (int i = from; i < end; ) {
      int part = top;
      boolean isOutside = false;
      do {
        int ring = top;
        do {
          items[top++] = items[i++];
        } while (i < end && items[i] >= 0);
        if (top == ring + 1) {
          int bits = ~items[ring] & (Cell.HOLE | Cell.ODD);
          isOutside |= bits == 0 || bits == (Cell.HOLE | Cell.ODD);
          top = bits == Cell.HOLE ? ring : top;
        }
      } while (i < end && (~items[i] & Cell.HOLE) != 0);
      if (isOutside) {
        top = part;
      } else if (top == part + 1) {
        top = start + 1;
        break;
      }
    }
    int shift = cell.shift() - 1;
    return new Cell(
        cell.u() + (quarter >> 1 << shift), cell.v() + ((quarter & 1) << shift), shift, start, top);
  }
}
