// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.read;

import java.io.IOException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;
import org.gridfile.codec.internal.format.DirectoryEntry;
import org.gridfile.codec.internal.format.DirectoryPage;
import org.gridfile.codec.internal.format.DocIdBlock;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;

/**
 * Starts fetching the parts of several buckets that are about to be read, so that their waits
 * overlap: for the disk, by Lucene's prefetch; and for memory, by loading a byte from each cache
 * line, since Java has no prefetch instruction, or by copying their doc IDs one after another.
 */
final class ReadAhead {
  /** Buckets to touch at a time: few enough to stay in the first-level cache. */
  static final int BATCH = 24;

  private static final int CACHE_LINE = 64;

  /** Ranges closer than a disk page are prefetched as one. */
  private static final int MAX_GAP = 4096;

  /** Where the touched bytes go, so that the compiler cannot drop the loads. */
  @SuppressWarnings("UnusedVariable")
  private int touched;

  private final long[] lines = new long[256];
  private int noted;

  private final DocIdBlock[] docIds = new DocIdBlock[BATCH];

  /** Returns the block for one place in a batch. */
  DocIdBlock docIds(int place) {
    if (docIds[place] == null) {
      docIds[place] = new DocIdBlock();
    }
    return docIds[place];
  }

  /** Touching an input that is not a memory map would read the file twice. */
  static boolean isMapped(IndexInput input) {
    // Lucene's classes for maps are not public, and no method tells.
    String name = input.getClass().getName();
    return name.contains(".MemorySegmentIndexInput$") || name.contains(".ByteBufferIndexInput$");
  }

  /**
   * Tells the operating system of the buckets among some entries.
   *
   * @param withTops whether they will be scanned, or only their doc IDs read
   */
  static void prefetch(IndexInput data, DirectoryEntry[] entries, int count, boolean withTops)
      throws IOException {
    long start = 0;
    long end = 0;
    for (int i = 0; i < count; i++) {
      DirectoryEntry entry = entries[i];
      if (!entry.isPage()) {
        long next = Math.max(0, entry.pointer() - (withTops ? 2 * entry.count() : 0));
        if (next < start || next > end + MAX_GAP) {
          Prefetch.range(data, start, end);
          start = next;
        }
        end = entry.pointer() + entry.length();
      }
    }
    Prefetch.range(data, start, end);
  }

  /** Does the same for the doc IDs of some buckets of a page, given as bits. */
  static void prefetchDocs(IndexInput data, DirectoryPage page, long buckets) throws IOException {
    long start = 0;
    long end = 0;
    for (; buckets != 0; buckets &= buckets - 1) {
      int entry = Long.numberOfTrailingZeros(buckets);
      long next = page.pointer(entry);
      if (next < start || next > end + MAX_GAP) {
        Prefetch.range(data, start, end);
        start = next;
      }
      end = next + page.length(entry);
    }
    Prefetch.range(data, start, end);
  }

  /**
   * Notes for {@link #fetch} the tops of the axes on which a box cuts a bucket; and perhaps its
   * docs.
   */
  void touch(RandomAccessInput data, DirectoryEntry bucket, Box box, boolean withDocs)
      throws IOException {
    long from = bucket.pointer() - (box.cuts(bucket.bounds(), Axis.X) ? 2 : 1) * bucket.count();
    long to = bucket.pointer() - (box.cuts(bucket.bounds(), Axis.Y) ? 0 : bucket.count());
    touch(data, Math.max(0, from), to);
    if (withDocs) {
      touch(data, bucket.pointer(), bucket.pointer() + bucket.length());
    }
  }

  private void touch(RandomAccessInput data, long from, long to) throws IOException {
    for (long at = from; at < to; at += CACHE_LINE) {
      if (noted >= lines.length - 1) {
        fetch(data);
      }
      lines[noted++] = at;
    }
    // A range rarely starts on a line, and then ends on one more.
    if (from < to) {
      lines[noted++] = to - 1;
    }
  }

  /** Loads the lines noted so far, in a loop so short that many wait for memory at once. */
  void fetch(RandomAccessInput data) throws IOException {
    int count = noted;
    noted = 0;
    int sum = 0;
    for (int i = 0; i < count; i++) {
      sum += data.readByte(lines[i]);
    }
    touched = sum;
  }

  /** Forgets the lines of a search that failed before it fetched them. */
  void forget() {
    noted = 0;
  }
}
