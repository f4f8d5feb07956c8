// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.aggregate;

import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BitUtil;
import org.gridfile.query.internal.segment.Summary;

/** The documents in each cell, and perhaps the sums and bounds of their points. For one thread. */
public final class CellTable {
  private final CellOptions options;
  private final CellSlots slots;
  private int capacity;
  private long charged;
  private int[] counts = new int[0];

  /** The points that are not a document's first in their cell; null while there are none. */
  private long[] repeats;

  /** Two to a slot. */
  private long[] sums = new long[0];

  /** Four to a slot: the least X, the greatest, and the same of Y. */
  private int[] extremes = new int[0];

  CellTable(CellGrid grid, CellOptions options) {
    this.options = options;
    slots = new CellSlots(grid, options.dense());
  }

  /** Makes room for some more cells. */
  private void reserve(int more) {
    int wanted = slots.isDirect() ? slots.size() : slots.size() + more;
    if (wanted > capacity) {
      checkSize(slots.isDirect() ? 0 : slots.size());
      grow(slots.isDirect() ? wanted : Math.max(256, BitUtil.nextHighestPowerOfTwo(wanted)));
    }
  }

  private void grow(int slotCount) {
    int bytes = Integer.BYTES + (options.sums() ? 16 : 0) + (options.bounds() ? 16 : 0);
    charge((long) (slotCount - capacity) * bytes + slots.bytes(slotCount) - slots.bytes(capacity));
    slots.grow(slotCount);
    counts = ArrayUtil.growExact(counts, slotCount);
    repeats = repeats == null ? null : ArrayUtil.growExact(repeats, slotCount);
    sums = options.sums() ? ArrayUtil.growExact(sums, Math.multiplyExact(2, slotCount)) : sums;
    if (options.bounds()) {
      extremes = ArrayUtil.growExact(extremes, Math.multiplyExact(4, slotCount));
      for (int at = 4 * capacity; at < extremes.length; at += 2) {
        extremes[at] = Integer.MAX_VALUE;
        extremes[at + 1] = Integer.MIN_VALUE;
      }
    }
    capacity = slotCount;
  }

  void charge(long bytes) {
    options.memory().accept(bytes);
    charged += bytes;
  }

  /** Gives back the memory that it was charged. */
  void release() {
    charge(-charged);
  }

  private void checkSize(int filled) {
    if (filled > options.maxCells()) {
      throw new IllegalArgumentException(
          "more than "
              + options.maxCells()
              + " cells are not empty; ask for larger cells or a smaller box, or raise maxCells");
    }
  }

  /** Adds the number of some points, in a table of counts alone. */
  void add(int x, int y, int points) {
    if (points > 0) {
      reserve(1);
      counts[slots.slot(x, y)] += points;
    }
  }

  void add(int x, int y, Summary points) {
    if (points.count() > 0) {
      reserve(1);
      int slot = slots.slot(x, y);
      counts[slot] += (int) points.count();
      if (options.sums()) {
        sums[2 * slot] += points.sumX();
        sums[2 * slot + 1] += points.sumY();
      }
      if (options.bounds()) {
        include(slot, points.minX(), points.maxX(), points.minY(), points.maxY());
      }
    }
  }

  /** Adds points, each as a document, and lists their slots. A sign of -1 takes them away. */
  void add(Panel panel, long[] xs, long[] ys, int count, int sign, int[] found) {
    reserve(count);
    Scale scaleX = panel.scaleX();
    Scale scaleY = panel.scaleY();
    if (slots.isDirect()) {
      for (int i = 0; i < count; i++) {
        found[i] = slots.slot(scaleX.find(xs[i]), scaleY.find(ys[i]));
      }
    } else {
      // A scale's mispredicted branches would keep the table's cache misses from overlapping.
      for (int i = 0; i < count; i++) {
        found[i] = scaleX.find(xs[i]);
      }
      for (int i = 0; i < count; i++) {
        found[i] = slots.slot(found[i], scaleY.find(ys[i]));
      }
    }
    // In one loop, each point's loads would wait to learn where the last point's store goes.
    int[] docs = counts;
    for (int i = 0; i < count; i++) {
      docs[found[i]] += sign;
    }
    long[] totals = sums;
    for (int i = 0; options.sums() && i < count; i++) {
      totals[2 * found[i]] += sign * xs[i];
      totals[2 * found[i] + 1] += sign * ys[i];
    }
    for (int i = 0; options.bounds() && i < count; i++) {
      include(found[i], (int) xs[i], (int) xs[i], (int) ys[i], (int) ys[i]);
    }
  }

  private void include(int slot, int minX, int maxX, int minY, int maxY) {
    int at = 4 * slot;
    extremes[at] = Math.min(extremes[at], minX);
    extremes[at + 1] = Math.max(extremes[at + 1], maxX);
    extremes[at + 2] = Math.min(extremes[at + 2], minY);
    extremes[at + 3] = Math.max(extremes[at + 3], maxY);
  }

  /** Says that some points which were added to a slot belong to documents counted there. */
  void repeat(int slot, long points) {
    if (repeats == null) {
      charge((long) Long.BYTES * capacity);
      repeats = new long[capacity];
    }
    counts[slot] -= (int) points;
    repeats[slot] += points;
  }

  /** Adds a table whose cells are all within this one's window. */
  void addAll(CellTable other) {
    for (int from : other.filled()) {
      int x = other.x(from);
      int y = other.y(from);
      add(x, y, other.summary(from));
      if (other.points(from) > other.count(from)) {
        repeat(slots.slot(x, y), other.points(from) - other.count(from));
      }
    }
  }

  /** Returns the slots of the cells that are not empty, or refuses if they are too many. */
  public int[] filled() {
    int slotCount = Math.min(capacity, slots.size());
    int[] filled = new int[slotCount + 1];
    int size = 0;
    for (int slot = 0; slot < slotCount; slot++) {
      filled[size] = slot;
      size += -counts[slot] >>> 31;
    }
    checkSize(size);
    return ArrayUtil.copyOfSubArray(filled, 0, size);
  }

  /** Returns the counts of a dense table, with Y varying fastest. */
  public int[] counts() {
    reserve(0);
    return counts;
  }

  public int x(int slot) {
    return slots.x(slot);
  }

  public int y(int slot) {
    return slots.y(slot);
  }

  /** Returns the number of a cell's documents. */
  public int count(int slot) {
    return counts[slot];
  }

  public long points(int slot) {
    return counts[slot] + (repeats == null ? 0 : repeats[slot]);
  }

  /** Returns a cell's points, with zeros for what the table does not keep. */
  public Summary summary(int slot) {
    boolean hasSums = options.sums();
    boolean hasBounds = options.bounds();
    return new Summary(
        points(slot),
        hasSums ? sums[2 * slot] : 0,
        hasSums ? sums[2 * slot + 1] : 0,
        hasBounds ? extremes[4 * slot] : 0,
        hasBounds ? extremes[4 * slot + 1] : 0,
        hasBounds ? extremes[4 * slot + 2] : 0,
        hasBounds ? extremes[4 * slot + 3] : 0);
  }
}
