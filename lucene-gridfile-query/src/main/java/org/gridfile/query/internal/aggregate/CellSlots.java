// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.aggregate;

import org.apache.lucene.util.ArrayUtil;

/**
 * Gives each cell a slot in a table's arrays. A small window has a slot for every cell, found by
 * arithmetic. In a large one, cells get slots as they are first met, through a hash table.
 */
final class CellSlots {
  /** Clearing more slots than this would show in a search with few hits. */
  private static final int MAX_DIRECT = 1 << 14;

  private final int firstX;
  private final int firstY;
  private final int width;
  private final int wrapY;
  private final boolean direct;

  /** The intervals of each slot's cell, X in the high half. */
  private long[] cells;

  /** One more than a slot, or 0 where free. */
  private int[] hashed;

  private int size;

  CellSlots(CellGrid grid, boolean dense) {
    firstX = grid.firstX();
    firstY = grid.firstY();
    width = grid.intervalsY();
    wrapY = grid.wrapY();
    direct = isDirect(grid, dense);
    if (direct) {
      size = (int) grid.cells();
    } else {
      cells = new long[0];
      hashed = new int[1];
    }
  }

  static boolean isDirect(CellGrid grid, boolean dense) {
    return dense || grid.cells() <= MAX_DIRECT;
  }

  boolean isDirect() {
    return direct;
  }

  /** Returns the number of slots given out. */
  int size() {
    return size;
  }

  /** Returns the bytes that {@link #grow} takes for each slot, at most. */
  int bytesPerSlot() {
    return direct ? 0 : Long.BYTES + 2 * Integer.BYTES;
  }

  /** Makes room for a number of slots that is a power of two. */
  void grow(int capacity) {
    if (direct) {
      return;
    }
    cells = ArrayUtil.growExact(cells, capacity);
    hashed = new int[2 * capacity];
    for (int slot = 0; slot < size; slot++) {
      hashed[probe(cells[slot])] = slot + 1;
    }
  }

  /** Returns a cell's slot. There must be room for a new one. */
  int slot(int x, int y) {
    return direct ? (x - firstX) * width + ((y - firstY) & wrapY) : hashedSlot(x, y);
  }

  private int hashedSlot(int x, int y) {
    long cell = (long) x << Integer.SIZE | y;
    int at = probe(cell);
    if (hashed[at] == 0) {
      cells[size] = cell;
      hashed[at] = ++size;
    }
    return hashed[at] - 1;
  }

  private int probe(long cell) {
    int mask = hashed.length - 1;
    int at = (int) ((cell * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(mask));
    while (hashed[at] != 0 && cells[hashed[at] - 1] != cell) {
      at = (at + 1) & mask;
    }
    return at;
  }

  int x(int slot) {
    return direct ? slot / width + firstX : (int) (cells[slot] >>> Integer.SIZE);
  }

  int y(int slot) {
    return direct ? (slot % width + firstY) & wrapY : (int) cells[slot];
  }
}
