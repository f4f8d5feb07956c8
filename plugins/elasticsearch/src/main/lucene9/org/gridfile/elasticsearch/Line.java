// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.lucene.index.MergePolicy;
import org.elasticsearch.action.support.nodes.BaseNodesRequest;
import org.elasticsearch.cluster.metadata.IndexNameExpressionResolver;
import org.elasticsearch.cluster.node.DiscoveryNodes;
import org.elasticsearch.common.io.stream.NamedWriteableRegistry;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.settings.ClusterSettings;
import org.elasticsearch.common.settings.IndexScopedSettings;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.common.settings.SettingsFilter;
import org.elasticsearch.features.NodeFeature;
import org.elasticsearch.index.codec.CodecProvider;
import org.elasticsearch.index.engine.EngineConfig;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.query.AbstractQueryBuilder;
import org.elasticsearch.plugins.ActionPlugin;
import org.elasticsearch.rest.RestController;
import org.elasticsearch.rest.RestHandler;
import org.elasticsearch.transport.TransportRequest;

/** What is particular to Elasticsearch 8. */
final class Line {
  private Line() {}

  /** Registers the statistics. */
  interface Actions extends ActionPlugin {
    @Override
    default Collection<ActionHandler<?, ?>> getActions() {
      return List.of(new ActionHandler<>(StatsAction.TYPE, StatsAction.class));
    }

    @Override
    default Collection<RestHandler> getRestHandlers(
        Settings settings,
        NamedWriteableRegistry readers,
        RestController controller,
        ClusterSettings clusterSettings,
        IndexScopedSettings indexSettings,
        SettingsFilter filter,
        IndexNameExpressionResolver resolver,
        Supplier<DiscoveryNodes> nodes,
        Predicate<NodeFeature> features) {
      return List.of(new StatsAction.Handler());
    }
  }

  /** A request to all nodes, without parameters. */
  static final class NodesRequest extends BaseNodesRequest<NodesRequest> {
    NodesRequest() {
      super(new String[0]);
    }
  }

  /** A request to one node, without parameters. */
  static final class NodeRequest extends TransportRequest {
    NodeRequest() {}

    NodeRequest(StreamInput in) throws IOException {
      super(in);
    }
  }

  /** The base of a query that builds its Lucene query from the context alone. */
  abstract static class BaseQueryBuilder<T extends BaseQueryBuilder<T>>
      extends AbstractQueryBuilder<T> {
    BaseQueryBuilder() {}

    BaseQueryBuilder(StreamInput in) throws IOException {
      super(in);
    }
  }

  static boolean isIndexed(MappedFieldType type) {
    return type.isIndexed();
  }

  static EngineConfig copy(EngineConfig stock, CodecProvider codecs, MergePolicy mergePolicy) {
    return new EngineConfig(
        stock.getShardId(),
        stock.getThreadPool(),
        stock.getThreadPoolMergeExecutorService(),
        stock.getIndexSettings(),
        stock.getWarmer(),
        stock.getStore(),
        mergePolicy,
        stock.getAnalyzer(),
        stock.getSimilarity(),
        codecs,
        stock.getEventListener(),
        stock.getQueryCache(),
        stock.getQueryCachingPolicy(),
        stock.getTranslogConfig(),
        stock.getFlushMergesAfter(),
        stock.getExternalRefreshListener(),
        stock.getInternalRefreshListener(),
        stock.getIndexSort(),
        stock.getCircuitBreakerService(),
        stock.getGlobalCheckpointSupplier(),
        stock.retentionLeasesSupplier(),
        stock.getPrimaryTermSupplier(),
        stock.getSnapshotCommitSupplier(),
        stock.getLeafSorter(),
        stock.getRelativeTimeInNanosSupplier(),
        stock.getIndexCommitListener(),
        stock.isPromotableToPrimary(),
        stock.getMapperService());
  }
}
