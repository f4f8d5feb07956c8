// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.node;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import org.gridfile.plugins.internal.search.Outcome;
import org.gridfile.plugins.internal.search.SearchStats;
import org.gridfile.query.MaskCache;

/** What the plugin keeps for a node: its cache, its shards and its statistics. */
public final class GridNode {
  /** The cluster setting that bounds the cache of masks. */
  public static final String CACHE_SETTING = "gridfile.cache.size";

  public static final String DEFAULT_CACHE_SIZE = "2%";

  /** The circuit breaker that the cache is charged to. */
  public static final String BREAKER = "gridfile";

  public static final String STATS_ACTION = "cluster:monitor/gridfile/stats";
  public static final String STATS_PATH = "/_gridfile/stats";

  private final SearchStats searches = new SearchStats();

  /** The keys are the host's IDs of shards. */
  private final Map<Object, LocalShard> shards = new ConcurrentHashMap<>();

  /**
   * Makes the node's cache.
   *
   * @param rise takes the bytes that the cache wants to add, and may refuse by throwing
   * @param fall takes the bytes that it has freed, as a negative number
   */
  public void startCache(long maxBytes, LongConsumer rise, LongConsumer fall) {
    MaskCache.setDefault(new MaskCache(maxBytes, bytes -> (bytes > 0 ? rise : fall).accept(bytes)));
  }

  public void resizeCache(long maxBytes) {
    MaskCache.getDefault().resize(maxBytes);
  }

  public void clearCache(Object shardId) {
    LocalShard shard = shards.get(shardId);
    if (shard != null) {
      MaskCache.getDefault().clear(shard.directory());
    }
  }

  public void addShard(Object shardId, LocalShard shard) {
    shards.put(shardId, shard);
  }

  public void removeShard(Object shardId) {
    shards.remove(shardId);
  }

  public Collection<LocalShard> shards() {
    return List.copyOf(shards.values());
  }

  /** Counts the outcomes of a shard's search, which must have ended. */
  public void count(Object shardId, List<Outcome> outcomes) {
    outcomes.forEach(searches::add);
    LocalShard shard = shards.get(shardId);
    if (shard != null) {
      outcomes.forEach(shard.searches()::add);
    }
  }

  /** Returns the node's statistics, as their JSON has them. */
  public Map<String, Object> stats() {
    MaskCache cache = MaskCache.getDefault();
    Map<String, Object> ofCache = figures(List.of(cache.usage()));
    ofCache.put("limit_in_bytes", cache.maxBytes());
    Map<String, Object> all = searches.toMap();
    all.put("cache", ofCache);
    all.put("indices", byIndex(cache));
    return all;
  }

  /** Leaves out the indices that have nothing to show, of which a node may hold thousands. */
  private Map<String, Object> byIndex(MaskCache cache) {
    Map<String, Object> indices = new TreeMap<>();
    Map<String, Object> idle = figures(List.of(), cache);
    shards().stream()
        .collect(Collectors.groupingBy(LocalShard::index))
        .forEach((index, ofIndex) -> indices.put(index, figures(ofIndex, cache)));
    indices.values().removeIf(idle::equals);
    return indices;
  }

  private static Map<String, Object> figures(List<LocalShard> ofIndex, MaskCache cache) {
    SearchStats sum = new SearchStats();
    ofIndex.forEach(shard -> sum.add(shard.searches()));
    Map<String, Object> all = sum.toMap();
    all.put(
        "cache", figures(ofIndex.stream().map(shard -> cache.usage(shard.directory())).toList()));
    return all;
  }

  private static Map<String, Object> figures(List<MaskCache.Usage> parts) {
    Map<String, Object> sums = new TreeMap<>();
    sums.put("size_in_bytes", parts.stream().mapToLong(MaskCache.Usage::bytes).sum());
    sums.put("hit_count", parts.stream().mapToLong(MaskCache.Usage::hits).sum());
    sums.put("miss_count", parts.stream().mapToLong(MaskCache.Usage::misses).sum());
    sums.put("evictions", parts.stream().mapToLong(MaskCache.Usage::evictions).sum());
    return sums;
  }
}
