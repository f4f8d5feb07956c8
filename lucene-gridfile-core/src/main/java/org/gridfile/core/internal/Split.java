// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core.internal;

/** A line across a region. Keys below it form the low half, and the rest the high half. */
public record Split(Axis axis, long line) {

  public Box low(Box box) {
    return axis == Axis.X
        ? new Box(box.minX(), Math.min(box.maxX(), line - 1), box.minY(), box.maxY())
        : new Box(box.minX(), box.maxX(), box.minY(), Math.min(box.maxY(), line - 1));
  }

  public Box high(Box box) {
    return axis == Axis.X
        ? new Box(Math.max(box.minX(), line), box.maxX(), box.minY(), box.maxY())
        : new Box(box.minX(), box.maxX(), Math.max(box.minY(), line), box.maxY());
  }

  /** The papers' rule: halve the longer edge, and X in a square. The box must not be a point. */
  public static Split halving(Box box) {
    Axis axis = Long.compareUnsigned(box.extent(Axis.X), box.extent(Axis.Y)) >= 0 ? Axis.X : Axis.Y;
    return new Split(axis, box.min(axis) + (box.extent(axis) >>> 1) + 1);
  }
}
