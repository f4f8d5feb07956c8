// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.search;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.search.Query;
import org.gridfile.plugins.internal.search.SearchStats.Outcome;
import org.gridfile.plugins.internal.search.ShardSearch.Option;
import org.gridfile.query.MaskCache;
import org.gridfile.query.host.HostQueries;

/**
 * Gives the grid those parts of a node's searches that it answers exactly as the host would. It
 * searches nothing itself, since the host's request cache may yet have the answer.
 */
public final class Takeover {
  /** The index setting that turns this on. */
  public static final String SETTING = "index.gridfile.search";

  /** The node setting that bounds the cache of masks. */
  public static final String CACHE_SETTING = "gridfile.cache.size";

  public static final String DEFAULT_CACHE_SIZE = "2%";

  /** The circuit breaker that the cache is charged to. */
  public static final String BREAKER = "gridfile";

  public static final String STATS_ACTION = "cluster:monitor/gridfile/stats";
  public static final String STATS_PATH = "/_gridfile/stats";

  /** Changes a search in one respect, and says what became of it. */
  private interface Step {
    List<Outcome> apply(ShardSearch search) throws IOException;
  }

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

  /** Changes the search. If this throws, the host logs it, and runs the parts that are left. */
  public void apply(ShardSearch search) {
    List<Outcome> outcomes = new ArrayList<>();
    try {
      attempt(Takeover::takeQuery, search, outcomes, Part.QUERY);
      attempt(Takeover::takeSort, search, outcomes, Part.SORT);
      attempt(AggregationPlan::apply, search, outcomes, Part.CELLS, Part.ZONES);
      if (search.has(Option.PROFILE) && !outcomes.isEmpty()) {
        String note = outcomes.stream().map(Outcome::toString).collect(Collectors.joining("; "));
        GridFileNote.add(search.searcher(), note);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      outcomes.forEach(stats::add);
    }
  }

  /**
   * Takes nothing over, but lets the grid queries that a request names count as fast as they can.
   */
  @SuppressWarnings("ReferenceEquality") // as in Query.rewrite, identity says "unchanged"
  public static void applyToGridQueries(ShardSearch search) {
    Query query = search.query();
    Query counting = query == null ? null : forCounting(query, search);
    try {
      if (counting != query) {
        search.replaceQuery(counting);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Adds a step's outcomes, or if it throws an error for each part that it decides. */
  private static void attempt(Step step, ShardSearch search, List<Outcome> outcomes, Part... parts)
      throws IOException {
    List<Outcome> done = Stream.of(parts).map(part -> new Outcome(part, Reason.ERROR)).toList();
    try {
      done = step.apply(search);
    } finally {
      outcomes.addAll(done);
    }
  }

  @SuppressWarnings("ReferenceEquality") // as in Query.rewrite, identity says "unchanged"
  private static List<Outcome> takeQuery(ShardSearch search) throws IOException {
    Query query = search.query();
    if (query == null) {
      return List.of(); // The request only asks for suggestions.
    }
    QueryRewriter rewriter = new QueryRewriter();
    search.describeQuery(rewriter);
    Query rewritten = forCounting(rewriter.rewrite(query), search);
    if (rewritten == query) {
      return List.of();
    }
    Reason left = whyNotQuery(search);
    if (left == null) {
      search.replaceQuery(rewritten);
    }
    return List.of(new Outcome(Part.QUERY, left));
  }

  private static Reason whyNotQuery(ShardSearch search) {
    if (search.has(Option.EXPLAIN)) {
      return Reason.EXPLAIN;
    }
    // The total then shows which segments a query could count whole, without being stopped.
    return search.has(Option.NO_HITS) && search.has(Option.TERMINATE_AFTER)
        ? Reason.TERMINATE_AFTER
        : null;
  }

  /** A count up to a limit is left as it is: a response shows where it stopped. */
  private static Query forCounting(Query query, ShardSearch search) {
    boolean counts =
        search.has(Option.NO_HITS)
            && search.has(Option.EXACT_COUNT)
            && !search.has(Option.TERMINATE_AFTER);
    return counts ? HostQueries.asRoot(query) : query;
  }

  private static List<Outcome> takeSort(ShardSearch search) {
    DistanceSort sort = search.distanceSort();
    if (sort == null || search.has(Option.NO_HITS)) {
      return List.of();
    }
    Reason left = whyNot(sort, search);
    if (left == null) {
      search.replaceSort(sort::withSkipping);
    }
    return List.of(new Outcome(Part.SORT, left));
  }

  private static Reason whyNot(DistanceSort sort, ShardSearch search) {
    // For an alias of a field, the hosts' sort in meters finds no points at all.
    if (!sort.field().equals(search.pointField(sort.field()))) {
      return Reason.FIELD;
    } else if (!sort.canSkip()) {
      return Reason.PARAMETER;
    } else if (search.has(Option.SCROLL)) {
      return Reason.SCROLL;
    } else if (search.has(Option.COLLAPSE)) {
      return Reason.COLLAPSE;
    }
    return search.has(Option.TERMINATE_AFTER) ? Reason.TERMINATE_AFTER : null;
  }
}
