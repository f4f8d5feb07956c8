// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.index.IndexModule;
import org.elasticsearch.index.IndexSettings;
import org.elasticsearch.index.IndexVersions;
import org.elasticsearch.index.engine.EngineFactory;
import org.elasticsearch.logging.LogManager;
import org.elasticsearch.logging.Logger;
import org.elasticsearch.plugins.EnginePlugin;
import org.elasticsearch.search.internal.SearchContext;
import org.elasticsearch.snapshots.SearchableSnapshotsSettings;
import org.gridfile.elasticsearch.aggregation.HostAggregations;
import org.gridfile.plugins.internal.ArchivedSettings;
import org.gridfile.plugins.internal.GridIndex;
import org.gridfile.plugins.internal.aggregation.AggregatedSearch;

/** Adds grid segments, the takeover of searches, and the grid queries to Elasticsearch. */
public final class GridFilePlugin extends SharedPlugin implements EnginePlugin, Actions {
  private static final Logger LOGGER = LogManager.getLogger(GridFilePlugin.class);

  private static final String FOLLOWER = "index.xpack.ccr.following_index";

  private final ArchivedSettings archived = new ArchivedSettings();

  /** Called by Elasticsearch. */
  public GridFilePlugin() {}

  @Override
  public Collection<?> createComponents(PluginServices services) {
    return List.of(start(services.clusterService()));
  }

  @Override
  public void onIndexModule(IndexModule module) {
    GridIndex.checkCodecSetting(module.getSettings().get("index.codec"));
    listenTo(module);
  }

  @Override
  AggregatedSearch aggregations(SearchContext context) {
    return new HostAggregations(context);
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
}
