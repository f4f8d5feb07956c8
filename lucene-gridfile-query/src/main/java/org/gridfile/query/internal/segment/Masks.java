// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.segment;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.lucene.util.FixedBitSet;

/** All that is remembered of one segment's field under one filter and one set of deletions. */
public final class Masks {
  /** How far a walk may run ahead of what it has told the store. */
  static final long MAX_UNCHARGED_BYTES = 1 << 14;

  private final MaskStore store;
  public final MaskKey key;
  final Mask root = new Mask();

  /** Guarded by the store. */
  long bytes;

  /** The accepted documents, once the filter has run in full, for the buckets not yet met. */
  public volatile FixedBitSet docs;

  /** Nanoseconds spent for want of something that can be made once and kept here. */
  public final AtomicLong rent = new AtomicLong();

  /** Whether the field's doc values are its points, or null if that has not been checked. */
  public volatile Boolean docValuesAgree;

  /** The topics that have come often enough for memos to be made of them. */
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

  void charge(long moreBytes) {
    store.charge(this, moreBytes);
  }
}
