// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.cache;

import java.util.function.LongConsumer;

/**
 * The heap that one thread of a search may take. Whatever grows with the data or the request is
 * asked for here before it is allocated; buffers of a small, fixed size are not.
 *
 * <p>What the answer needs is <em>reserved</em> from the caller's circuit breaker, which may end
 * the search. What only makes the search faster is <em>borrowed</em> from the cache, and if that is
 * refused the search goes on without it.
 */
public final class Budget implements AutoCloseable {
  /** The circuit breaker of a caller that has none. */
  public static final LongConsumer NO_BREAKER = bytes -> {};

  private final LongConsumer breaker;
  private final MaskStore lender;
  private long reserved;
  private long borrowed;

  /**
   * The breaker is told of each change in the reserved bytes, and may refuse growth by throwing.
   */
  public Budget(LongConsumer breaker, MaskStore lender) {
    this.breaker = breaker;
    this.lender = lender;
  }

  /** Returns an empty budget on the same breaker and cache, for bytes that are freed sooner. */
  public Budget another() {
    return new Budget(breaker, lender);
  }

  /** Reserves some bytes, or with a negative number frees them. */
  public void reserve(long bytes) {
    if (bytes != 0) {
      breaker.accept(bytes);
      reserved += bytes;
    }
  }

  /** Borrows some bytes, and returns whether it could. */
  public boolean tryBorrow(long bytes) {
    boolean lent = lender.lend(bytes);
    borrowed += lent ? bytes : 0;
    return lent;
  }

  /** Takes bytes for a speed-up that the search has come to depend on. */
  public void borrowOrReserve(long bytes) {
    if (!tryBorrow(bytes)) {
      reserve(bytes);
    }
  }

  /** Gives back all bytes. The budget can be used again. */
  @Override
  public void close() {
    if (borrowed != 0) {
      lender.takeBack(borrowed);
      borrowed = 0;
    }
    reserve(-reserved);
  }
}
