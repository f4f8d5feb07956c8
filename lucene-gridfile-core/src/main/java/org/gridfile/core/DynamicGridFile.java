// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;

/**
 * The grid file of Nievergelt, Hinterberger and Sevcik (1984). A bucket splits when it overflows,
 * and merges with an adjacent one when deletions leave both sparse. Buckets are about 70% full.
 *
 * <p>An exact match reads one directory page and one bucket, and then overflow buckets only if more
 * points share one place than a bucket holds. See {@link GridFile} for thread safety.
 */
public final class DynamicGridFile implements GridFile {
  /** Which bucket regions may merge. */
  public enum MergeSystem {
    /** A region has one partner along each axis: the other half of the same interval. */
    BUDDY,
    /**
     * A region may merge with any adjacent region with which it forms a box. This finds more merges
     * at first, but a file that shrinks to a fraction of its size is left with shapes that do not
     * match, and ends up emptier than with buddies.
     */
    NEIGHBOR
  }

  private final GridFileConfig config;
  private final MergeSystem mergeSystem;
  private final Grid grid;
  private int mergeThreshold = 70;

  /** Makes an empty file that merges by the buddy system. */
  public DynamicGridFile(GridFileConfig config) {
    this(config, MergeSystem.BUDDY);
  }

  /** Makes an empty file. */
  public DynamicGridFile(GridFileConfig config, MergeSystem mergeSystem) {
    this.config = Objects.requireNonNull(config, "config");
    this.mergeSystem = Objects.requireNonNull(mergeSystem, "mergeSystem");
    grid = new Grid(config);
  }

  /**
   * Sets how full, in percent, the result of a merge may be. The default is 70. More keeps a
   * shrinking file fuller, but in a steady one merged buckets soon split again.
   */
  public void setMergeThreshold(int percent) {
    GridFileConfig.checkRange("merge threshold, in percent,", percent, 0, 100);
    mergeThreshold = percent;
  }

  @Override
  public void insert(long x, long y, long id) {
    config.checkInSpace(x, y);
    grid.beginUpdate();
    grid.insert(grid.find(x, y), x, y, id);
  }

  @Override
  public boolean delete(long x, long y, long id) {
    if (!grid.policy().space().contains(x, y)) {
      return false;
    }
    grid.beginUpdate();
    Bucket bucket = grid.find(x, y);
    if (!grid.remove(bucket, x, y, id)) {
      return false;
    }
    for (Bucket partner = partner(bucket); partner != null; partner = partner(bucket)) {
      bucket = grid.merge(bucket, partner);
    }
    if (grid.size() == 0) {
      // Empty regions can be left in a pattern in which no two form a box.
      grid.clear();
    }
    return true;
  }

  /** Returns the bucket region to merge with, or null. */
  private Bucket partner(Bucket bucket) {
    int room = grid.capacity() * mergeThreshold / 100 - bucket.size();
    if (room >= 0) {
      for (Bucket candidate : candidates(bucket.region)) {
        if (grid.count(candidate) <= room) {
          return candidate;
        }
      }
    }
    return null;
  }

  /** Buddies come first, and of those the one that does not undo the split policy's favour. */
  private List<Bucket> candidates(Box region) {
    List<Bucket> buddies = new ArrayList<>();
    List<Bucket> others = new ArrayList<>();
    boolean finerX = grid.policy().finerAxis(region) == Axis.X;
    for (Axis axis : finerX ? List.of(Axis.X, Axis.Y) : List.of(Axis.Y, Axis.X)) {
      for (Bucket neighbor : neighbors(region, axis)) {
        if (grid.policy().isHalvingInterval(region.union(neighbor.region), axis)) {
          buddies.add(neighbor);
        } else if (mergeSystem == MergeSystem.NEIGHBOR) {
          others.add(neighbor);
        }
      }
    }
    buddies.addAll(others);
    return buddies;
  }

  /** Returns the regions just below and above one along an axis that form a box with it. */
  private List<Bucket> neighbors(Box region, Axis axis) {
    Box space = grid.policy().space();
    List<Bucket> neighbors = new ArrayList<>(2);
    if (region.min(axis) > space.min(axis)) {
      neighbors.add(findAlong(region, axis, region.min(axis) - 1));
    }
    if (region.max(axis) < space.max(axis)) {
      neighbors.add(findAlong(region, axis, region.max(axis) + 1));
    }
    Axis across = axis == Axis.X ? Axis.Y : Axis.X;
    neighbors.removeIf(
        neighbor ->
            neighbor.region.min(across) != region.min(across)
                || neighbor.region.max(across) != region.max(across));
    return neighbors;
  }

  private Bucket findAlong(Box region, Axis axis, long key) {
    return axis == Axis.X ? grid.find(key, region.minY()) : grid.find(region.minX(), key);
  }

  @Override
  public boolean move(long x, long y, long id, long newX, long newY) {
    config.checkInSpace(newX, newY);
    boolean found = delete(x, y, id);
    if (found) {
      insert(newX, newY, id);
    }
    return found;
  }

  @Override
  public boolean contains(long x, long y, long id) {
    Bucket bucket = grid.searchBucket(x, y);
    return bucket != null && bucket.indexOf(x, y, id) >= 0;
  }

  @Override
  public void range(long minX, long maxX, long minY, long maxY, PointConsumer consumer) {
    Objects.requireNonNull(consumer, "consumer");
    Box box = new Box(minX, maxX, minY, maxY);
    grid.searchBuckets(box, bucket -> grid.scan(bucket, box, consumer));
  }

  @Override
  public long size() {
    return grid.size();
  }

  @Override
  public Stats stats() {
    return grid.stats();
  }

  @Override
  public Accesses accesses() {
    return grid.accesses();
  }

  Grid grid() {
    return grid;
  }
}
