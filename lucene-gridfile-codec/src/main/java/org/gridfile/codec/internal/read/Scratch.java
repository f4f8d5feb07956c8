// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.read;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.gridfile.codec.internal.format.BitPacker;
import org.gridfile.codec.internal.format.DirectoryPage;
import org.gridfile.codec.internal.format.PackedBucket;

/**
 * The buffers of one search. Allocating them costs more than a small search does, so a few are kept
 * for the whole JVM: not per reader, which would cost heap, nor per thread, which would pin a
 * plugin's class loader.
 */
final class Scratch {
  /** Slots are this far apart so that two threads do not share a cache line. */
  private static final int STRIDE = 16;

  private static final int SLOTS =
      4 * Integer.highestOneBit(Runtime.getRuntime().availableProcessors());
  private static final AtomicReferenceArray<Scratch> POOL =
      new AtomicReferenceArray<>(SLOTS * STRIDE);

  final PackedBucket bucket = new PackedBucket();
  final ReadAhead readAhead = new ReadAhead();
  final DirectoryPage page = new DirectoryPage();
  final byte[] pageBytes = new byte[DirectoryPage.MAX_LENGTH + BitPacker.PADDING];

  private Scratch() {}

  static Scratch take() {
    Scratch scratch = POOL.getAndSet(slot(), null);
    return scratch != null ? scratch : new Scratch();
  }

  void giveBack() {
    bucket.release();
    page.release();
    POOL.setRelease(slot(), this);
  }

  private static int slot() {
    return (System.identityHashCode(Thread.currentThread()) & (SLOTS - 1)) * STRIDE;
  }
}
