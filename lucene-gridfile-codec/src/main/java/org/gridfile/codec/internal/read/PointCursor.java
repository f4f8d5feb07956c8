// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.read;

import java.io.IOException;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.codec.internal.format.DirectoryEntry;
import org.gridfile.codec.internal.format.Sums;
import org.gridfile.core.internal.Box;

/** One thread's way through a directory of points to its buckets. Close it when done. */
public interface PointCursor extends AutoCloseable {
  /** Receives open buckets, each valid until the next. */
  @FunctionalInterface
  interface BlockConsumer {
    void accept(Bucket bucket) throws IOException;
  }

  /** Is offered entries that lie wholly within a box, by their slots and numbers of points. */
  @FunctionalInterface
  interface Tally {
    /** Returns whether it has taken the entry. */
    boolean take(int slot, long points);
  }

  /** Returns the entry of the root page, which stands for all points. */
  DirectoryEntry root();

  /** Returns the most entries that a page has. */
  int maxChildren();

  /**
   * Returns the entries of a page that may hold a point in a box. They hold every such point
   * beneath the page, and the bounds of each intersect the box.
   */
  DirectoryEntry[] children(DirectoryEntry page, Box box) throws IOException;

  /** Does the same, but leaves out those that a tally takes. It need not be offered any. */
  default DirectoryEntry[] children(DirectoryEntry page, Box box, Tally tally) throws IOException {
    return children(page, box);
  }

  /** Returns the stored sums of one of a page's entries, or null if the directory has none. */
  default Sums sums(DirectoryEntry page, DirectoryEntry entry) throws IOException {
    return null;
  }

  /** Opens a bucket. The result is valid until the next call. */
  Bucket bucket(DirectoryEntry entry) throws IOException;

  /**
   * Passes on each bucket at or beneath some entries that may have a document below {@code
   * docLimit}, reading ahead for a consumer of their doc IDs. It can read nothing else.
   */
  void readDocs(DirectoryEntry[] entries, int count, int docLimit, BlockConsumer consumer)
      throws IOException;

  /** Returns whether it is of any use to {@link #announce} so many buckets. */
  default boolean heedsAnnouncing(int buckets) {
    return false;
  }

  /** Tells the operating system that some buckets, in file order, are about to be scanned. */
  default void announce(DirectoryEntry[] buckets) throws IOException {}

  /** Notes what it takes to scan a bucket with a box, for the next {@link #fetch}. */
  default void touch(DirectoryEntry bucket, Box box, boolean withDocs) throws IOException {}

  /** Loads what was touched into the processor's cache, all at once. */
  default void fetch() throws IOException {}

  @Override
  void close();
}
