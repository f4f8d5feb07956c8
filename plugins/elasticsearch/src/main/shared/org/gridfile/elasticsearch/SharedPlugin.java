// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.elasticsearch.cluster.service.ClusterService;
import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.common.io.stream.NamedWriteableRegistry;
import org.elasticsearch.common.settings.Setting;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.common.unit.ByteSizeValue;
import org.elasticsearch.common.util.concurrent.ThreadContext;
import org.elasticsearch.index.IndexModule;
import org.elasticsearch.index.shard.IndexEventListener;
import org.elasticsearch.index.shard.IndexShard;
import org.elasticsearch.index.shard.SearchOperationListener;
import org.elasticsearch.index.shard.ShardId;
import org.elasticsearch.indices.breaker.BreakerSettings;
import org.elasticsearch.plugins.CircuitBreakerPlugin;
import org.elasticsearch.plugins.NetworkPlugin;
import org.elasticsearch.plugins.Plugin;
import org.elasticsearch.plugins.SearchPlugin;
import org.elasticsearch.search.internal.AliasFilter;
import org.elasticsearch.search.internal.SearchContext;
import org.elasticsearch.search.internal.ShardSearchRequest;
import org.elasticsearch.transport.TransportInterceptor;
import org.gridfile.elasticsearch.rank.HostRanking;
import org.gridfile.plugins.internal.GridIndex;
import org.gridfile.plugins.internal.Match;
import org.gridfile.plugins.internal.aggregation.AggregatedSearch;
import org.gridfile.plugins.internal.aggregation.AggregationPlan;
import org.gridfile.plugins.internal.node.GridNode;
import org.gridfile.plugins.internal.node.LocalShard;
import org.gridfile.plugins.internal.rank.RankPlan;
import org.gridfile.plugins.internal.search.Outcome;
import org.gridfile.plugins.internal.search.SearchMode;
import org.gridfile.plugins.internal.search.Step;
import org.gridfile.plugins.internal.search.Takeover;

/** The settings, the cache's breaker, the takeover of searches and the queries of either plugin. */
@SuppressWarnings(
    "deprecation") // of NetworkPlugin, the only way to see _cache/clear on a data node
abstract class SharedPlugin extends Plugin
    implements SearchPlugin, CircuitBreakerPlugin, NetworkPlugin {
  static final Setting<Boolean> ENABLED =
      Setting.boolSetting(GridIndex.SETTING, false, Setting.Property.IndexScope);

  private static final Setting<SearchMode> SEARCH =
      new Setting<>(
          SearchMode.SETTING,
          settings -> ENABLED.get(settings).toString(),
          SearchMode::parse,
          Setting.Property.IndexScope,
          Setting.Property.Dynamic);

  private static final Setting<ByteSizeValue> CACHE_SIZE =
      Setting.memorySizeSetting(
          GridNode.CACHE_SETTING,
          GridNode.DEFAULT_CACHE_SIZE,
          Setting.Property.NodeScope,
          Setting.Property.Dynamic);

  /** No alias may have this name. */
  private static final String NO_ALIAS = "#gridfile";

  private final GridNode node = new GridNode();
  private long cacheBytes;

  abstract AggregatedSearch aggregations(SearchContext context);

  @Override
  public List<Setting<?>> getSettings() {
    return List.of(ENABLED, SEARCH, CACHE_SIZE);
  }

  /** The cache bounds itself, so its breaker only answers to the node's total. */
  @Override
  public BreakerSettings getCircuitBreaker(Settings settings) {
    cacheBytes = CACHE_SIZE.get(settings).getBytes();
    return new BreakerSettings(GridNode.BREAKER, -1, 1);
  }

  @Override
  public void setCircuitBreaker(CircuitBreaker breaker) {
    node.startCache(
        cacheBytes,
        bytes -> breaker.addEstimateBytesAndMaybeBreak(bytes, CACHE_SIZE.getKey()),
        breaker::addWithoutBreaking);
  }

  /** Starts to follow the cluster's settings, and returns what our actions need. */
  final GridNode start(ClusterService cluster) {
    cluster
        .getClusterSettings()
        .addSettingsUpdateConsumer(CACHE_SIZE, size -> node.resizeCache(size.getBytes()));
    return node;
  }

  @Override
  public List<TransportInterceptor> getTransportInterceptors(
      NamedWriteableRegistry readers, ThreadContext threads) {
    return List.of(new CacheClearing(node));
  }

  @Override
  public List<QuerySpec<?>> getQueries() {
    return List.of(
        new QuerySpec<>(
            GridFileQueryBuilder.NAME, GridFileQueryBuilder::new, GridFileQueryBuilder::parse),
        new QuerySpec<>(Match.NAME, GridMatchQueryBuilder::new, GridMatchQueryBuilder::parse));
  }

  /** Keeps track of an index's shards, and offers each of its searches to the takeover. */
  final void listenTo(IndexModule module) {
    module.addIndexEventListener(
        new IndexEventListener() {
          @Override
          public void afterIndexShardCreated(IndexShard shard) {
            ShardId id = shard.shardId();
            node.addShard(
                id,
                new LocalShard(
                    id.getIndexName(),
                    id.id(),
                    shard.store().directory(),
                    () -> shard.routingEntry().active()));
          }

          @Override
          public void beforeIndexShardClosed(ShardId id, IndexShard shard, Settings settings) {
            node.removeShard(id);
          }
        });
    module.addSearchOperationListener(
        new SearchOperationListener() {
          @Override
          public void onPreQueryPhase(SearchContext context) {
            if (HostApi.isQueryPhase(context)) {
              offer(context);
            }
          }
        });
  }

  private void offer(SearchContext context) {
    HostRanking search = new HostRanking(context);
    if (!context.indexShard().indexSettings().getValue(SEARCH).takes(context.groupStats())) {
      RankPlan.applyToGridQueries(search);
      return;
    }
    markCacheKey(context);
    List<Step> steps = new ArrayList<>(RankPlan.steps(search));
    steps.add(AggregationPlan.step(aggregations(context)));
    List<Outcome> outcomes = new ArrayList<>();
    context.addReleasable(() -> node.count(context.indexShard().shardId(), outcomes));
    Takeover.apply(search, steps, outcomes);
  }

  /**
   * Keeps our answers apart from the host's in the request cache, whenever the setting changes. The
   * names of a request's aliases are in that cache's key, and a shard reads them for nothing else.
   */
  private static void markCacheKey(SearchContext context) {
    ShardSearchRequest request = context.request();
    AliasFilter host = request.getAliasFilter();
    String[] names = Arrays.copyOf(host.getAliases(), host.getAliases().length + 1);
    names[names.length - 1] = NO_ALIAS;
    context.addReleasable(() -> request.setAliasFilter(host));
    request.setAliasFilter(HostApi.aliasFilter(host.getQueryBuilder(), names));
  }
}
