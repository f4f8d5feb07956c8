// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.common.settings.Setting;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.common.unit.ByteSizeValue;
import org.elasticsearch.index.IndexModule;
import org.elasticsearch.index.IndexSettings;
import org.elasticsearch.index.IndexVersions;
import org.elasticsearch.index.engine.EngineFactory;
import org.elasticsearch.index.shard.SearchOperationListener;
import org.elasticsearch.indices.breaker.BreakerSettings;
import org.elasticsearch.logging.LogManager;
import org.elasticsearch.logging.Logger;
import org.elasticsearch.plugins.CircuitBreakerPlugin;
import org.elasticsearch.plugins.EnginePlugin;
import org.elasticsearch.plugins.Plugin;
import org.elasticsearch.plugins.SearchPlugin;
import org.elasticsearch.search.internal.SearchContext;
import org.elasticsearch.snapshots.SearchableSnapshotsSettings;
import org.gridfile.plugins.internal.ArchivedSettings;
import org.gridfile.plugins.internal.GridIndex;
import org.gridfile.plugins.internal.Match;
import org.gridfile.plugins.internal.search.Takeover;

/** Adds grid segments, the takeover of searches, and the grid queries to Elasticsearch. */
public final class GridFilePlugin extends Plugin
    implements EnginePlugin, SearchPlugin, CircuitBreakerPlugin, Line.Actions {
  private static final Logger LOGGER = LogManager.getLogger(GridFilePlugin.class);

  private static final Setting<Boolean> ENABLED =
      Setting.boolSetting(GridIndex.SETTING, false, Setting.Property.IndexScope);

  private static final Setting<Boolean> SEARCH =
      Setting.boolSetting(
          Takeover.SETTING, ENABLED, Setting.Property.IndexScope, Setting.Property.Dynamic);

  private static final Setting<ByteSizeValue> CACHE_SIZE =
      Setting.memorySizeSetting(
          Takeover.CACHE_SETTING, Takeover.DEFAULT_CACHE_SIZE, Setting.Property.NodeScope);

  private static final String FOLLOWER = "index.xpack.ccr.following_index";

  private final ArchivedSettings archived = new ArchivedSettings();
  private final Takeover takeover = new Takeover();
  private long cacheBytes;

  /** Called by Elasticsearch. */
  public GridFilePlugin() {}

  @Override
  public List<Setting<?>> getSettings() {
    return List.of(ENABLED, SEARCH, CACHE_SIZE);
  }

  @Override
  public Collection<?> createComponents(PluginServices services) {
    return List.of(takeover);
  }

  /** The cache bounds itself, so its breaker only answers to the node's total. */
  @Override
  public BreakerSettings getCircuitBreaker(Settings settings) {
    cacheBytes = CACHE_SIZE.get(settings).getBytes();
    return new BreakerSettings(Takeover.BREAKER, -1, 1);
  }

  @Override
  public void setCircuitBreaker(CircuitBreaker breaker) {
    takeover.startCache(
        cacheBytes,
        bytes -> breaker.addEstimateBytesAndMaybeBreak(bytes, CACHE_SIZE.getKey()),
        breaker::addWithoutBreaking);
  }

  @Override
  public void onIndexModule(IndexModule module) {
    GridIndex.checkCodecSetting(module.getSettings().get("index.codec"));
    module.addSearchOperationListener(
        new SearchOperationListener() {
          @Override
          public void onPreQueryPhase(SearchContext context) {
            HostSearch search = new HostSearch(context);
            if (context.indexShard().indexSettings().getValue(SEARCH)) {
              takeover.apply(search);
            } else {
              Takeover.applyToGridQueries(search);
            }
          }
        });
  }

  /**
   * Only one plugin may claim an index. Followers and mounted snapshots inherit the setting from
   * their source, so they must be left to their own engines and not refused.
   */
  @Override
  public Optional<EngineFactory> getEngineFactory(IndexSettings index) {
    Settings settings = index.getSettings();
    archived.warning(index.getIndex().getName(), settings.keySet()).ifPresent(LOGGER::warn);
    if (!settings.hasValue(GridIndex.SETTING) || isReadOnly(settings) || isTooOldToWrite(index)) {
      return Optional.empty();
    }
    if (settings.getAsBoolean(FOLLOWER, false)) {
      LOGGER.warn("{} {}", index.getIndex(), GridIndex.ignoredBy(FOLLOWER));
      return Optional.empty();
    }
    return Optional.of(new GridFileEngineFactory(new GridIndex(ENABLED.get(settings))));
  }

  private static boolean isReadOnly(Settings settings) {
    return SearchableSnapshotsSettings.isSearchableSnapshotStore(settings)
        || settings.getAsBoolean("index.frozen", false)
        || settings.getAsBoolean("index.source_only", false);
  }

  /** The host gives such an index its read-only engine, but only if no plugin claims it. */
  private static boolean isTooOldToWrite(IndexSettings index) {
    return index
        .getIndexMetadata()
        .getCompatibilityVersion()
        .before(IndexVersions.MINIMUM_COMPATIBLE);
  }

  @Override
  public List<QuerySpec<?>> getQueries() {
    return List.of(
        new QuerySpec<>(
            GridFileQueryBuilder.NAME, GridFileQueryBuilder::new, GridFileQueryBuilder::parse),
        new QuerySpec<>(Match.NAME, GridMatchQueryBuilder::new, GridMatchQueryBuilder::parse));
  }
}
