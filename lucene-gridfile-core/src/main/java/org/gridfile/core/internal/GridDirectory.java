// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** Two linear scales, and for each cell between their lines the region that covers it. */
public final class GridDirectory {
  /** The value of a cell that no region covers. */
  public static final int NO_REGION = -1;

  private final LinearScale scaleX;
  private final LinearScale scaleY;
  private final int[] cells;

  /** Makes the coarsest directory in which each of the disjoint regions is a block of cells. */
  public GridDirectory(List<Box> regions) {
    scaleX = scale(regions, Axis.X);
    scaleY = scale(regions, Axis.Y);
    cells = new int[scaleX.intervals() * scaleY.intervals()];
    Arrays.fill(cells, NO_REGION);
    for (int i = 0; i < regions.size(); i++) {
      fill(regions.get(i), i);
    }
  }

  private void fill(Box region, int index) {
    int fromY = scaleY.intervalOf(region.minY());
    int toY = scaleY.intervalOf(region.maxY()) + 1;
    int lastX = scaleX.intervalOf(region.maxX());
    for (int x = scaleX.intervalOf(region.minX()); x <= lastX; x++) {
      Arrays.fill(cells, x * scaleY.intervals() + fromY, x * scaleY.intervals() + toY, index);
    }
  }

  private static LinearScale scale(List<Box> regions, Axis axis) {
    LongStream.Builder lines = LongStream.builder();
    for (Box region : regions) {
      if (region.min(axis) != Long.MIN_VALUE) {
        lines.add(region.min(axis));
      }
      if (region.max(axis) != Long.MAX_VALUE) {
        lines.add(region.max(axis) + 1);
      }
    }
    return LinearScale.of(lines.build().toArray());
  }

  public LinearScale scale(Axis axis) {
    return axis == Axis.X ? scaleX : scaleY;
  }

  /** Returns the index of the region that covers a cell, or {@link #NO_REGION}. */
  public int region(int intervalX, int intervalY) {
    return cells[intervalX * scaleY.intervals() + intervalY];
  }

  /** Returns the index of the region that covers a point, or {@link #NO_REGION}. */
  public int regionAt(long x, long y) {
    return region(scaleX.intervalOf(x), scaleY.intervalOf(y));
  }

  /** Returns the number of cells. */
  public int cells() {
    return cells.length;
  }

  /**
   * Gives a block of cells to the region with the given index.
   *
   * @return false, with nothing changed, if the scales lack a line that the region needs
   */
  public boolean assign(Box region, int index) {
    boolean fits =
        scaleX.bounds(region.minX(), region.maxX()) && scaleY.bounds(region.minY(), region.maxY());
    if (fits) {
      fill(region, index);
    }
    return fits;
  }
}
