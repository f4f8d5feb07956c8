// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core;

import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.function.Consumer;
import org.gridfile.core.GridFile.Accesses;
import org.gridfile.core.GridFile.PointConsumer;
import org.gridfile.core.GridFile.Stats;
import org.gridfile.core.internal.Box;
import org.gridfile.core.internal.Split;

/**
 * The buckets and directory of one grid file, with the steps that updates are made of. It splits by
 * itself; when to merge is for its owner to say.
 */
final class Grid {
  private final GridFileConfig config;
  private final SplitPolicy policy;
  private final int capacity;
  private final AccessCounter bucketAccesses = new AccessCounter();
  private final AccessCounter directoryAccesses = new AccessCounter();
  private TwoLevelDirectory<Bucket> directory;
  private boolean countsInDirectory;
  private long size;
  private long updates;

  Grid(GridFileConfig config) {
    this.config = config;
    policy = config.splitPolicy();
    capacity = config.bucketCapacity();
    clear();
  }

  SplitPolicy policy() {
    return policy;
  }

  int capacity() {
    return capacity;
  }

  long size() {
    return size;
  }

  /** Starts an update, which must come before any step that is not a search. */
  void beginUpdate() {
    updates++;
    bucketAccesses.beginUpdate();
    directoryAccesses.beginUpdate();
  }

  void clear() {
    Box space = policy.space();
    DirectoryPage<Bucket> all = new DirectoryPage<>(space, List.of(new Bucket(space)));
    directory =
        new TwoLevelDirectory<>(all, policy, config.directoryPageCapacity(), directoryAccesses);
    size = 0;
  }

  /**
   * Says whether the directory holds each bucket's count. That spares reading a bucket for its
   * count, and costs a directory write whenever the count changes.
   */
  void keepCountsInDirectory(boolean keep) {
    if (keep && !countsInDirectory && size > 0) {
      find(policy.space()).forEach(bucket -> directory.write(read(bucket)));
    }
    countsInDirectory = keep;
  }

  Bucket find(long x, long y) {
    return directory.read(x, y);
  }

  List<Bucket> find(Box box) {
    return directory.read(box);
  }

  /** Returns the bucket with just this region, or null. */
  Bucket findExactly(Box region) {
    Bucket bucket = find(region.minX(), region.minY());
    return bucket.region.equals(region) ? bucket : null;
  }

  /**
   * Returns the other half of the split that made a bucket region, or null if that is split too.
   */
  Bucket findBuddy(Bucket bucket) {
    Box region = policy.buddy(bucket.region);
    return region == null ? null : findExactly(region);
  }

  /** Reads a bucket; of overflow buckets, only the one that an insertion needs. */
  Bucket read(Bucket bucket) {
    if (bucket.size() > 0) {
      bucketAccesses.read(bucket);
    }
    return bucket;
  }

  Bucket readWithOverflow(Bucket bucket) {
    bucketAccesses.addReads(Math.max(0, buckets(bucket.size()) - 1));
    return read(bucket);
  }

  int count(Bucket bucket) {
    return countsInDirectory ? bucket.size() : read(bucket).size();
  }

  /** Returns whether a point can join a region without taking another bucket. */
  boolean hasRoom(Bucket bucket, long x, long y) {
    int count = count(bucket);
    return count % capacity != 0 && (count < capacity || read(bucket).isAt(0, x, y));
  }

  /** Adds a point to the region that holds it, and splits that until nothing overflows. */
  void insert(Bucket bucket, long x, long y, long id) {
    read(bucket).add(x, y, id);
    size++;
    changed(bucket, bucket.size() - 1);
    // Points beyond the capacity are known to be alike, so only the new one needs a look.
    int unchecked = bucket.size() > capacity + 1 ? bucket.size() - 1 : 1;
    if (bucket.size() > capacity && !bucket.repeatsFirst(unchecked)) {
      splitUntilItFits(bucket);
    }
  }

  void insert(Bucket source, int index) {
    long x = source.x(index);
    long y = source.y(index);
    insert(find(x, y), x, y, source.id(index));
  }

  void remove(Bucket bucket, int index) {
    read(bucket).remove(index);
    size--;
    changed(bucket, bucket.size() + 1);
  }

  /** Removes a point if the bucket has it, and returns whether it had. */
  boolean remove(Bucket bucket, long x, long y, long id) {
    int index = readWithOverflow(bucket).indexOf(x, y, id);
    if (index >= 0) {
      remove(bucket, index);
    }
    return index >= 0;
  }

  private void changed(Bucket bucket, int oldSize) {
    write(bucket);
    if (countsInDirectory || oldSize == 0 || bucket.size() == 0) {
      directory.write(bucket);
    }
  }

  private void write(Bucket bucket) {
    if (bucket.size() > 0) {
      bucketAccesses.write(bucket);
    } else {
      bucketAccesses.free(bucket);
    }
  }

  private void splitUntilItFits(Bucket bucket) {
    for (Bucket half : split(bucket)) {
      if (half.size() > capacity && !half.repeatsFirst(1)) {
        splitUntilItFits(half);
      }
    }
  }

  /** Splits a bucket region, and returns the low and the high half. */
  List<Bucket> split(Bucket bucket) {
    Split split = policy.split(read(bucket).region);
    Bucket low = new Bucket(split.low(bucket.region));
    Bucket high = new Bucket(split.high(bucket.region));
    for (int i = 0; i < bucket.size(); i++) {
      (bucket.key(i, split.axis()) < split.line() ? low : high).add(bucket, i);
    }
    bucketAccesses.free(bucket);
    write(low);
    write(high);
    directory.split(bucket, low, high);
    return List.of(low, high);
  }

  /** Merges two bucket regions that together form a box and fit in a bucket. */
  Bucket merge(Bucket one, Bucket other) {
    Bucket whole = new Bucket(one.region.union(other.region));
    for (Bucket part : List.of(read(one), read(other))) {
      for (int i = 0; i < part.size(); i++) {
        whole.add(part, i);
      }
      bucketAccesses.free(part);
    }
    write(whole);
    directory.merge(one, other, whole);
    return whole;
  }

  /** Returns how many buckets hold this many points of one region. */
  int buckets(int points) {
    return (points + capacity - 1) / capacity;
  }

  /** Searches: visits the bucket regions that meet a box, and counts the accesses. */
  void searchBuckets(Box box, Consumer<Bucket> visitor) {
    Box inside = box.intersection(policy.space());
    if (inside.isEmpty()) {
      return;
    }
    directory.forEachPage(
        inside,
        page -> {
          directoryAccesses.addReads(1);
          page.forEach(
              inside,
              bucket -> {
                bucketAccesses.addReads(buckets(bucket.size()));
                visitor.accept(bucket);
              });
        });
  }

  /** Searches: returns the bucket region that holds a point, or null outside the space. */
  Bucket searchBucket(long x, long y) {
    if (!policy.space().contains(x, y)) {
      return null;
    }
    Bucket bucket = directory.at(x, y);
    directoryAccesses.addReads(1);
    bucketAccesses.addReads(buckets(bucket.size()));
    return bucket;
  }

  /** Reports the points of a bucket that lie in a box. */
  void scan(Bucket bucket, Box box, PointConsumer consumer) {
    long updatesBefore = updates;
    for (int i = 0; i < bucket.size(); i++) {
      if (box.contains(bucket.x(i), bucket.y(i))) {
        consumer.accept(bucket.x(i), bucket.y(i), bucket.id(i));
        if (updates != updatesBefore) {
          throw new ConcurrentModificationException(
              "the grid file was updated during a search; collect the hits first, then update");
        }
      }
    }
  }

  /** Returns every bucket region, without counting accesses. */
  List<Bucket> regions() {
    List<Bucket> regions = new ArrayList<>();
    directory.forEach(policy.space(), regions::add);
    return regions;
  }

  /** Returns every directory page, without counting accesses. */
  List<DirectoryPage<Bucket>> pages() {
    List<DirectoryPage<Bucket>> pages = new ArrayList<>();
    directory.forEachPage(policy.space(), pages::add);
    return pages;
  }

  Stats stats() {
    List<DirectoryPage<Bucket>> pages = pages();
    long buckets = regions().stream().mapToLong(bucket -> buckets(bucket.size())).sum();
    long cells = pages.stream().mapToLong(DirectoryPage::cells).sum();
    return new Stats(size, 0, buckets, capacity, pages.size(), cells);
  }

  Accesses accesses() {
    return new Accesses(
        bucketAccesses.reads(),
        bucketAccesses.writes(),
        directoryAccesses.reads(),
        directoryAccesses.writes());
  }
}
