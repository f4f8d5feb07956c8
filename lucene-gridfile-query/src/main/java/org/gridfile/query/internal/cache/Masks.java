// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.cache;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.lucene.util.FixedBitSet;

/** All that is cached of one segment's field under one filter and one set of deletions. */
public final class Masks {
  public final Mask root = new Mask();

  /** Nanoseconds that searches have spent seeking in the filter, while {@link #docs} is null. */
  public final AtomicLong seekNanos = new AtomicLong();

  /**
   * The accepted documents, once the filter has run in full. They serve the buckets not yet met.
   */
  public volatile FixedBitSet docs;

  final MaskKey key;

  /** Guarded by the store. */
  long bytes;

  private final MaskStore store;

  /** The topics that have come often enough to get memos, the newest first. */
  private volatile List<Object> topics = List.of();

  Masks(MaskStore store, MaskKey key) {
    this.store = store;
    this.key = key;
  }

  public boolean hasTopic(Object topic) {
    return topic != null && topics.contains(topic);
  }

  /** The oldest topic makes way, as its memos will. */
  public synchronized void addTopic(Object topic) {
    topics =
        Stream.concat(Stream.of(topic), topics.stream()).distinct().limit(Mask.MAX_MEMOS).toList();
  }

  /** Asks for room before the masks grow, and returns whether there is. */
  public boolean tryReserve(long moreBytes) {
    return store.reserve(this, moreBytes);
  }

  /**
   * Gives back what was reserved and not used. If more was used and cannot be had, evicts these.
   */
  public void settle(long unusedBytes) {
    if (unusedBytes != 0 && !tryReserve(-unusedBytes)) {
      store.dropIf(this::equals);
    }
  }
}
