// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core.internal;

/** A rectangle of keys. Every bound is inclusive, and a minimum above its maximum means empty. */
public record Box(long minX, long maxX, long minY, long maxY) {
  /** The whole data space. */
  public static final Box ALL =
      new Box(Long.MIN_VALUE, Long.MAX_VALUE, Long.MIN_VALUE, Long.MAX_VALUE);

  /** The box that leaves any other unchanged in a {@link #union}. */
  public static final Box EMPTY =
      new Box(Long.MAX_VALUE, Long.MIN_VALUE, Long.MAX_VALUE, Long.MIN_VALUE);

  public static Box point(long x, long y) {
    return new Box(x, x, y, y);
  }

  public long min(Axis axis) {
    return axis == Axis.X ? minX : minY;
  }

  public long max(Axis axis) {
    return axis == Axis.X ? maxX : maxY;
  }

  /** Returns the maximum less the minimum, which is an unsigned number. */
  public long extent(Axis axis) {
    return max(axis) - min(axis);
  }

  public boolean isEmpty() {
    return minX > maxX || minY > maxY;
  }

  public boolean isPoint() {
    return minX == maxX && minY == maxY;
  }

  public boolean contains(long x, long y) {
    return x >= minX && x <= maxX && y >= minY && y <= maxY;
  }

  public boolean contains(Box other) {
    return other.minX >= minX && other.maxX <= maxX && other.minY >= minY && other.maxY <= maxY;
  }

  /** Returns whether two boxes, neither of them empty, share a point. */
  public boolean intersects(Box other) {
    return other.minX <= maxX && other.maxX >= minX && other.minY <= maxY && other.maxY >= minY;
  }

  /** Returns whether another box reaches out of this one on an axis. */
  public boolean cuts(Box other, Axis axis) {
    return other.min(axis) < min(axis) || other.max(axis) > max(axis);
  }

  public Box intersection(Box other) {
    return new Box(
        Math.max(minX, other.minX),
        Math.min(maxX, other.maxX),
        Math.max(minY, other.minY),
        Math.min(maxY, other.maxY));
  }

  /** Returns the smallest box that holds both. */
  public Box union(Box other) {
    return new Box(
        Math.min(minX, other.minX),
        Math.max(maxX, other.maxX),
        Math.min(minY, other.minY),
        Math.max(maxY, other.maxY));
  }
}
