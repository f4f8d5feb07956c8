// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.search;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import org.apache.lucene.search.Query;
import org.gridfile.plugins.internal.search.SearchStats.Outcome;
import org.gridfile.plugins.internal.search.ShardSearch.Option;
import org.gridfile.query.MaskCache;
import org.gridfile.query.internal.match.Rewriter;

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

  private static final String DOC_COUNT_FIELD = "_doc_count";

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
      for (Part part : Part.values()) {
        int pending = outcomes.size();
        outcomes.add(new Outcome(part, Reason.ERROR));
        List<Outcome> done =
            switch (part) {
              case QUERY -> takeQuery(search);
              case SORT -> takeSort(search);
              case CELLS -> takeCells(search);
            };
        outcomes.remove(pending);
        outcomes.addAll(done);
      }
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

  @SuppressWarnings("ReferenceEquality") // as in Query.rewrite, identity says "unchanged"
  private static List<Outcome> takeQuery(ShardSearch search) throws IOException {
    Query query = search.query();
    if (query == null) {
      return List.of(); // The request only asks for suggestions.
    }
    QueryRewriter rewriter = new QueryRewriter();
    search.describeQuery(rewriter);
    Query rewritten = rewriter.rewrite(query);
    // A count up to a limit is left as it is: a response shows where it stopped.
    if (search.has(Option.NO_HITS) && search.has(Option.EXACT_COUNT)) {
      rewritten = Rewriter.asRoot(rewritten);
    }
    if (rewritten == query) {
      return List.of();
    }
    Reason left = search.has(Option.EXPLAIN) ? Reason.EXPLAIN : null;
    if (left == null) {
      search.replaceQuery(rewritten);
    }
    return List.of(new Outcome(Part.QUERY, left));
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

  private static List<Outcome> takeCells(ShardSearch search) throws IOException {
    List<Outcome> outcomes = new ArrayList<>();
    Map<String, CellRequest> taken = new HashMap<>();
    for (Aggregation aggregation : search.aggregations()) {
      if (aggregation.isGrid()) {
        outcomes.add(new Outcome(Part.CELLS, plan(aggregation, search, taken)));
      }
      if (aggregation.hasGridBeneath()) {
        outcomes.add(new Outcome(Part.CELLS, Reason.NOT_TOP_LEVEL));
      }
    }
    if (!taken.isEmpty()) {
      search.replaceAggregations(taken);
    }
    return outcomes;
  }

  /** Adds a grid aggregation to those taken, or returns why not. */
  private static Reason plan(Aggregation grid, ShardSearch search, Map<String, CellRequest> taken) {
    String field = grid.field() == null ? null : search.pointField(grid.field());
    if (field == null) {
      return Reason.FIELD;
    } else if (search.has(Option.TIME_SERIES_ORDER)) {
      return Reason.TIME_SERIES;
    } else if (search.searcher().getLeafContexts().stream()
        .anyMatch(leaf -> leaf.reader().getFieldInfos().fieldInfo(DOC_COUNT_FIELD) != null)) {
      return Reason.DOC_COUNT;
    }
    CellRequest request = CellRequest.of(grid, field, search);
    if (request == null) {
      return Reason.PARAMETER;
    }
    taken.put(grid.name(), request);
    return null;
  }
}
