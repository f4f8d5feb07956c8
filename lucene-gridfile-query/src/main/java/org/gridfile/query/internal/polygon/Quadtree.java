// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.polygon;

/**
 * Splits the lattice into quarters recursively, until the edges near each cell fit in one of the
 * {@link Runs}. Nodes are encoded as described there.
 *
 * <p>Long or tangled edges could need very many cells. So each edge starts with an allowance, which
 * is divided among the cells that the edge is copied to, and a cell is not split once its allowance
 * is used up. That keeps time and memory proportional to the number of edges.
 */
final class Quadtree {
  /** The allowance that each {@linkplain QuadCell item} starts with. */
  private static final int ALLOWANCE = 16;

  /** What a split takes from the total allowance of a cell's items. */
  private static final int SPLIT_COST = 2;

  /** Log2 of the narrowest cell. A narrower one would lie mostly within the margin of its edges. */
  private static final int MIN_SHIFT = 4;

  /**
   * A split node is STRIDE ints: its four quarters, then the number of splits in its subtree, then
   * the subtree's depth.
   */
  private static final int SPLITS = 4;

  private static final int DEPTH = 5;
  private static final int STRIDE = 6;

  final int root;
  final Runs runs;

  private final Edges edges;
  private final RunWriter writer;
  private final BuildMemory memory;

  /** A stack with the items of the cells that are not yet finished. */
  private int[] items;

  /** For each quarter of the cell being split, the index after its last item. */
  private final int[] ends = new int[4];

  /** For each quarter of the cell being split, the index of its current ring's header. */
  private final int[] headers = new int[4];

  private int[] nodes;
  private int nodesLength;

  Quadtree(Outline outline, Lattice lattice, BuildMemory memory) {
    this.memory = memory;
    edges = new Edges(outline, lattice, memory);
    writer = new RunWriter(edges, memory);
    // With these lengths, nine in ten countries' borders never grow the arrays.
    items = memory.newInts(6 * edges.size());
    nodes = memory.newInts(STRIDE * (1 + edges.size() * 7 / 10));
    int top = 0;
    for (int ring = 0; ring < outline.rings.length; ring++) {
      items[top++] =
          ~(ring << QuadCell.RING_SHIFT | (outline.rings[ring].isHole() ? QuadCell.HOLE : 0));
      for (int edge = edges.first(ring); edge <= edges.last(ring); edge++) {
        items[top++] = edge;
      }
    }
    root = split(new QuadCell(0, 0, Lattice.BITS, 0, top), top, ALLOWANCE);
    // Free the stack to make room for the runs' line equations, which are no larger. Also free what
    // was reserved for Squares.
    memory.release(items.length + Squares.MIN_CELLS_PER_SPLIT * splits(root));
    items = null;
    runs = writer.finish();
  }

  /** Returns a child of a split node. {@code quarter} has 2 set for the upper u, and 1 for v. */
  int quarter(int node, int quarter) {
    return nodes[(node >>> Runs.KIND_BITS) + quarter];
  }

  /** Returns the number of split nodes in a subtree. */
  int splits(int node) {
    return (node & Runs.KIND_MASK) == Runs.SPLIT ? quarter(node, SPLITS) : 0;
  }

  int depth(int node) {
    return (node & Runs.KIND_MASK) == Runs.SPLIT ? quarter(node, DEPTH) : 0;
  }

  /**
   * Builds the subtree for a cell, and returns its node.
   *
   * @param top the first free index of the stack
   * @param allowance the allowance of each of the cell's items
   */
  private int node(QuadCell cell, int top, double allowance) {
    if (cell.size() <= 1) {
      return cell.size() == 0 ? Runs.OUTSIDE : Runs.INSIDE;
    }
    return allowance < 2 || cell.shift() <= MIN_SHIFT || writer.isOneRun(cell, items)
        ? writer.write(cell, items)
        : split(cell, top, allowance);
  }

  /** Like {@link #node}, but splits the cell unless memory has run out. */
  private int split(QuadCell cell, int top, double allowance) {
    int at = nodesLength;
    items = memory.tryGrow(items, top + 4 * cell.size());
    nodes = memory.tryGrow(nodes, at + STRIDE);
    if (top + 4 * cell.size() > items.length
        || at + STRIDE > nodes.length
        || !memory.tryReserve(Squares.MIN_CELLS_PER_SPLIT)) {
      return writer.write(cell, items);
    }
    nodesLength += STRIDE;
    for (int quarter = 0; quarter < 4; quarter++) {
      ends[quarter] = top + quarter * cell.size();
    }
    distribute(cell);
    QuadCell a = compact(cell, 0, top, top);
    QuadCell b = compact(cell, 1, top + cell.size(), a.to());
    QuadCell c = compact(cell, 2, top + 2 * cell.size(), b.to());
    QuadCell d = compact(cell, 3, top + 3 * cell.size(), c.to());
    int end = d.to();
    double shared = (allowance * cell.size() - SPLIT_COST) / Math.max(1, end - top);
    return join(
        at, node(a, end, shared), node(b, end, shared), node(c, end, shared), node(d, end, shared));
  }

  /** Writes a split node with its four children, and returns it. */
  private int join(int at, int a, int b, int c, int d) {
    nodes[at] = a;
    nodes[at + 1] = b;
    nodes[at + 2] = c;
    nodes[at + 3] = d;
    nodes[at + SPLITS] = 1 + splits(a) + splits(b) + splits(c) + splits(d);
    nodes[at + DEPTH] = 1 + Math.max(Math.max(depth(a), depth(b)), Math.max(depth(c), depth(d)));
    return at << Runs.KIND_BITS | Runs.SPLIT;
  }

  /** Copies a cell's items to its quarters: every ring's header, and the edges that are near. */
  private void distribute(QuadCell cell) {
    int[] items = this.items;
    int[] ends = this.ends;
    for (int i = cell.from(); i < cell.to(); ) {
      int header = items[i++];
      for (int quarter = 0; quarter < 4; quarter++) {
        headers[quarter] = ends[quarter]++;
      }
      int flips = 0;
      for (; i < cell.to() && items[i] >= 0; i++) {
        int edge = items[i];
        int bits = compare(cell, edge);
        flips ^= bits >>> 4;
        for (int quarter = 0; quarter < 4; quarter++) {
          items[ends[quarter]] = edge;
          ends[quarter] += bits >>> quarter & 1;
        }
      }
      for (int quarter = 0; quarter < 4; quarter++) {
        items[headers[quarter]] = header ^ (flips >>> quarter & QuadCell.HOLDS_CORNER);
      }
    }
  }

  /**
   * Compares an edge with the four quarters of a cell. Bit q of the result is set if the edge is
   * near quarter q. Bit 4 + q is set if the edge crosses the path from the cell's corner to that
   * quarter's corner, which flips whether the ring contains the corner.
   *
   * <p>To avoid branches, each condition is a long that is negative if the condition holds. So
   * {@code &}, {@code |} and {@code ^} combine conditions, and {@link #signs} collects them.
   */
  private int compare(QuadCell cell, int edge) {
    long half = 1L << (cell.shift() - 1);
    long middleU = cell.maxU() - half;
    long middleV = cell.maxV() - half;
    long u0 = middleU - edges.u(edge);
    long v0 = middleV - edges.v(edge);
    long u1 = middleU - edges.u(edge + 1);
    long v1 = middleV - edges.v(edge + 1);
    long du = u0 - u1;
    long dv = v0 - v1;

    // The path to a corner is one or two segments along the axes. The edge crosses a segment if
    // each has its ends on opposite sides of the other's line.
    long side0 = edges.side(edge, middleU, middleV);
    long side1 = side0 + 2 * half * du;
    long side2 = side0 - 2 * half * dv;
    long side3 = side1 - 2 * half * dv;
    long flip1 = ((v0 + half) ^ (v1 + half)) & (side3 ^ side1);
    long flip2 = ((u0 + half) ^ (u1 + half)) & (side3 ^ side2);
    long flip0 = flip2 ^ ((v0 ^ v1) & (side2 ^ side0));

    // Widen each quarter by the margin. An edge misses it if both ends are beyond one of its sides,
    // or if the edge's line is farther from its centre than any of its corners. RunWriter relies on
    // this test being exact.
    long notLowU = (u0 + Lattice.MARGIN) & (u1 + Lattice.MARGIN);
    long notLowV = (v0 + Lattice.MARGIN) & (v1 + Lattice.MARGIN);
    long notHighU = ~(u0 - Lattice.MARGIN) & ~(u1 - Lattice.MARGIN);
    long notHighV = ~(v0 - Lattice.MARGIN) & ~(v1 - Lattice.MARGIN);
    long toCentre = (half - 1) * (dv - du) - Edges.tieBreak(du, dv);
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

  /**
   * Returns a quarter as a cell. Moves its items down to {@code start}, dropping the rings that
   * cannot affect it.
   */
  private QuadCell compact(QuadCell cell, int quarter, int from, int start) {
    int[] items = this.items;
    int end = ends[quarter];
    int top = start;
    for (int i = from; i < end; ) {
      int polygonStart = top;
      boolean isOutside = false;
      do {
        int ring = top;
        do {
          items[top++] = items[i++];
        } while (i < end && items[i] >= 0);
        // No edge of this ring is near, so the whole quarter is on the same side as its corner.
        if (top == ring + 1) {
          int bits = ~items[ring] & (QuadCell.HOLE | QuadCell.HOLDS_CORNER);
          isOutside |= bits == 0 || bits == (QuadCell.HOLE | QuadCell.HOLDS_CORNER);
          top = bits == QuadCell.HOLE ? ring : top;
        }
      } while (i < end && (~items[i] & QuadCell.HOLE) != 0);
      if (isOutside) {
        top = polygonStart;
      } else if (top == polygonStart + 1) {
        // One polygon covers the whole quarter, so the others do not matter.
        top = start + 1;
        break;
      }
    }
    int shift = cell.shift() - 1;
    return new QuadCell(
        cell.u() + (quarter >> 1 << shift), cell.v() + ((quarter & 1) << shift), shift, start, top);
  }
}
