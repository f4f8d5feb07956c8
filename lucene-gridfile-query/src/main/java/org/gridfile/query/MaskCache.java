// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.util.Objects;
import java.util.function.LongConsumer;
import org.apache.lucene.util.Accountable;
import org.gridfile.query.internal.cache.MaskStore;

/**
 * Remembers which points of a segment are live and pass a filter, in the order of its grid, so that
 * a count, a nearest search, a heat map or tiles under the same deletions and filter need read no
 * doc ID. All searches use the {@linkplain #getDefault default} one. It is safe for many threads.
 *
 * <p>It drops the least recently used masks to stay within its size, and those of a segment when
 * that closes. Readers share masks only if they show the same fields and live documents, and the
 * searcher's query cache, if it has one, does not refuse the filter.
 */
public final class MaskCache implements Accountable {
  private static MaskCache defaultCache = new MaskCache(MaskStore.getDefault());

  final MaskStore store;

  private MaskCache(MaskStore store) {
    this.store = store;
  }

  /**
   * Makes a cache of at most so many bytes; with 0, it keeps nothing.
   *
   * @throws IllegalArgumentException if the size is negative
   */
  public MaskCache(long maxBytes) {
    this(maxBytes, bytes -> {});
  }

  /**
   * Makes a cache that tells a circuit breaker of each change in its bytes. If that throws on
   * growth, the masks are dropped and the search goes on.
   *
   * @throws IllegalArgumentException if the size is negative
   */
  public MaskCache(long maxBytes, LongConsumer memory) {
    this(new MaskStore(maxBytes, Objects.requireNonNull(memory, "memory must not be null")));
    if (maxBytes < 0) {
      throw new IllegalArgumentException("maxBytes is " + maxBytes + "; pass 0 to keep nothing");
    }
  }

  /**
   * Returns the cache in use. At first it has 64 MB, or a twentieth of the heap if that is less.
   */
  public static synchronized MaskCache getDefault() {
    return defaultCache;
  }

  /** Makes searches use another cache, and clears the one before. */
  public static synchronized void setDefault(MaskCache cache) {
    MaskStore.setDefault(Objects.requireNonNull(cache, "cache must not be null").store);
    if (cache != defaultCache) {
      defaultCache.clear();
      defaultCache = cache;
    }
  }

  /** Returns the most bytes that it keeps. */
  public long maxBytes() {
    return store.maxBytes();
  }

  @Override
  public long ramBytesUsed() {
    return store.bytes();
  }

  /** Drops all masks. */
  public void clear() {
    store.clear();
  }
}
