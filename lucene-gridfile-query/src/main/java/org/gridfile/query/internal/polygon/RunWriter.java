// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.polygon;

/**
 * Encodes the edges near a cell as {@link Runs}, and computes each run's truth table.
 *
 * <p>A point is in a ring if a path to it from a known point crosses an odd number of edges, so
 * edges can be combined with XOR. In those terms an edge equals its whole line XOR two rays, each
 * from one end through the other. The two rays that start at a shared vertex bound a wedge, and
 * being in a wedge is the AND or the OR of two side tests. If the neighbouring edge is not near the
 * cell, the shared vertex is outside the cell, and within the cell that ray and the line cancel.
 * The XOR of the remaining lines and wedges is the ring's answer or its inverse. The known answer
 * at the cell's corner tells which.
 */
final class RunWriter {
  /** A cell that needs more runs is left to the {@link Outline}, which is then faster. */
  private static final int MAX_RUNS = 32;

  private final Edges edges;
  private final BuildMemory memory;
  private final int[] runs = new int[MAX_RUNS + 1];
  private int count;
  private int[] lists = new int[Runs.FIRST_LIST];
  private int listsLength = Runs.FIRST_LIST;

  RunWriter(Edges edges, BuildMemory memory) {
    this.memory = memory;
    this.edges = edges;
  }

  /** Returns true only if a cell has a single ring whose near edges fit in one run. */
  boolean isOneRun(QuadCell cell, int[] items) {
    int first = items[cell.from() + 1];
    int last = items[cell.to() - 1];
    if (cell.size() > 1 + Runs.LENGTH || first < 0) {
      return false;
    }
    int ring = ~items[cell.from()] >>> QuadCell.RING_SHIFT;
    return (first == edges.first(ring) && last == edges.last(ring))
        ? cell.size() == 3 && last - first > 1
        : last - first < Runs.LENGTH;
  }

  /** Returns the node for a leaf cell: a run, a list of runs, or {@link Runs#UNSURE}. */
  int write(QuadCell cell, int[] items) {
    count = 0;
    for (int from = cell.from(), to; from < cell.to() && count <= MAX_RUNS; from = to) {
      for (to = from + 1; to < cell.to() && items[to] >= 0; ) {
        to++;
      }
      addRing(cell, ~items[from], items, from + 1, to);
    }
    if (count > MAX_RUNS) {
      return Runs.UNSURE;
    }
    if (count == 1) {
      return (runs[0] & ~Runs.KIND_MASK) | Runs.RUN;
    }
    int at = listsLength;
    lists = memory.tryGrow(lists, at + 1 + count);
    if (at + 1 + count > lists.length) {
      return Runs.UNSURE;
    }
    listsLength += 1 + count;
    lists[at] = count;
    System.arraycopy(runs, 0, lists, at + 1, count);
    return at << Runs.KIND_BITS | Runs.LIST;
  }

  /** Appends the runs for one ring, whose near edges are a range of {@code items}. */
  private void addRing(QuadCell cell, int header, int[] items, int from, int to) {
    int ring = header >>> QuadCell.RING_SHIFT;
    boolean wraps =
        to > from && items[from] == edges.first(ring) && items[to - 1] == edges.last(ring);
    int firstRun = count;
    for (int i = from, start = -Runs.LENGTH; i < to; i++) {
      int edge = items[i];
      boolean joinsPrevious = i == from ? wraps : items[i - 1] == edge - 1;
      boolean joinsNext = i == to - 1 ? wraps : items[i + 1] == edge + 1;
      if (joinsPrevious && !joinsNext) {
        continue;
      }
      if (edge + (joinsNext ? 1 : 0) >= start + Runs.LENGTH) {
        if (count > MAX_RUNS) {
          return;
        }
        start = edge;
        runs[count++] = start << Runs.EDGE_SHIFT;
      }
      int line = joinsPrevious == joinsNext ? Runs.rightOf(edge - start) : 0;
      runs[count - 1] ^= (line ^ (joinsNext ? wedge(edge, edge - start) : 0)) << Runs.KIND_BITS;
    }
    if (count == firstRun) {
      // This shell contains the whole cell, and is listed only for its holes. It needs a run with a
      // constant truth table, on any edges.
      runs[count++] = 0;
    }
    // Invert the first truth table if the runs give the wrong answer at the corner.
    int invert = header & QuadCell.HOLDS_CORNER;
    for (int i = firstRun; i < count; i++) {
      invert ^= answerAtCorner(cell, runs[i]);
    }
    runs[firstRun] ^= (invert * Runs.ALL_SIDES) << Runs.KIND_BITS;
    runs[firstRun] |= (header & QuadCell.HOLE) == 0 ? Runs.NEW_SHELL : Runs.NEW_HOLE;
  }

  /** Returns the truth table of the wedge between an edge, at an index in its run, and the next. */
  private int wedge(int edge, int index) {
    boolean turnsLeft = edges.du(edge) * edges.dv(edge + 1) > edges.dv(edge) * edges.du(edge + 1);
    return turnsLeft
        ? Runs.rightOf(index) | Runs.rightOf(index + 1)
        : Runs.rightOf(index) & Runs.rightOf(index + 1);
  }

  private int answerAtCorner(QuadCell cell, int run) {
    int sides = 0;
    for (int i = 0; i < Runs.LENGTH; i++) {
      long side = edges.side((run >>> Runs.EDGE_SHIFT) + i, cell.maxU(), cell.maxV());
      sides |= (int) (side >>> 63) << i;
    }
    return run >>> (Runs.KIND_BITS + sides) & 1;
  }

  Runs finish() {
    return new Runs(edges, lists, memory);
  }
}
