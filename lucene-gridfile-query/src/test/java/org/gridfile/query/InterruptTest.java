// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A call on an executor ends after its workers do, however it ends. */
class InterruptTest {
  @Test
  @Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void anInterruptedSearchWaitsForItsWorkersAndGivesBackItsBytes() throws Exception {
    Random random = new Random(1);
    ExecutorService executor = Executors.newSingleThreadExecutor();
    try (TestIndex index =
        TestIndex.of(
            TestIndex.Layout.GRIDS_AND_TREES,
            TestIndex.LAT_LON,
            4_000,
            () -> Places.onGlobe(random))) {
      IndexSearcher searcher =
          new IndexSearcher(index.reader, executor) {
            @Override
            protected LeafSlice[] slices(List<LeafReaderContext> leaves) {
              return LineSlices.finest(leaves);
            }
          };
      Thread caller = Thread.currentThread();
      Semaphore workerStarted = new Semaphore(0);
      AtomicBoolean ended = new AtomicBoolean();
      AtomicBoolean ranAfterTheEnd = new AtomicBoolean();
      AtomicBoolean interrupted = new AtomicBoolean();
      AtomicLong held = new AtomicLong();
      LongConsumer memory =
          bytes -> {
            if (Thread.currentThread().equals(caller)) {
              // Or else the caller might take all segments itself.
              workerStarted.acquireUninterruptibly();
              workerStarted.release();
            } else if (!interrupted.getAndSet(true)) {
              workerStarted.release();
              // The caller runs tasks too, and only a wait for ours can be interrupted.
              awaitWaiting(caller, "FutureTask.get", ended);
              caller.interrupt();
              awaitWaiting(caller, "Semaphore", ended);
            }
            ranAfterTheEnd.compareAndSet(false, ended.get());
            held.addAndGet(bytes);
          };
      TileSearch search = TileSearch.of(TestIndex.FIELD, TileGrid.webMercator(20)).memory(memory);
      // With assertions on, Lucene reports the running task and not the interrupt.
      assertThrows(Throwable.class, () -> search.search(searcher));
      ended.set(true);
      executor.submit(() -> {}).get();
      assertFalse(ranAfterTheEnd.get());
      assertEquals(0, held.get());
    } finally {
      executor.shutdown();
    }
  }

  /** Returns once a thread is blocked in a class or method, or the search has ended. */
  private static void awaitWaiting(Thread thread, String frame, AtomicBoolean ended) {
    while (!ended.get()
        && !(thread.getState() == Thread.State.WAITING
            && Arrays.toString(thread.getStackTrace()).contains(frame))) {
      Thread.onSpinWait();
    }
  }
}
