// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core;

import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;
import org.gridfile.core.internal.Split;

/**
 * Where regions are split. Halving an axis of the space again and again gives lines of level 0, 1,
 * 2 and so on, and a region is split at the line of the lowest level that crosses it. Regions that
 * were only ever split thus form one fixed hierarchy, which both grids of a twin share.
 *
 * @param leadOfX how many levels the X axis keeps ahead of the Y axis; behind, if negative
 */
record SplitPolicy(Box space, int leadOfX) {
  /** Above every level, whatever the lead. */
  private static final int NO_LINE = 1000;

  /** The inclusive keys that are left of an axis after {@code level} halvings. */
  private record Interval(long min, long max, int level) {}

  /** Returns the split of a region, which must not be a point. */
  Split split(Box region) {
    Axis axis = finerAxis(region) == Axis.X ? Axis.Y : Axis.X;
    Interval interval = descend(region, axis, NO_LINE);
    return new Split(axis, middle(interval.min(), interval.max()));
  }

  /** Returns the axis that a split leaves alone, and along which a merge is best. */
  Axis finerAxis(Box region) {
    return prefersX(lowestLevel(region, Axis.X), lowestLevel(region, Axis.Y)) ? Axis.Y : Axis.X;
  }

  /** Returns whether a region's extent along an axis is one that halving gives. */
  boolean isHalvingInterval(Box region, Axis axis) {
    Interval interval = descend(region, axis, NO_LINE);
    return interval.min() == region.min(axis) && interval.max() == region.max(axis);
  }

  /** Returns the smallest region of the hierarchy that holds a box. */
  Box enclosing(Box box) {
    int levelX = lowestLevel(box, Axis.X);
    int levelY = lowestLevel(box, Axis.Y);
    // The lines before the first one that crosses the box have all been drawn.
    return prefersX(levelX, levelY)
        ? regionAt(box, levelX, levelX - leadOfX)
        : regionAt(box, levelY + leadOfX + 1, levelY);
  }

  /** Returns the other half of the split that made a region of the hierarchy; null for the root. */
  Box buddy(Box region) {
    int levelX = halvings(region, Axis.X);
    int levelY = halvings(region, Axis.Y);
    if (levelX == 0 && levelY == 0) {
      return null;
    }
    boolean lastWasX = levelY == 0 || (levelX > 0 && !prefersX(levelX - 1, levelY - 1));
    Box parent =
        lastWasX ? regionAt(region, levelX - 1, levelY) : regionAt(region, levelX, levelY - 1);
    Axis axis = lastWasX ? Axis.X : Axis.Y;
    Split split = new Split(axis, middle(parent.min(axis), parent.max(axis)));
    return region.min(axis) < split.line() ? split.high(parent) : split.low(parent);
  }

  private boolean prefersX(int levelX, int levelY) {
    return levelX - leadOfX <= levelY;
  }

  /** Returns the region around a box after so many halvings of each axis. */
  private Box regionAt(Box box, int levelX, int levelY) {
    Interval x = descend(box, Axis.X, levelX);
    Interval y = descend(box, Axis.Y, levelY);
    return new Box(x.min(), x.max(), y.min(), y.max());
  }

  /** Returns the level of the lowest line that crosses a region along an axis. */
  private int lowestLevel(Box region, Axis axis) {
    return region.extent(axis) == 0 ? NO_LINE : halvings(region, axis);
  }

  private int halvings(Box region, Axis axis) {
    return descend(region, axis, NO_LINE).level();
  }

  /** Halves an axis towards a box, up to a level or until a line would cross the box. */
  private Interval descend(Box box, Axis axis, int maxLevel) {
    long min = space.min(axis);
    long max = space.max(axis);
    int level = 0;
    long extent = space.extent(axis);
    if ((extent & (extent + 1)) == 0 && maxLevel > 0) {
      // With a power of two of keys, each halving is one leading bit that both ends share.
      long differing = (box.min(axis) - min) ^ (box.max(axis) - min);
      int shared = Long.numberOfLeadingZeros(differing) - Long.numberOfLeadingZeros(extent);
      level = Math.min(maxLevel, shared);
      long rest = level == Long.SIZE ? 0 : extent >>> level;
      min += (box.min(axis) - min) & ~rest;
      return new Interval(min, min + rest, level);
    }
    for (; level < maxLevel && min != max; level++) {
      long line = middle(min, max);
      if (box.max(axis) < line) {
        max = line - 1;
      } else if (box.min(axis) >= line) {
        min = line;
      } else {
        break;
      }
    }
    return new Interval(min, max, level);
  }

  private static long middle(long min, long max) {
    return min + ((max - min) >>> 1) + 1;
  }
}
