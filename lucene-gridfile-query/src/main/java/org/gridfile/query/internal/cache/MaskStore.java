// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.cache;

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
 * Keeps masks within a number of bytes, evicting the least recently used and those of closed
 * segments. It also lends bytes to running searches. No entry, nor all loans together, may take
 * more than half, so that neither can empty it.
 */
public final class MaskStore {
  /** An entry of the map, with its key and its empty masks. */
  private static final long ENTRY_BYTES = 512;

  private static final int HISTORY = 1 << 12;

  private static volatile MaskStore defaultStore =
      new MaskStore(Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 20), Budget.NO_BREAKER);

  private final long maxBytes;
  private final LongConsumer breaker;
  private final Map<MaskKey, Masks> entries = new LinkedHashMap<>(16, 0.75f, true);
  private final Set<CacheKey> watched = new HashSet<>();

  /** Recent uses of keys: a key's hash in the high half, and its number of uses in the low. */
  private final long[] history = new long[HISTORY];

  private volatile long bytes;
  private long lent;

  /** The breaker is told of each change in bytes, and may refuse growth by throwing. */
  public MaskStore(long maxBytes, LongConsumer breaker) {
    this.maxBytes = maxBytes;
    this.breaker = breaker;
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

  /** Returns the bytes of the entries and the loans. */
  public long bytes() {
    return bytes;
  }

  public synchronized Masks get(MaskKey key) {
    return entries.get(key);
  }

  /** Counts a use of a key with a topic or null, and returns whether it has now had enough uses. */
  public synchronized boolean isUsedEnough(MaskKey key, Object topic, int uses) {
    int hash = 31 * key.hashCode() + Objects.hashCode(topic);
    int slot = (hash * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(HISTORY - 1);
    history[slot] = history[slot] >> 32 == hash ? history[slot] + 1 : (long) hash << 32 | 1;
    if ((int) history[slot] < uses) {
      return false;
    }
    // If the masks are evicted, their key needs as many uses again.
    history[slot] = 0;
    return true;
  }

  /** Returns the masks of a key, new if need be; or null if they would not fit. */
  public Masks admit(MaskKey key, CacheHelper owner, long expectedBytes) {
    Masks masks = get(key);
    if (masks != null || expectedBytes + ENTRY_BYTES > maxBytes / 2) {
      return masks;
    }
    long entryBytes = ENTRY_BYTES + (key.filter() == null ? 0 : QuerySize.of(key.filter()));
    boolean isNewOwner;
    synchronized (this) {
      masks = entries.computeIfAbsent(key, unused -> new Masks(this, key));
      if (masks.bytes == 0 && !reserve(masks, entryBytes)) {
        entries.remove(key);
        return null;
      }
      isNewOwner = watched.add(key.owner());
    }
    if (isNewOwner) {
      watch(owner);
    }
    return masks;
  }

  /** Runs outside the lock, since a closing reader calls in while it holds its own. */
  private void watch(CacheHelper owner) {
    try {
      owner.addClosedListener(this::drop);
    } catch (AlreadyClosedException e) {
      drop(owner.getKey());
      throw e;
    }
  }

  /** Lets masks grow, or with negative bytes shrink. Those that were evicted may do neither. */
  synchronized boolean reserve(Masks masks, long moreBytes) {
    // The look-up makes these masks the most recently used, so that all others are evicted first.
    if (entries.get(masks.key) != masks
        || masks.bytes + moreBytes > maxBytes / 2
        || !take(moreBytes)) {
      return false;
    }
    masks.bytes += moreBytes;
    return true;
  }

  synchronized boolean lend(long moreBytes) {
    if (lent + moreBytes > maxBytes / 2 || !take(moreBytes)) {
      return false;
    }
    lent += moreBytes;
    return true;
  }

  synchronized void takeBack(long loan) {
    lent -= loan;
    take(-loan);
  }

  private synchronized boolean take(long moreBytes) {
    for (Iterator<Masks> eldest = entries.values().iterator(); bytes + moreBytes > maxBytes; ) {
      take(-eldest.next().bytes);
      eldest.remove();
    }
    try {
      breaker.accept(moreBytes);
    } catch (RuntimeException refused) {
      // A search is right without these bytes, so a circuit breaker need not fail it.
      return false;
    }
    bytes = bytes + moreBytes;
    return true;
  }

  private synchronized void drop(CacheKey owner) {
    watched.remove(owner);
    dropIf(masks -> masks.key.owner() == owner);
  }

  public synchronized void clear() {
    dropIf(masks -> true);
    Arrays.fill(history, 0);
  }

  synchronized void dropIf(Predicate<Masks> unwanted) {
    for (Iterator<Masks> all = entries.values().iterator(); all.hasNext(); ) {
      Masks masks = all.next();
      if (unwanted.test(masks)) {
        take(-masks.bytes);
        all.remove();
      }
    }
  }
}
