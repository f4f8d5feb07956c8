// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.util.Objects;
import java.util.function.LongConsumer;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.Accountable;
import org.gridfile.query.internal.cache.MaskStore;
import org.gridfile.query.internal.cache.Tally;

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
  /**
   * What a cache holds, and what it has done since it was made.
   *
   * @param bytes the heap in use
   * @param hits how often the search of a segment has found its masks
   * @param misses how often it has looked for them in vain
   * @param evictions how often masks were dropped for want of room
   */
  public record Usage(long bytes, long hits, long misses, long evictions) {
    private static Usage of(Tally tally) {
      return new Usage(tally.bytes, tally.hits, tally.misses, tally.evictions);
    }
  }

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
    this(
        new MaskStore(
            checked(maxBytes), Objects.requireNonNull(memory, "memory must not be null")));
  }

  private static long checked(long maxBytes) {
    if (maxBytes < 0) {
      throw new IllegalArgumentException("maxBytes is " + maxBytes + "; pass 0 to keep nothing");
    }
    return maxBytes;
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

  /**
   * Changes the most bytes that it keeps, and evicts the masks that no longer fit.
   *
   * @throws IllegalArgumentException if the size is negative
   */
  public void resize(long maxBytes) {
    store.resize(checked(maxBytes));
  }

  /** Returns its figures. The bytes include those that running searches have borrowed. */
  public Usage usage() {
    return Usage.of(store.tally());
  }

  /** Returns the figures of the index in a directory. */
  public Usage usage(Directory index) {
    return Usage.of(store.tally(Objects.requireNonNull(index, "index must not be null")));
  }

  /** Drops the masks of the index in a directory. */
  public void clear(Directory index) {
    store.clear(Objects.requireNonNull(index, "index must not be null"));
  }

  /** Drops all masks. */
  public void clear() {
    store.clear();
  }
}
