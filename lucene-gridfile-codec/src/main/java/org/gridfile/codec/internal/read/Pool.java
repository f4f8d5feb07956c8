// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.read;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;

/**
 * Buffers that cost more to allocate than a small search does. A few are kept for the whole JVM:
 * not per reader, which would cost heap, nor per thread, which would pin a plugin's class loader.
 */
public final class Pool<T> {
  /** Slots are this far apart so that two threads do not share a cache line. */
  private static final int STRIDE = 16;

  private static final int SLOTS =
      4 * Integer.highestOneBit(Runtime.getRuntime().availableProcessors());

  private final AtomicReferenceArray<T> slots = new AtomicReferenceArray<>(SLOTS * STRIDE);
  private final Supplier<T> factory;

  public Pool(Supplier<T> factory) {
    this.factory = factory;
  }

  /** Returns buffers that no one else holds. They need not be given back. */
  public T take() {
    T buffers = slots.getAndSet(slot(), null);
    return buffers != null ? buffers : factory.get();
  }

  /** The buffers must no longer refer to an index or a query. */
  public void giveBack(T buffers) {
    slots.setRelease(slot(), buffers);
  }

  @SuppressWarnings("deprecation") // threadId() needs Java 19
  private static int slot() {
    return ((int) Thread.currentThread().getId() & (SLOTS - 1)) * STRIDE;
  }
}
