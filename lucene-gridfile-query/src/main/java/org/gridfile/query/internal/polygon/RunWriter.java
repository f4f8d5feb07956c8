// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.polygon;

/**
 * Covers the edges near a cell with {@link Runs}.
 *
 * <p>Counting crossings by parity, an edge is a ray from each of its ends through the other, plus
 * its whole line. The two rays at a vertex make a wedge, whose inside is an AND or an OR of two
 * sides. An end that joins a far edge is beyond the cell, so there its ray and the line cancel.
 * What remains gives a ring's answer up to a constant, which the corner settles.
 */
final class RunWriter {
  /** With more runs than this in a cell, the outline's own index is quicker. */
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

  /** Returns whether one run surely covers a cell with a shell and its edges. */
  boolean isOneRun(Cell cell, int[] items) {
    int first = items[cell.from() + 1];
    int last = items[cell.to() - 1];
    if (cell.size() > 1 + Runs.LENGTH || first < 0) {
      return false;
    }
    int ring = ~items[cell.from()] >>> Cell.RING_SHIFT;
    return (first == edges.first(ring) && last == edges.last(ring))
        ? cell.size() == 3 && last - first > 1
        : last - first < Runs.LENGTH;
  }

  /** Returns the value of a cell that is cut no further. */
  int write(Cell cell, int[] items) {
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

  private void addRing(Cell cell, int mark, int[] items, int from, int to) {
    int ring = mark >>> Cell.RING_SHIFT;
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
      // A shell around all of the cell, which matters for its holes. Any run can say so.
      runs[count++] = 0;
    }
    int error = mark & Cell.ODD;
    for (int i = firstRun; i < count; i++) {
      error ^= answerAtCorner(cell, runs[i]);
    }
    runs[firstRun] ^= (error * Runs.ALL_SIDES) << Runs.KIND_BITS;
    runs[firstRun] |= (mark & Cell.HOLE) == 0 ? Runs.NEW_SHELL : Runs.NEW_HOLE;
  }

  /** Returns the table of the wedge between an edge, at some place in a run, and the next. */
  private int wedge(int edge, int place) {
    boolean turnsLeft = edges.du(edge) * edges.dv(edge + 1) > edges.dv(edge) * edges.du(edge + 1);
    return turnsLeft
        ? Runs.rightOf(place) | Runs.rightOf(place + 1)
        : Runs.rightOf(place) & Runs.rightOf(place + 1);
  }

  private int answerAtCorner(Cell cell, int run) {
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
