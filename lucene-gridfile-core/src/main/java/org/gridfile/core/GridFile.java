// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core;

import java.util.ConcurrentModificationException;

/**
 * A changing collection of two-dimensional points, each with an id, searched by exact match,
 * partial match and range.
 *
 * <p>Keys are {@code long}s, so encode other coordinates in a way that keeps their order. Any
 * number of points may share their keys, their id, or both. Searches report points in no particular
 * order.
 *
 * <p><b>Thread safety.</b> Any number of threads may search at once, or read {@link #size}, {@link
 * #stats} and {@link #accesses}. Every other method is an update, and must have the file to itself:
 * a {@link java.util.concurrent.locks.ReadWriteLock} is enough. A search whose consumer updates the
 * file throws {@link ConcurrentModificationException}; the update stands.
 */
public sealed interface GridFile permits DynamicGridFile, DynamicTwinGridFile {
  /**
   * Adds a point.
   *
   * @throws IllegalArgumentException if it is outside the {@linkplain GridFileConfig#withSpace data
   *     space}
   */
  void insert(long x, long y, long id);

  /** Removes one point with these keys and this id, and returns whether there was one. */
  boolean delete(long x, long y, long id);

  /**
   * Gives a point new keys. Returns false, and changes nothing, if there is no such point.
   *
   * @throws IllegalArgumentException if the new keys are outside the data space; the point stays
   */
  boolean move(long x, long y, long id, long newX, long newY);

  /** Returns whether there is a point with these keys and this id. */
  boolean contains(long x, long y, long id);

  /**
   * Reports the points in a box, whose bounds are inclusive and may reach outside the data space. A
   * minimum above its maximum matches nothing.
   */
  void range(long minX, long maxX, long minY, long maxY, PointConsumer consumer);

  /** Reports the points with these keys. */
  default void exactMatch(long x, long y, PointConsumer consumer) {
    range(x, x, y, y, consumer);
  }

  /** Reports the points with this x, whatever their y. */
  default void partialMatchX(long x, PointConsumer consumer) {
    range(x, x, Long.MIN_VALUE, Long.MAX_VALUE, consumer);
  }

  /** Reports the points with this y, whatever their x. */
  default void partialMatchY(long y, PointConsumer consumer) {
    range(Long.MIN_VALUE, Long.MAX_VALUE, y, y, consumer);
  }

  /** Returns the number of points. */
  long size();

  /** Measures the file, in time proportional to its buckets. This counts as no access. */
  Stats stats();

  /** Returns the page accesses since the file was made. */
  Accesses accesses();

  /** Receives the points that a search finds. */
  @FunctionalInterface
  interface PointConsumer {
    /** Receives one point. */
    void accept(long x, long y, long id);
  }

  /**
   * The size of a file, with both grids of a twin taken together.
   *
   * @param points all points
   * @param secondaryPoints those of them in the secondary grid
   * @param buckets all buckets, overflow buckets included; an empty region has none
   * @param bucketCapacity the points that one bucket can hold
   * @param directoryPages the pages below the root directory
   * @param directoryEntries the cells in those pages
   */
  record Stats(
      long points,
      long secondaryPoints,
      long buckets,
      int bucketCapacity,
      long directoryPages,
      long directoryEntries) {

    /** Returns the share of bucket space in use, from 0 to 1. It is 0 for an empty file. */
    public double utilization() {
      return buckets == 0 ? 0 : (double) points / (double) (buckets * bucketCapacity);
    }
  }

  /**
   * The pages that a file on disk would have read and written, which is the papers' measure of
   * cost.
   *
   * <p>The root directory is resident. An operation reads a page at most once and writes it at most
   * once. Each grid keeps its last directory page from one update to the next; a search starts with
   * none.
   *
   * @param bucketReads buckets read
   * @param bucketWrites buckets written
   * @param directoryReads directory pages read
   * @param directoryWrites directory pages written
   */
  record Accesses(long bucketReads, long bucketWrites, long directoryReads, long directoryWrites) {
    /** Returns the reads of buckets and directory pages together. */
    public long reads() {
      return bucketReads + directoryReads;
    }

    /** Returns the writes of buckets and directory pages together. */
    public long writes() {
      return bucketWrites + directoryWrites;
    }
  }
}
