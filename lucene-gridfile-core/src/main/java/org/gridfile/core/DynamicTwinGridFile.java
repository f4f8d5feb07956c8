// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.gridfile.core.internal.Box;

/**
 * The dynamic twin grid file of Hutflesz, Six and Widmayer (1988): a primary and a secondary grid
 * file over one space, with points shifted between them to save buckets. Buckets are about 90%
 * full, for under twice the page accesses of a {@link DynamicGridFile} on insertion.
 *
 * <p>A point is in the secondary grid only if its primary region is full or empty, so many searches
 * never open that grid. See {@link GridFile} for thread safety.
 */
public final class DynamicTwinGridFile implements GridFile {
  /**
   * The paper's restructuring actions A1 to A4. They are tried in this order, on the secondary
   * bucket whose region holds the point that was inserted or deleted.
   */
  public enum Action {
    /** A1: merge it with its buddy, if both fit in one bucket. */
    MERGE,
    /** A2: shift all its points up, if that takes only one more primary bucket. */
    SHIFT_UP,
    /** A3: shift points down into it, if that saves buckets. */
    SHIFT_DOWN,
    /** A4: split it and shift points down into the halves, if that saves buckets. */
    SPLIT
  }

  private final GridFileConfig config;
  private final Grid primary;
  private final Grid secondary;
  private final Restructuring restructuring;
  private final Set<Action> actions = EnumSet.noneOf(Action.class);
  private int interval;
  private int occasions;

  /** Makes an empty file that tries every action on every occasion. */
  public DynamicTwinGridFile(GridFileConfig config) {
    this.config = Objects.requireNonNull(config, "config");
    primary = new Grid(config);
    secondary = new Grid(config);
    restructuring = new Restructuring(primary, secondary);
    setEffort(EnumSet.allOf(Action.class), 1);
  }

  /**
   * Sets how much work goes into saving buckets from now on. An occasion to restructure is a
   * deletion, or an insertion that takes a new bucket. To load many points, set no actions, insert
   * them, call {@link #optimize}, and set the actions again.
   *
   * @param actions the actions to try; with none, an empty file grows as a single grid does
   * @param interval 1 to try them on every occasion, 2 on every second, and so on
   */
  public void setEffort(Set<Action> actions, int interval) {
    Set<Action> chosen = Set.copyOf(actions);
    GridFileConfig.checkRange("interval", interval, 1, Integer.MAX_VALUE);
    this.actions.clear();
    this.actions.addAll(chosen);
    this.interval = interval;
    beginUpdate();
    primary.keepCountsInDirectory(!chosen.isEmpty());
    secondary.keepCountsInDirectory(!chosen.isEmpty());
  }

  /**
   * Rebuilds the file as the optimal twin grid file of its points: the one with the fewest buckets.
   * Points in overflow buckets stay in the primary grid. This visits every point, and needs memory
   * for two more copies of them.
   */
  public void optimize() {
    beginUpdate();
    OptimalTwin.rebuild(primary, secondary);
  }

  private void beginUpdate() {
    primary.beginUpdate();
    secondary.beginUpdate();
  }

  @Override
  public void insert(long x, long y, long id) {
    config.checkInSpace(x, y);
    beginUpdate();
    Bucket bucket = primary.find(x, y);
    if (primary.hasRoom(bucket, x, y)) {
      primary.insert(bucket, x, y, id);
      return;
    }
    if (secondary.size() > 0) {
      Bucket twin = secondary.find(x, y);
      if (secondary.hasRoom(twin, x, y)) {
        secondary.insert(twin, x, y, id);
        return;
      }
    }
    primary.insert(bucket, x, y, id);
    restructuring.fillFromSecondary(bucket.region);
    restructure(x, y);
  }

  @Override
  public boolean delete(long x, long y, long id) {
    if (!primary.policy().space().contains(x, y)) {
      return false;
    }
    beginUpdate();
    Bucket bucket = primary.find(x, y);
    boolean mayHaveShifted = mayHaveShifted(bucket);
    if (primary.remove(bucket, x, y, id)) {
      Bucket merged = restructuring.mergePrimary(bucket);
      if (mayHaveShifted || !merged.region.equals(bucket.region)) {
        restructuring.fillFromSecondary(merged.region);
      }
    } else {
      Bucket twin = mayHaveShifted ? secondary.find(x, y) : null;
      if (twin == null || !secondary.remove(twin, x, y, id)) {
        return false;
      }
      restructuring.absorbEmptySecondary(twin);
    }
    restructure(x, y);
    return true;
  }

  private void restructure(long x, long y) {
    if (++occasions >= interval) {
      occasions = 0;
      actions.forEach(action -> restructuring.attempt(action, x, y));
    }
  }

  /** Returns whether the secondary grid can hold points of a primary region. */
  private boolean mayHaveShifted(Bucket bucket) {
    return secondary.size() > 0 && (bucket.size() == 0 || bucket.size() >= primary.capacity());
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
    Bucket bucket = primary.searchBucket(x, y);
    return bucket != null
        && (bucket.indexOf(x, y, id) >= 0
            || (mayHaveShifted(bucket) && secondary.searchBucket(x, y).indexOf(x, y, id) >= 0));
  }

  @Override
  public void range(long minX, long maxX, long minY, long maxY, PointConsumer consumer) {
    Objects.requireNonNull(consumer, "consumer");
    Box box = new Box(minX, maxX, minY, maxY);
    List<Box> shifted = new ArrayList<>();
    primary.searchBuckets(
        box,
        bucket -> {
          primary.scan(bucket, box, consumer);
          if (mayHaveShifted(bucket)) {
            shifted.add(bucket.region);
          }
        });
    Box rest = shifted.stream().reduce(Box.EMPTY, Box::union).intersection(box);
    secondary.searchBuckets(rest, bucket -> secondary.scan(bucket, box, consumer));
  }

  @Override
  public long size() {
    return primary.size() + secondary.size();
  }

  @Override
  public Stats stats() {
    Stats p = primary.stats();
    Stats s = secondary.stats();
    return new Stats(
        size(),
        s.points(),
        p.buckets() + s.buckets(),
        p.bucketCapacity(),
        p.directoryPages() + s.directoryPages(),
        p.directoryEntries() + s.directoryEntries());
  }

  @Override
  public Accesses accesses() {
    Accesses p = primary.accesses();
    Accesses s = secondary.accesses();
    return new Accesses(
        p.bucketReads() + s.bucketReads(),
        p.bucketWrites() + s.bucketWrites(),
        p.directoryReads() + s.directoryReads(),
        p.directoryWrites() + s.directoryWrites());
  }

  Grid primary() {
    return primary;
  }

  Grid secondary() {
    return secondary;
  }
}
