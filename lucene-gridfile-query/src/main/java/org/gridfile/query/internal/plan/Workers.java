// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.plan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;

/** Spreads a search's segments over the searcher's executor. */
public final class Workers {
  /** Searches the segments that it takes from an iterator, which other workers may share. */
  @FunctionalInterface
  public interface Worker<R> {
    /** {@code segments} gives null when none is left. */
    R search(Supplier<LeafReaderContext> segments) throws IOException;
  }

  private Workers() {}

  /** Returns the result of each worker. Without an executor, or on a small index, there is one. */
  public static <R> List<R> run(IndexSearcher searcher, Worker<R> worker) throws IOException {
    List<LeafReaderContext> leaves = searcher.getLeafContexts();
    AtomicInteger taken = new AtomicInteger();
    Supplier<LeafReaderContext> segments =
        () -> {
          int next = taken.getAndIncrement();
          return next < leaves.size() ? leaves.get(next) : null;
        };
    int workers = count(searcher);
    if (workers == 1) {
      return List.of(worker.search(segments));
    }
    List<Callable<R>> tasks = new ArrayList<>();
    while (tasks.size() < workers) {
      tasks.add(() -> worker.search(segments));
    }
    return searcher.getTaskExecutor().invokeAll(tasks);
  }

  /** Returns how many workers a search gets: one a slice, but each costs a result to merge. */
  public static int count(IndexSearcher searcher) {
    int slices = Math.min(searcher.getSlices().length, searcher.getLeafContexts().size());
    return slices <= 1
        ? 1
        : Math.min(slices, Math.max(2, Runtime.getRuntime().availableProcessors()));
  }
}
