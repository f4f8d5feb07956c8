// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core;

import java.util.Arrays;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;

/**
 * A bucket region and its points. Without points it is the papers' dummy, which takes no bucket.
 * With more than a bucket's capacity, all at one place, it stands for a chain of overflow buckets.
 */
final class Bucket extends Page {
  private static final long[] NO_POINTS = {};

  /** The x, y and id of each point in turn. */
  private long[] points = NO_POINTS;

  private int size;

  Bucket(Box region) {
    super(region);
  }

  int size() {
    return size;
  }

  long x(int index) {
    return points[3 * index];
  }

  long y(int index) {
    return points[3 * index + 1];
  }

  long id(int index) {
    return points[3 * index + 2];
  }

  long key(int index, Axis axis) {
    return axis == Axis.X ? x(index) : y(index);
  }

  boolean isAt(int index, long x, long y) {
    return x(index) == x && y(index) == y;
  }

  /** Returns whether the points from {@code from} on are all where the first is. */
  boolean repeatsFirst(int from) {
    for (int i = from; i < size; i++) {
      if (!isAt(i, x(0), y(0))) {
        return false;
      }
    }
    return true;
  }

  /** Returns the tight bounds of the points. */
  Box bounds() {
    Box bounds = Box.EMPTY;
    for (int i = 0; i < size; i++) {
      bounds = bounds.union(new Box(x(i), x(i), y(i), y(i)));
    }
    return bounds;
  }

  /** Returns the index of a point, or -1. */
  int indexOf(long x, long y, long id) {
    for (int i = 0; i < size; i++) {
      if (id(i) == id && isAt(i, x, y)) {
        return i;
      }
    }
    return -1;
  }

  void add(long x, long y, long id) {
    if (3 * size == points.length) {
      points = Arrays.copyOf(points, Math.multiplyExact(3, size + 4 + size / 4));
    }
    points[3 * size] = x;
    points[3 * size + 1] = y;
    points[3 * size + 2] = id;
    size++;
  }

  void add(Bucket source, int index) {
    add(source.x(index), source.y(index), source.id(index));
  }

  /** Removes a point, and puts the last in its place. */
  void remove(int index) {
    size--;
    System.arraycopy(points, 3 * size, points, 3 * index, 3);
    if (size <= points.length / 12) {
      points = Arrays.copyOf(points, 6 * size);
    }
  }
}
