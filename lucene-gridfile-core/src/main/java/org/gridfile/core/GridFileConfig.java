// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core;

import org.gridfile.core.internal.Box;

/** What is fixed when a {@link GridFile} is made. Immutable: start from {@link #DEFAULT}. */
public final class GridFileConfig {
  /** All keys, 64 points a bucket, 256 entries a directory page, and neither axis favoured. */
  public static final GridFileConfig DEFAULT = new GridFileConfig(Box.ALL, 64, 256, 0);

  private final Box space;
  private final int bucketCapacity;
  private final int directoryPageCapacity;
  private final int leadOfX;

  private GridFileConfig(Box space, int bucketCapacity, int directoryPageCapacity, int leadOfX) {
    this.space = space;
    this.bucketCapacity = bucketCapacity;
    this.directoryPageCapacity = directoryPageCapacity;
    this.leadOfX = leadOfX;
  }

  /**
   * Sets the data space: the inclusive bounds of the keys that may be inserted. Regions come from
   * halving it along each axis in turn, so set it if one axis has a far wider range than the other.
   */
  public GridFileConfig withSpace(long minX, long maxX, long minY, long maxY) {
    Box box = new Box(minX, maxX, minY, maxY);
    if (box.isEmpty()) {
      throw new IllegalArgumentException(
          "data space " + describe(box) + " is empty; the order is minX, maxX, minY, maxY");
    }
    return new GridFileConfig(box, bucketCapacity, directoryPageCapacity, leadOfX);
  }

  /** Sets how many points a bucket holds, from 1 to 65,536. */
  public GridFileConfig withBucketCapacity(int points) {
    checkRange("bucket capacity", points, 1, 1 << 16);
    return new GridFileConfig(space, points, directoryPageCapacity, leadOfX);
  }

  /** Sets how many cells and scale lines, together, a directory page holds; at least 8. */
  public GridFileConfig withDirectoryPageCapacity(int entries) {
    checkRange("directory page capacity", entries, 8, Integer.MAX_VALUE);
    return new GridFileConfig(space, bucketCapacity, entries, leadOfX);
  }

  /**
   * Favours x, by halving it this many times (0 to 64) more than y. Every two extra splits halve
   * the buckets that {@link GridFile#partialMatchX} reads, and double those of {@link
   * GridFile#partialMatchY}. Replaces any earlier favour.
   */
  public GridFileConfig withFavoredX(int extraSplits) {
    checkRange("extra splits", extraSplits, 0, Long.SIZE);
    return new GridFileConfig(space, bucketCapacity, directoryPageCapacity, extraSplits);
  }

  /** Favours y, as {@link #withFavoredX} does x. */
  public GridFileConfig withFavoredY(int extraSplits) {
    checkRange("extra splits", extraSplits, 0, Long.SIZE);
    return new GridFileConfig(space, bucketCapacity, directoryPageCapacity, -extraSplits);
  }

  int bucketCapacity() {
    return bucketCapacity;
  }

  int directoryPageCapacity() {
    return directoryPageCapacity;
  }

  SplitPolicy splitPolicy() {
    return new SplitPolicy(space, leadOfX);
  }

  void checkInSpace(long x, long y) {
    if (!space.contains(x, y)) {
      throw new IllegalArgumentException(
          "point ("
              + x
              + ", "
              + y
              + ") is outside the data space "
              + describe(space)
              + "; widen it with GridFileConfig.withSpace");
    }
  }

  static void checkRange(String name, int value, int min, int max) {
    if (value < min || value > max) {
      throw new IllegalArgumentException(
          name + " must be in " + min + ".." + max + ", but is " + value);
    }
  }

  private static String describe(Box box) {
    return "x " + box.minX() + ".." + box.maxX() + ", y " + box.minY() + ".." + box.maxY();
  }
}
