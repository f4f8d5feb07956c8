// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.polygon;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import org.apache.lucene.util.Accountable;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.RamUsageEstimator;

/**
 * A packed R-tree over numbered boxes: each node bounds {@link #FAN_OUT} consecutive nodes of the
 * level below. An array of boxes has four values for each: minX, maxX, minY, maxY.
 */
public final class BoxTree implements Accountable {
  private static final long SHALLOW_SIZE = RamUsageEstimator.shallowSizeOfInstance(BoxTree.class);
  private static final int FAN_OUT = 8;

  /** The boxes themselves, and then each level above them. */
  private final double[][] levels;

  /** The number of each box in level 0, or null if the boxes were not reordered. */
  private final int[] numbers;

  private BoxTree(double[] boxes, int[] numbers) {
    this.numbers = numbers;
    int height = 1;
    for (int nodes = boxes.length / 4; nodes > FAN_OUT; nodes = (nodes - 1) / FAN_OUT + 1) {
      height++;
    }
    levels = new double[height][];
    levels[0] = boxes;
    for (int level = 1; level < height; level++) {
      levels[level] = bound(levels[level - 1], FAN_OUT);
    }
  }

  /** Indexes boxes without sorting them, which suits those along a ring. Keeps the array. */
  static BoxTree ofPresorted(double[] boxes) {
    return new BoxTree(boxes, null);
  }

  /** Indexes boxes in any order. It may keep the array. */
  public static BoxTree of(double[] boxes) {
    int count = boxes.length / 4;
    if (count <= FAN_OUT) {
      return ofPresorted(boxes);
    }
    int[] numbers = order(boxes);
    double[] sorted = new double[boxes.length];
    for (int i = 0; i < count; i++) {
      System.arraycopy(boxes, 4 * numbers[i], sorted, 4 * i, 4);
    }
    return new BoxTree(sorted, numbers);
  }

  /** Returns the boxes' numbers in the Z-order of their centres. There must be at least one. */
  public static int[] order(double[] boxes) {
    long[] order = new long[boxes.length / 4];
    double[] all = bound(boxes, order.length);
    for (int i = 0; i < order.length; i++) {
      order[i] = BitUtil.interleave(centre(boxes, i, all, 0), centre(boxes, i, all, 2)) << 31 | i;
    }
    Arrays.sort(order);
    int[] numbers = new int[order.length];
    Arrays.setAll(numbers, i -> (int) order[i] & Integer.MAX_VALUE);
    return numbers;
  }

  /** Scales a box's centre on one axis to 16 bits, relative to the bounds of all boxes. */
  private static int centre(double[] boxes, int box, double[] all, int axis) {
    double centre = (boxes[4 * box + axis] + boxes[4 * box + axis + 1]) / 2;
    return (int) ((centre - all[axis]) / (all[axis + 1] - all[axis]) * 0xFFFF);
  }

  /** Returns the bounds of each {@code group} consecutive boxes. */
  static double[] bound(double[] boxes, int group) {
    int count = boxes.length / 4;
    double[] bounds = new double[4 * ((count - 1) / group + 1)];
    for (int first = 0, to = 0; first < count; first += group, to += 4) {
      System.arraycopy(boxes, 4 * first, bounds, to, 4);
      for (int from = 4 * first + 4; from < 4 * Math.min(count, first + group); from += 4) {
        bounds[to] = Math.min(bounds[to], boxes[from]);
        bounds[to + 1] = Math.max(bounds[to + 1], boxes[from + 1]);
        bounds[to + 2] = Math.min(bounds[to + 2], boxes[from + 2]);
        bounds[to + 3] = Math.max(bounds[to + 3], boxes[from + 3]);
      }
    }
    return bounds;
  }

  /** Returns whether {@code test} accepts the number of any box that intersects the given one. */
  public boolean anyMatch(double minX, double maxX, double minY, double maxY, IntPredicate test) {
    return anyMatch(levels.length - 1, 0, minX, maxX, minY, maxY, test);
  }

  /** Sums {@code value} over the numbers of the boxes that intersect the given one. */
  long sum(double minX, double maxX, double minY, double maxY, IntToLongFunction value) {
    long[] sum = {0};
    anyMatch(
        minX,
        maxX,
        minY,
        maxY,
        box -> {
          sum[0] += value.applyAsLong(box);
          return false;
        });
    return sum[0];
  }

  private boolean anyMatch(
      int level, int first, double minX, double maxX, double minY, double maxY, IntPredicate test) {
    double[] boxes = levels[level];
    for (int i = first, end = Math.min(boxes.length / 4, first + FAN_OUT); i < end; i++) {
      int at = 4 * i;
      if (boxes[at] > maxX
          || boxes[at + 1] < minX
          || boxes[at + 2] > maxY
          || boxes[at + 3] < minY) {
        continue;
      }
      if (level == 0
          ? test.test(numbers == null ? i : numbers[i])
          : anyMatch(level - 1, i * FAN_OUT, minX, maxX, minY, maxY, test)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public long ramBytesUsed() {
    long bytes = SHALLOW_SIZE + RamUsageEstimator.shallowSizeOf(levels);
    for (double[] level : levels) {
      bytes += RamUsageEstimator.sizeOf(level);
    }
    return bytes + (numbers == null ? 0 : RamUsageEstimator.sizeOf(numbers));
  }
}
