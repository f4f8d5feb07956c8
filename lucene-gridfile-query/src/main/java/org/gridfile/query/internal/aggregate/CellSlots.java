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

  /** The most places of the hash table for each slot. */
  private static final int MAX_PLACES = 8;

  private final int firstX;
  private final int firstY;
  private final int width;
  private final int wrapY;
  private final long window;
  private final boolean direct;

  /** The intervals of each slot's cell, X in the high half. */
  private long[] cells;

  /** One more than a slot, or 0 where free. */
  private int[] hashed;

  /** Whether so much of the window is filled that the table has a place for each of its cells. */
  private boolean perfect;

  private int size;

  CellSlots(CellGrid grid, boolean dense) {
    firstX = grid.firstX();
    firstY = grid.firstY();
    width = grid.intervalsY();
    wrapY = grid.wrapY();
    window = grid.cells();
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

  /** Returns the bytes that it takes with room for a number of slots. */
  long bytes(int capacity) {
    return direct ? 0 : (long) Long.BYTES * capacity + (long) Integer.BYTES * places(capacity);
  }

  private int places(int capacity) {
    return isPerfect(capacity) ? (int) window : 2 * capacity;
  }

  private boolean isPerfect(int capacity) {
    return window <= Math.min((long) MAX_PLACES * capacity, ArrayUtil.MAX_ARRAY_LENGTH);
  }

  /** Makes room for a number of slots that is a power of two. */
  void grow(int capacity) {
    if (direct) {
      return;
    }
    cells = ArrayUtil.growExact(cells, capacity);
    perfect = isPerfect(capacity);
    hashed = new int[places(capacity)];
    for (int slot = 0; slot < size; slot++) {
      hashed[probe(cells[slot])] = slot + 1;
    }
  }

  /** Returns a cell's slot. There must be room for a new one. */
  int slot(int x, int y) {
    return direct ? place(x, y) : hashedSlot(x, y);
  }

  private int place(int x, int y) {
    return (x - firstX) * width + ((y - firstY) & wrapY);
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
    if (perfect) {
      return place((int) (cell >>> Integer.SIZE), (int) cell);
    }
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
