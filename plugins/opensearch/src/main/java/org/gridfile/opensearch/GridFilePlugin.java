// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.gridfile.opensearch.aggregation.HostAggregations;
import org.gridfile.plugins.internal.ArchivedSettings;
import org.gridfile.plugins.internal.GridIndex;
import org.gridfile.plugins.internal.aggregation.AggregatedSearch;
import org.opensearch.cluster.metadata.IndexNameExpressionResolver;
import org.opensearch.cluster.node.DiscoveryNodes;
import org.opensearch.common.settings.ClusterSettings;
import org.opensearch.common.settings.IndexScopedSettings;
import org.opensearch.common.settings.Settings;
import org.opensearch.common.settings.SettingsFilter;
import org.opensearch.index.IndexModule;
import org.opensearch.index.IndexSettings;
import org.opensearch.index.engine.EngineFactory;
import org.opensearch.plugins.ActionPlugin;
import org.opensearch.plugins.EnginePlugin;
import org.opensearch.rest.RestController;
import org.opensearch.rest.RestHandler;
import org.opensearch.search.internal.SearchContext;

/** Adds grid segments, the takeover of searches, and the grid queries to OpenSearch. */
public final class GridFilePlugin extends BasePlugin implements EnginePlugin, ActionPlugin {
  private static final Logger LOGGER = LogManager.getLogger(GridFilePlugin.class);

  private static final String FOLLOWER = "index.plugins.replication.follower.leader_index";

  private final Mappings mappings = new Mappings();
  private final ArchivedSettings archived = new ArchivedSettings();

  /** Called by OpenSearch. */
  public GridFilePlugin() {}

  @Override
  public void onIndexModule(IndexModule module) {
    check(module.getSettings());
    if (module.getSettings().hasValue(GridIndex.SETTING)) {
      module.addIndexEventListener(mappings);
    }
    listenTo(module);
  }

  @Override
  AggregatedSearch aggregations(SearchContext context) {
    return new HostAggregations(context, readers);
  }

  /** Refuses the grid on an index whose codec or engine is not the host's to wrap. */
  static void check(Settings settings) {
    GridIndex.checkCodecSetting(settings.get("index.codec"));
    if (!ENABLED.get(settings)) {
      return;
    }
    if (settings.getAsBoolean("index.context_aware.enabled", false)) {
      throw clash("index.context_aware.enabled", "codec");
    }
    if (!settings.get("index.ingestion_source.type", "none").equals("none")) {
      throw clash("index.ingestion_source.type", "engine");
    }
  }

  private static IllegalArgumentException clash(String feature, String part) {
    return new IllegalArgumentException(
        "["
            + GridIndex.SETTING
            + "] cannot be combined with ["
            + feature
            + "], which gives the index its own "
            + part
            + "; remove one of the two");
  }

  /**
   * Only one plugin may claim an index. Followers and searchable snapshots inherit the setting from
   * their source, so they must be left to their own engines and not refused.
   */
  @Override
  public Optional<EngineFactory> getEngineFactory(IndexSettings index) {
    Settings settings = index.getSettings();
    archived.warning(index.getIndex().getName(), settings.keySet()).ifPresent(LOGGER::warn);
    if (!settings.hasValue(GridIndex.SETTING) || index.isRemoteSnapshot()) {
      return Optional.empty();
    }
    if (settings.hasValue(FOLLOWER)) {
      LOGGER.warn("{} {}", index.getIndex(), GridIndex.ignoredBy(FOLLOWER));
      return Optional.empty();
    }
    return Optional.of(new GridFileEngineFactory(new GridIndex(ENABLED.get(settings)), mappings));
  }

  @Override
  public List<ActionHandler<?, ?>> getActions() {
    return List.of(
        new ActionHandler<>(StatsAction.TYPE, StatsAction.class),
        new ActionHandler<>(DependentsAction.TYPE, DependentsAction.class));
  }

  @Override
  public List<RestHandler> getRestHandlers(
      Settings settings,
      RestController controller,
      ClusterSettings clusterSettings,
      IndexScopedSettings indexSettings,
      SettingsFilter filter,
      IndexNameExpressionResolver resolver,
      Supplier<DiscoveryNodes> nodes) {
    return List.of(StatsAction.handler(), DependentsAction.handler());
  }
}
