// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.cache;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import org.apache.lucene.index.IndexReader.CacheHelper;
import org.apache.lucene.index.IndexReader.CacheKey;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;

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

  private volatile long maxBytes;
  private final LongConsumer breaker;
  private final Map<MaskKey, Masks> entries = new LinkedHashMap<>(16, 0.75f, true);
  private final Set<CacheKey> watched = new HashSet<>();

  /** Recent uses of keys: a key's hash in the high half, and its number of uses in the low. */
  private final long[] history = new long[HISTORY];

  /** Its bytes include the loans. */
  private final Tally total = new Tally();

  private final Map<Directory, Tally> byIndex = new WeakHashMap<>();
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
  public synchronized long bytes() {
    return total.bytes;
  }

  public synchronized Tally tally() {
    return total.copy();
  }

  public synchronized Tally tally(Directory index) {
    return byIndex.getOrDefault(FilterDirectory.unwrap(index), new Tally()).copy();
  }

  private void count(MaskKey key, Consumer<Tally> change) {
    change.accept(total);
    change.accept(byIndex.computeIfAbsent(key.index(), unused -> new Tally()));
  }

  /** Changes the size. Loans that no longer fit stay until their searches end. */
  public synchronized void resize(long newMaxBytes) {
    maxBytes = newMaxBytes;
    List.copyOf(entries.values()).stream()
        .filter(masks -> masks.bytes > maxBytes / 2)
        .forEach(this::evict);
    makeRoom(0);
  }

  /** Returns the masks of a key or null, and counts a hit or a miss. */
  public synchronized Masks get(MaskKey key) {
    Masks masks = entries.get(key);
    count(key, masks == null ? tally -> tally.misses++ : tally -> tally.hits++);
    return masks;
  }

  /** Counts a hit or a miss, and then admits the key. */
  public Masks getOrAdmit(MaskKey key, CacheHelper owner) {
    Masks masks = get(key);
    return masks != null ? masks : admit(key, owner, 0);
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
    Masks masks;
    synchronized (this) {
      masks = entries.get(key);
    }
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
        || (moreBytes > 0 && masks.bytes + moreBytes > Math.min(maxBytes / 2, maxBytes - lent))
        || !take(moreBytes)) {
      return false;
    }
    masks.bytes += moreBytes;
    count(masks.key, tally -> tally.bytes += moreBytes);
    return true;
  }

  synchronized boolean lend(long moreBytes) {
    if (lent + moreBytes > maxBytes / 2 || !take(moreBytes)) {
      return false;
    }
    lent += moreBytes;
    total.bytes += moreBytes;
    return true;
  }

  synchronized void takeBack(long loan) {
    lent -= loan;
    total.bytes -= loan;
    take(-loan);
  }

  /** Makes room, and returns whether the breaker accepts the bytes. */
  private boolean take(long moreBytes) {
    if (moreBytes > 0) {
      makeRoom(moreBytes);
    }
    try {
      breaker.accept(moreBytes);
    } catch (RuntimeException refused) {
      // A search is right without these bytes, so a circuit breaker need not fail it.
      return false;
    }
    return true;
  }

  private void makeRoom(long moreBytes) {
    while (total.bytes + moreBytes > maxBytes && !entries.isEmpty()) {
      evict(entries.values().iterator().next());
    }
  }

  private void evict(Masks masks) {
    count(masks.key, tally -> tally.evictions++);
    remove(masks);
  }

  private void remove(Masks masks) {
    entries.remove(masks.key);
    count(masks.key, tally -> tally.bytes -= masks.bytes);
    take(-masks.bytes);
  }

  private synchronized void drop(CacheKey owner) {
    watched.remove(owner);
    dropIf(masks -> masks.key.owner() == owner);
  }

  public synchronized void clear() {
    dropIf(masks -> true);
    Arrays.fill(history, 0);
  }

  /**
   * Drops the masks of one index. The uses of its keys cannot be told from the others', and stay.
   */
  @SuppressWarnings("ReferenceEquality") // a directory equals only itself
  public void clear(Directory index) {
    Directory unwrapped = FilterDirectory.unwrap(index);
    dropIf(masks -> masks.key.index() == unwrapped);
  }

  synchronized void dropIf(Predicate<Masks> unwanted) {
    entries.values().stream().filter(unwanted).toList().forEach(this::remove);
  }
}
