// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Turns a standard grid file into the optimal twin grid file: the one with the fewest buckets in
 * both grids together, and then the fewest points in the secondary grid.
 *
 * <p>A <em>group</em> is a set of points whose shift to the secondary grid saves one primary
 * bucket: a whole bucket, or the excess that keeps two buddies from merging. Bottom up, each region
 * either takes one secondary bucket filled with its smallest groups, or keeps what its halves
 * chose. See section 4 of the twin grid file paper.
 */
public final class TwinOptimiser {
  private final PointBuffer points;
  private final int capacity;

  /**
   * The best choices within a region.
   *
   * @param plain buckets if all its points stay in the primary grid
   * @param best fewest buckets in both grids together
   * @param shifted points in the secondary grid at that optimum
   * @param groups the smallest groups that together fit in one bucket, smallest first
   */
  private record Plan(int plain, int best, int shifted, List<Region> groups) {}

  private TwinOptimiser(PointBuffer points, int capacity) {
    this.points = points;
    this.capacity = capacity;
  }

  /**
   * Shifts points down to the secondary grid, changing the regions and the order of the points.
   *
   * @param root the result of {@link Region#partition} with the same points and capacity
   * @return the number of buckets in both grids together
   */
  public static int optimise(Region root, PointBuffer points, int capacity) {
    TwinOptimiser optimiser = new TwinOptimiser(points, capacity);
    int buckets = optimiser.plan(root).best();
    optimiser.apply(root);
    return buckets;
  }

  private Plan plan(Region region) {
    if (!region.isSplit()) {
      int buckets = (region.size() + capacity - 1) / capacity;
      return new Plan(buckets, buckets, 0, buckets == 1 ? List.of(region) : List.of());
    }
    Plan low = plan(region.low());
    Plan high = plan(region.high());
    if (low.plain() == 1 && high.plain() == 1) {
      return new Plan(2, 2, 0, List.of(region));
    }
    List<Region> groups = smallest(low.groups(), high.groups());
    int plain = low.plain() + high.plain();
    int size = 0;
    for (Region group : groups) {
      size += groupSize(group);
    }
    Plan one = new Plan(plain, plain - groups.size() + 1, size, groups);
    Plan halves = new Plan(plain, low.best() + high.best(), low.shifted() + high.shifted(), groups);
    if (one.best() < halves.best() || (one.best() == halves.best() && size < halves.shifted())) {
      region.setGroups(groups);
      return one;
    }
    return halves;
  }

  private int groupSize(Region group) {
    return group.isSplit() ? group.size() - capacity : group.size();
  }

  /** Merges two lists of groups, smallest first, for as long as they fit in one bucket. */
  private List<Region> smallest(List<Region> low, List<Region> high) {
    List<Region> merged = new ArrayList<>();
    int room = capacity;
    for (int l = 0, h = 0; l < low.size() || h < high.size(); ) {
      boolean takeLow =
          h == high.size() || (l < low.size() && groupSize(low.get(l)) <= groupSize(high.get(h)));
      Region group = takeLow ? low.get(l++) : high.get(h++);
      room -= groupSize(group);
      if (room < 0) {
        break;
      }
      merged.add(group);
    }
    return merged;
  }

  private void apply(Region region) {
    if (!region.groups().isEmpty()) {
      voidChoicesBelow(region);
      region.groups().forEach(this::shiftDown);
    } else if (region.isSplit()) {
      apply(region.low());
      apply(region.high());
    }
  }

  private static void voidChoicesBelow(Region region) {
    if (region.isSplit()) {
      for (Region half : List.of(region.low(), region.high())) {
        half.setGroups(List.of());
        voidChoicesBelow(half);
      }
    }
  }

  /**
   * Buddies give up the points that lie highest on their split axis. Those form a strip beyond the
   * merged bucket's bounds, which few queries touch.
   */
  private void shiftDown(Region group) {
    if (!group.isSplit()) {
      group.keepInPrimary(0);
      return;
    }
    Axis axis = group.split().axis();
    Region high = group.high();
    long[] keys = Arrays.copyOfRange(points.keys(axis), high.from(), high.to());
    long cut = select(keys, capacity - group.low().size());
    int ties = points.partition(high.from(), high.to(), new Split(axis, cut));
    if (ties < group.from() + capacity && cut != Long.MAX_VALUE) {
      points.partition(ties, high.to(), new Split(axis, cut + 1));
    }
    group.keepInPrimary(capacity);
  }

  /** Returns the key of the given rank, by quickselect with a branch-free partition. */
  private static long select(long[] keys, int rank) {
    int from = 0;
    int to = keys.length;
    for (int round = 0; round < 12 && to - from > 8; round++) {
      long pivot = keys[(from + to) >>> 1];
      int below = from;
      for (int i = from; i < to; i++) {
        long key = keys[i];
        keys[i] = keys[below];
        keys[below] = key;
        below += PointBuffer.isBelow(key, pivot);
      }
      if (rank < below) {
        to = below;
      } else {
        from = below;
      }
    }
    Arrays.sort(keys, from, to);
    return keys[rank];
  }
}
