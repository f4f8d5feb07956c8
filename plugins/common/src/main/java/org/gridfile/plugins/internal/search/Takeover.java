// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.search;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.gridfile.plugins.internal.search.ShardSearch.Option;
import org.gridfile.query.MaskCache;

/**
 * Gives the grid those parts of a node's searches that it answers exactly as the host would. It
 * searches nothing itself, since the host's request cache may yet have the answer.
 */
public final class Takeover {
  /** The node setting that bounds the cache of masks. */
  public static final String CACHE_SETTING = "gridfile.cache.size";

  public static final String DEFAULT_CACHE_SIZE = "2%";

  /** The circuit breaker that the cache is charged to. */
  public static final String BREAKER = "gridfile";

  public static final String STATS_ACTION = "cluster:monitor/gridfile/stats";
  public static final String STATS_PATH = "/_gridfile/stats";

  private final SearchStats stats = new SearchStats();

  /**
   * Makes the node's cache.
   *
   * @param rise takes the bytes that the cache wants to add, and may refuse by throwing
   * @param fall takes the bytes that it has freed, as a negative number
   */
  public void startCache(long maxBytes, LongConsumer rise, LongConsumer fall) {
    MaskCache.setDefault(new MaskCache(maxBytes, bytes -> (bytes > 0 ? rise : fall).accept(bytes)));
  }

  /** Returns the node's statistics, as their JSON has them. */
  public Map<String, Object> stats() {
    Map<String, Object> all = stats.toMap();
    MaskCache cache = MaskCache.getDefault();
    all.put(
        "cache", Map.of("size_in_bytes", cache.ramBytesUsed(), "limit_in_bytes", cache.maxBytes()));
    return all;
  }

  /**
   * Changes the search. If this throws, the host logs it, and runs the parts that are left.
   *
   * @param afterSearch takes what must be run once the search has ended
   */
  public void apply(ShardSearch search, List<Step> steps, Consumer<Runnable> afterSearch) {
    List<Outcome> outcomes = new ArrayList<>();
    afterSearch.accept(() -> outcomes.forEach(stats::add));
    try {
      for (Step step : steps) {
        attempt(step, outcomes);
      }
      if (search.has(Option.PROFILE) && !outcomes.isEmpty()) {
        GridFileNote.add(search.searcher(), outcomes);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Adds a step's outcomes, or if it throws an error for each part that it decides. */
  private static void attempt(Step step, List<Outcome> outcomes) throws IOException {
    List<Outcome> done =
        step.parts().stream().map(part -> Outcome.left(part, Reason.ERROR)).toList();
    try {
      done = step.change().apply();
    } finally {
      outcomes.addAll(done);
    }
  }
}
