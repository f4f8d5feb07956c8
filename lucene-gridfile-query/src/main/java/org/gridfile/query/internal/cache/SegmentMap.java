// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.cache;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.lucene.index.IndexReader.CacheHelper;
import org.apache.lucene.index.IndexReader.CacheKey;

/**
 * Keeps small facts for as long as a segment lives, whatever the size of the cache. Keys and values
 * must not refer to the segment, which could then never be collected.
 */
public final class SegmentMap<K, V> {
  private final Map<CacheKey, Map<K, V>> segments =
      Collections.synchronizedMap(new WeakHashMap<>());
  private final Supplier<V> initial;

  public SegmentMap(Supplier<V> initial) {
    this.initial = initial;
  }

  /** Returns a segment's value for a key, and makes it at the first call. */
  public V get(CacheHelper core, K key) {
    return segments
        .computeIfAbsent(core.getKey(), unused -> new ConcurrentHashMap<>())
        .computeIfAbsent(key, unused -> initial.get());
  }
}
