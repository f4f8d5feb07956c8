// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core.internal;

import java.util.List;

/**
 * A node in the hierarchy of binary splits that the primary and the secondary grid share. Its
 * points are the range {@code from..to} (exclusive) of a {@link PointBuffer}.
 *
 * <p>A region that is not split is a bucket region of the primary grid. It keeps the points before
 * {@link #primaryEnd}, and has shifted the rest down to the secondary bucket of an ancestor.
 */
public final class Region {
  private final int from;
  private final int to;
  private final Split split;
  private Region low;
  private Region high;
  private int primaryEnd;
  private List<Region> groups = List.of();

  /** Makes a bucket region. */
  Region(int from, int to) {
    this.from = from;
    this.to = to;
    this.split = null;
    this.primaryEnd = to;
  }

  Region(Split split, Region low, Region high) {
    this.from = low.from;
    this.to = high.to;
    this.split = split;
    this.low = low;
    this.high = high;
    this.primaryEnd = to;
  }

  /**
   * Splits the points until each region fits in a bucket or holds one repeated point. Reorders them
   * by region.
   *
   * @param space a box that holds the points
   */
  public static Region partition(PointBuffer points, Box space, int capacity, SplitRule rule) {
    return new Partitioner(points, capacity, rule).partition(0, points.size(), space, 0);
  }

  public int from() {
    return from;
  }

  public int to() {
    return to;
  }

  /** Returns the number of points in the region, in either grid. */
  public int size() {
    return to - from;
  }

  public boolean isSplit() {
    return low != null;
  }

  /** Returns the split, or the one that was undone when the halves merged, or else null. */
  public Split split() {
    return split;
  }

  public Region low() {
    return low;
  }

  public Region high() {
    return high;
  }

  /** Returns where the points that stay in this bucket region's primary bucket end. */
  public int primaryEnd() {
    return primaryEnd;
  }

  /**
   * Returns the bucket regions whose shifted points make up this region's secondary bucket: none,
   * unless this is a bucket region of the secondary grid.
   */
  public List<Region> groups() {
    return groups;
  }

  void setGroups(List<Region> groups) {
    this.groups = groups;
  }

  /** Makes this a bucket region that keeps only its first points in the primary grid. */
  void keepInPrimary(int count) {
    low = null;
    high = null;
    primaryEnd = from + count;
  }
}
