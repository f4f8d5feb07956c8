// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.cache;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.RamUsageEstimator;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.codec.internal.format.DirectoryEntry;
import org.gridfile.core.internal.Box;

/**
 * What is known so far of the accepted points of one page or bucket. Threads fill it in without
 * locks, since each would write the same.
 */
public final class Mask {
  private static final long BYTES = RamUsageEstimator.shallowSizeOfInstance(Mask.class);
  private static final long SUMMARY_BYTES = RamUsageEstimator.shallowSizeOfInstance(Summary.class);

  /** Enough for a few zooms, with and without centroids. */
  static final int MAX_MEMOS = 12;

  /** Zero stands for unknown, so that a mask is valid however early another thread sees it. */
  private volatile long countPlusOne;

  /** A bucket's accepted points; null if unknown, or if the count says all or none. */
  private volatile long[] bits;

  private volatile Summary summary;
  private volatile Mask[] children;

  /** Copies of the children's counts plus one, side by side to save a cache miss for each. */
  private int[] childCounts;

  /** The newest first; null for none. */
  private volatile Memo[] memos;

  /** Returns the number of accepted points, or -1 if it is not known. */
  public long count() {
    return countPlusOne - 1;
  }

  public void setCount(long count) {
    countPlusOne = count + 1;
  }

  public Summary summary() {
    return summary;
  }

  /** Returns the bytes added. */
  public long setSummary(Summary summary) {
    this.summary = summary;
    setCount(summary.count());
    return SUMMARY_BYTES;
  }

  public Memo recall(Object topic) {
    Memo[] all = memos;
    for (int i = 0; all != null && i < all.length; i++) {
      if (all[i].topic().equals(topic)) {
        return all[i];
      }
    }
    return null;
  }

  /** Returns the bytes added, which may be negative. */
  public synchronized long remember(Memo memo) {
    if (recall(memo.topic()) != null) {
      return 0;
    }
    Memo[] old = memos == null ? new Memo[0] : memos;
    Memo[] all = new Memo[Math.min(MAX_MEMOS, old.length + 1)];
    all[0] = memo;
    System.arraycopy(old, 0, all, 1, all.length - 1);
    memos = all;
    long dropped = old.length == MAX_MEMOS ? old[MAX_MEMOS - 1].bytes() : 0;
    return memo.bytes() - dropped;
  }

  /** Returns the mask of one of a page's entries, or null if it has none yet. */
  public Mask child(int slot) {
    Mask[] all = children;
    return all == null ? null : all[slot];
  }

  /** Returns the number of accepted points of one of a page's entries, or -1 if it is not known. */
  public long countOf(int slot) {
    Mask[] all = children;
    if (all == null) {
      return -1;
    }
    int copy = childCounts[slot];
    if (copy > 0) {
      return copy - 1L;
    }
    long count = all[slot] == null ? -1 : all[slot].count();
    if (count >= 0 && count < Integer.MAX_VALUE) {
      childCounts[slot] = (int) count + 1;
    }
    return count;
  }

  /** Gives an entry a mask, unless another thread just has. Returns the bytes added. */
  public synchronized long addChild(int slot, int slots) {
    long bytes = 0;
    if (children == null) {
      childCounts = new int[slots];
      children = new Mask[slots];
      bytes += RamUsageEstimator.sizeOf(childCounts) + RamUsageEstimator.shallowSizeOf(children);
    }
    Mask[] all = children;
    if (all[slot] == null) {
      all[slot] = new Mask();
      bytes += BYTES;
    }
    return bytes;
  }

  /** Gives a page its count, if some entries are all of its own and each has one. */
  public void addUp(DirectoryEntry page, DirectoryEntry[] entries) {
    if (count() >= 0) {
      return;
    }
    long points = 0;
    long accepted = 0;
    for (DirectoryEntry entry : entries) {
      long count = countOf(entry.slot());
      if (count < 0) {
        return;
      }
      points += entry.count();
      accepted += count;
    }
    if (points == page.count()) {
      setCount(accepted);
    }
  }

  /** Selects the accepted points of its bucket, just opened, and returns whether they are known. */
  public boolean select(Bucket bucket) {
    long count = count();
    long[] known = bits;
    if (known != null || count == 0) {
      bucket.select(known != null ? known : new long[bucket.words()]);
      return true;
    }
    return count == bucket.count();
  }

  /** Notes the selected points of its bucket, which has so many in all. Returns the bytes added. */
  public long setSelected(Bucket bucket, long size) throws IOException {
    long bytes = 0;
    if (bucket.count() > 0 && bucket.count() < size) {
      bits = Arrays.copyOf(bucket.selectedIn(Box.ALL), bucket.words());
      bytes = RamUsageEstimator.sizeOf(bits);
    }
    setCount(bucket.count());
    return bytes;
  }
}
