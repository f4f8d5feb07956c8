// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.plan;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.IOUtils;

/**
 * Spreads a search's segments over the searcher's executor, and ends only after all workers have.
 */
public final class Workers<R> {
  /** One thread's part of a search. */
  @FunctionalInterface
  public interface Worker<R> {
    /**
     * Searches some segments.
     *
     * @param segments gives the next segment that no worker has taken, or null
     * @param timeout says when to give up; or null
     */
    R search(Supplier<LeafReaderContext> segments, QueryTimeout timeout) throws IOException;
  }

  private final IndexSearcher searcher;
  private final Worker<R> worker;
  private final AtomicInteger taken = new AtomicInteger();

  /** Each running worker holds a permit, so that taking all permits waits for them all. */
  private final Semaphore running = new Semaphore(Integer.MAX_VALUE);

  private final AtomicReference<Throwable> failure = new AtomicReference<>();

  private Workers(IndexSearcher searcher, Worker<R> worker) {
    this.searcher = searcher;
    this.worker = worker;
  }

  /** Returns the result of each worker. Without an executor, or on a small index, there is one. */
  public static <R> List<R> run(IndexSearcher searcher, Worker<R> worker) throws IOException {
    Workers<R> workers = new Workers<>(searcher, worker);
    int count = count(searcher);
    return count == 1
        ? List.of(worker.search(workers::nextSegment, searcher.getTimeout()))
        : workers.runAll(count);
  }

  /** Returns how many workers a search gets: one a slice, but each costs a result to merge. */
  public static int count(IndexSearcher searcher) {
    int slices = Math.min(searcher.getSlices().length, searcher.getLeafContexts().size());
    return slices <= 1
        ? 1
        : Math.min(slices, Math.max(2, Runtime.getRuntime().availableProcessors()));
  }

  private LeafReaderContext nextSegment() {
    List<LeafReaderContext> leaves = searcher.getLeafContexts();
    int next = taken.getAndIncrement();
    return next < leaves.size() ? leaves.get(next) : null;
  }

  private List<R> runAll(int count) throws IOException {
    List<R> results = null;
    try {
      results =
          searcher
              .getTaskExecutor()
              .invokeAll(Collections.<Callable<R>>nCopies(count, this::runOne));
    } catch (Throwable e) {
      // On an interrupt invokeAll returns at once, while its tasks run on.
      failure.compareAndSet(null, e);
      running.acquireUninterruptibly(Integer.MAX_VALUE);
      running.release(Integer.MAX_VALUE);
    }
    if (failure.get() != null) {
      throw IOUtils.rethrowAlways(failure.get());
    }
    return results;
  }

  /** Keeps the first failure, since the other workers then fail with a timeout. */
  private R runOne() {
    running.acquireUninterruptibly();
    try {
      return failure.get() == null ? worker.search(this::nextSegment, this::shouldExit) : null;
    } catch (Throwable e) {
      failure.compareAndSet(null, e);
      return null;
    } finally {
      running.release();
    }
  }

  private boolean shouldExit() {
    QueryTimeout timeout = searcher.getTimeout();
    return failure.get() != null || (timeout != null && timeout.shouldExit());
  }
}
