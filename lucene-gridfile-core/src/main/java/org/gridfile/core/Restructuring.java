// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.gridfile.core.DynamicTwinGridFile.Action;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;
import org.gridfile.core.internal.Split;

/**
 * Shifts points up (to the primary grid) and down (to the secondary grid) in a dynamic twin grid
 * file; see sections 3 and 5 of its paper. Both grids merge only the two halves of one split.
 *
 * <p>Every method leaves each secondary point in a full or empty primary region.
 */
final class Restructuring {
  /** Bounds an update's work where a secondary region is huge and has nothing worth shifting. */
  private static final int MAX_REGIONS_EXAMINED = 256;

  /**
   * Points whose shift down saves one primary bucket: all of a bucket, or those by which it and its
   * lower buddy are too many to merge.
   *
   * @param axis the axis that separates the buddies
   */
  private record Group(Bucket bucket, int size, Axis axis) {}

  private final Grid primary;
  private final Grid secondary;
  private final SplitPolicy policy;
  private final int capacity;

  Restructuring(Grid primary, Grid secondary) {
    this.primary = primary;
    this.secondary = secondary;
    policy = primary.policy();
    capacity = primary.capacity();
  }

  /** Shifts points up into the primary buckets in a box that have room for them. */
  void fillFromSecondary(Box box) {
    if (secondary.size() == 0) {
      return;
    }
    for (Bucket bucket : primary.find(box)) {
      if (bucket.size() == 0 || primary.count(bucket) >= capacity) {
        continue;
      }
      List<Bucket> twins = secondary.find(bucket.region);
      for (Bucket twin : twins) {
        for (int i = twin.size() - 1; i >= 0 && bucket.size() < capacity; i--) {
          if (bucket.region.contains(secondary.read(twin).x(i), twin.y(i))) {
            primary.insert(twin, i);
            secondary.remove(twin, i);
          }
        }
      }
      for (Bucket twin : twins) {
        if (twin.size() == 0) {
          // Looked up again, since it may have merged with one before it.
          absorbEmptySecondary(secondary.find(twin.region.minX(), twin.region.minY()));
        }
      }
    }
  }

  /** Merges a primary bucket with its buddies while they fit. The result may need filling. */
  Bucket mergePrimary(Bucket bucket) {
    Bucket buddy = primary.findBuddy(bucket);
    return buddy != null && primary.count(bucket) + primary.count(buddy) <= capacity
        ? mergePrimary(primary.merge(bucket, buddy))
        : bucket;
  }

  /** Merges secondary buddies of which one is empty: a larger region has more groups to pick. */
  void absorbEmptySecondary(Bucket bucket) {
    Bucket buddy = secondary.findBuddy(bucket);
    if (buddy != null && (bucket.size() == 0 || buddy.size() == 0)) {
      absorbEmptySecondary(secondary.merge(bucket, buddy));
    }
  }

  /** Carries out an action on the secondary bucket at a point, if it pays. */
  void attempt(Action action, long x, long y) {
    Bucket twin = secondary.find(x, y);
    switch (action) {
      case MERGE -> merge(twin);
      case SHIFT_UP -> shiftUp(twin);
      case SHIFT_DOWN -> shiftDown(twin, x, y);
      case SPLIT -> split(twin, x, y);
    }
  }

  private void merge(Bucket twin) {
    Bucket buddy = secondary.findBuddy(twin);
    if (buddy != null && secondary.count(twin) + secondary.count(buddy) <= capacity) {
      absorbEmptySecondary(secondary.merge(twin, buddy));
    }
  }

  private void shiftUp(Bucket twin) {
    if (twin.size() == 0) {
      return;
    }
    // Each primary region that gets a point needs a new bucket, so there must be just one.
    Bucket bucket = primary.find(secondary.read(twin).x(0), twin.y(0));
    if (primary.count(bucket) > capacity || countIn(twin, bucket.region) < twin.size()) {
      return;
    }
    if (bucket.size() > 0 && !fitInTwo(primary.read(bucket), twin)) {
      return;
    }
    for (int i = twin.size() - 1; i >= 0; i--) {
      primary.insert(twin, i);
      secondary.remove(twin, i);
    }
    absorbEmptySecondary(twin);
    fillFromSecondary(bucket.region);
  }

  /** Returns whether the points of two buckets need no more than two once they are split. */
  private boolean fitInTwo(Bucket one, Bucket other) {
    Box region = policy.enclosing(one.bounds().union(other.bounds()));
    if (region.isPoint()) {
      return true;
    }
    Box lowHalf = policy.split(region).low(region);
    int low = countIn(one, lowHalf) + countIn(other, lowHalf);
    return low <= capacity && one.size() + other.size() - low <= capacity;
  }

  private void shiftDown(Bucket twin, long x, long y) {
    List<Group> groups = smallestGroups(twin.region, capacity - secondary.count(twin), x, y);
    // An empty region has no bucket yet, which uses up the first saving.
    if (groups.size() >= (twin.size() == 0 ? 2 : 1)) {
      groups.forEach(this::shiftDown);
    }
  }

  private void split(Bucket twin, long x, long y) {
    if (twin.size() == 0) {
      return;
    }
    // A split that leaves every point on this side makes no room here, so go on splitting.
    Box points = secondary.read(twin).bounds().union(new Box(x, x, y, y));
    Box region = policy.enclosing(points);
    if (region.isPoint()) {
      return;
    }
    Split split = policy.split(region);
    List<Group> groups = new ArrayList<>();
    for (Box half : List.of(split.low(region), split.high(region))) {
      groups.addAll(smallestGroups(half, capacity - countIn(twin, half), x, y));
    }
    if (groups.size() >= 2) {
      for (Bucket part = twin; part.region.contains(region); part = secondary.find(x, y)) {
        secondary.split(part);
      }
      groups.forEach(this::shiftDown);
    }
  }

  /** Buddies give up the points that lie highest, as they do in the optimal twin. */
  private void shiftDown(Group group) {
    Bucket bucket = primary.read(group.bucket());
    IntStream.range(0, bucket.size())
        .boxed()
        .sorted(Comparator.comparingLong(i -> bucket.key(i, group.axis())))
        .skip(bucket.size() - group.size())
        // From the back, since a removal moves the last point.
        .sorted(Comparator.reverseOrder())
        .toList()
        .forEach(
            i -> {
              secondary.insert(bucket, i);
              primary.remove(bucket, i);
            });
    mergePrimary(bucket);
  }

  /** Returns as many groups of a region as fit in the room. The search starts around a point. */
  private List<Group> smallestGroups(Box region, int room, long x, long y) {
    List<Group> groups = new ArrayList<>();
    if (room > 0) {
      findGroups(region, x, y, MAX_REGIONS_EXAMINED, groups);
    }
    groups.sort(Comparator.comparingInt(Group::size));
    int count = 0;
    for (int left = room; count < groups.size() && groups.get(count).size() <= left; count++) {
      left -= groups.get(count).size();
    }
    return groups.subList(0, count);
  }

  /** Adds the groups within a region of the hierarchy, and returns what is left of the budget. */
  private int findGroups(Box region, long x, long y, int budget, List<Group> groups) {
    if (budget <= 0) {
      return budget;
    }
    Bucket first = primary.find(region.minX(), region.minY());
    if (first.region.contains(region)) {
      if (first.region.equals(region) && isOneBucket(first)) {
        groups.add(new Group(first, first.size(), Axis.X));
      }
      return budget - 1;
    }
    Split split = policy.split(region);
    Box low = split.low(region);
    Box high = split.high(region);
    Bucket second = first.region.equals(low) ? primary.findExactly(high) : null;
    if (second != null && isOneBucket(first) && isOneBucket(second)) {
      groups.add(new Group(second, first.size() + second.size() - capacity, split.axis()));
      return budget - 2;
    }
    boolean lowFirst = (split.axis() == Axis.X ? x : y) < split.line();
    int left = findGroups(lowFirst ? low : high, x, y, budget, groups);
    return findGroups(lowFirst ? high : low, x, y, left, groups);
  }

  private boolean isOneBucket(Bucket bucket) {
    return primary.buckets(primary.count(bucket)) == 1;
  }

  private static int countIn(Bucket bucket, Box box) {
    int count = 0;
    for (int i = 0; i < bucket.size(); i++) {
      count += box.contains(bucket.x(i), bucket.y(i)) ? 1 : 0;
    }
    return count;
  }
}
