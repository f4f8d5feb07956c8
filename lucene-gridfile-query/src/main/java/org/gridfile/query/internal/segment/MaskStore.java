// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.segment;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import org.apache.lucene.index.IndexReader.CacheHelper;
import org.apache.lucene.index.IndexReader.CacheKey;
import org.apache.lucene.store.AlreadyClosedException;

/**
 * Keeps masks within a number of bytes, dropping the least recently used and those of closed
 * segments.
 */
public final class MaskStore {
  /** An entry of the map, its key and its empty masks. */
  private static final long ENTRY_BYTES = 512;

  private static final int HISTORY = 1 << 12;

  private static volatile MaskStore defaultStore =
      new MaskStore(Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 20), bytes -> {});

  private final long maxBytes;
  private final LongConsumer memory;
  private final Map<MaskKey, Masks> entries = new LinkedHashMap<>(16, 0.75f, true);
  private final Set<CacheKey> watched = new HashSet<>();

  /** Keys that were asked for and not admitted: a hash in the high half, and how often. */
  private final long[] history = new long[HISTORY];

  private volatile long bytes;

  /** {@code memory} is told of each change in bytes, and may refuse growth by throwing. */
  public MaskStore(long maxBytes, LongConsumer memory) {
    this.maxBytes = maxBytes;
    this.memory = memory;
  }

  public static MaskStore getDefault() {
    return defaultStore;
  }

  public static void setDefault(MaskStore store) {
    defaultStore = store;
  }

  public long maxBytes() {
    return maxBytes;
  }

  public long bytes() {
    return bytes;
  }

  public synchronized Masks get(MaskKey key) {
    return entries.get(key);
  }

  /** Counts a use of a key and a topic or null, and returns whether that makes enough. */
  public synchronized boolean isUsedEnough(MaskKey key, Object topic, int uses) {
    int hash = 31 * key.hashCode() + Objects.hashCode(topic);
    int slot = slot(hash);
    history[slot] = history[slot] >> 32 == hash ? history[slot] + 1 : (long) hash << 32 | 1;
    if ((int) history[slot] < uses) {
      return false;
    }
    // Masks that are dropped have to earn their place again.
    history[slot] = 0;
    return true;
  }

  private static int slot(int hash) {
    return (hash * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(HISTORY - 1);
  }

  /** Returns the masks of a key, new if need be; or null if there is no room for them. */
  public Masks admit(MaskKey key, CacheHelper owner, long expectedBytes) {
    long keyBytes = key.filter() == null ? 0 : QuerySize.of(key.filter());
    if (expectedBytes + ENTRY_BYTES + keyBytes > maxBytes) {
      return null;
    }

    Masks masks;
    boolean isNewOwner;
    synchronized (this) {
      masks = entries.get(key);
      if (masks != null) {
        return masks;
      }
      masks = new Masks(this, key);
      entries.put(key, masks);
      charge(masks, ENTRY_BYTES + keyBytes);
      if (masks.bytes == 0) {
        return null;
      }
      isNewOwner = watched.add(key.owner());
    }
    if (isNewOwner) {
      watch(owner);
    }
    return masks;
  }

  /** Outside the lock, since a closing reader calls in while it holds its own. */
  private void watch(CacheHelper owner) {
    try {
      owner.addClosedListener(this::drop);
    } catch (AlreadyClosedException e) {
      drop(owner.getKey());
      throw e;
    }
  }

  /** Counts the growth of masks. Those that were dropped are garbage once their searches end. */
  synchronized void charge(Masks masks, long moreBytes) {
    if (entries.get(masks.key) != masks) {
      return;
    }
    // These masks are now the most recently used, so they go last.
    for (Iterator<Masks> eldest = entries.values().iterator();
        bytes + moreBytes > maxBytes && eldest.hasNext(); ) {
      release(eldest.next());
      eldest.remove();
    }
    if (entries.isEmpty()) {
      return;
    }
    try {
      memory.accept(moreBytes);
    } catch (RuntimeException refused) {
      // A search is right without masks, so a circuit breaker need not fail it.
      release(entries.remove(masks.key));
      return;
    }
    masks.bytes += moreBytes;
    bytes = bytes + moreBytes;
  }

  private synchronized void drop(CacheKey owner) {
    watched.remove(owner);
    dropIf(masks -> masks.key.owner() == owner);
  }

  public synchronized void clear() {
    dropIf(masks -> true);
    Arrays.fill(history, 0);
  }

  private synchronized void dropIf(Predicate<Masks> unwanted) {
    for (Iterator<Masks> all = entries.values().iterator(); all.hasNext(); ) {
      Masks masks = all.next();
      if (unwanted.test(masks)) {
        release(masks);
        all.remove();
      }
    }
  }

  private synchronized void release(Masks masks) {
    bytes = bytes - masks.bytes;
    memory.accept(-masks.bytes);
    masks.bytes = 0;
  }
}
