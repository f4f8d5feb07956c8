// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.apache.logging.log4j.LogManager;
import org.apache.lucene.codecs.Codec;
import org.gridfile.plugins.internal.search.Takeover;
import org.opensearch.action.support.nodes.BaseNodeRequest;
import org.opensearch.client.Client;
import org.opensearch.client.node.NodeClient;
import org.opensearch.cluster.metadata.IndexNameExpressionResolver;
import org.opensearch.cluster.service.ClusterService;
import org.opensearch.core.common.io.stream.NamedWriteableRegistry;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.xcontent.NamedXContentRegistry;
import org.opensearch.env.Environment;
import org.opensearch.env.NodeEnvironment;
import org.opensearch.index.codec.CodecService;
import org.opensearch.index.engine.EngineConfig;
import org.opensearch.plugins.Plugin;
import org.opensearch.repositories.RepositoriesService;
import org.opensearch.rest.BaseRestHandler;
import org.opensearch.rest.RestRequest;
import org.opensearch.rest.action.RestActions;
import org.opensearch.script.ScriptService;
import org.opensearch.threadpool.ThreadPool;
import org.opensearch.watcher.ResourceWatcherService;

/** What is particular to OpenSearch 2. */
final class Line {
  private Line() {}

  /** Keeps what the node hands over, in a method whose signature names this version's client. */
  abstract static class BasePlugin extends Plugin {
    final Takeover takeover = new Takeover();
    NamedWriteableRegistry readers;

    @Override
    public Collection<Object> createComponents(
        Client client,
        ClusterService cluster,
        ThreadPool threads,
        ResourceWatcherService watcher,
        ScriptService scripts,
        NamedXContentRegistry parsers,
        Environment environment,
        NodeEnvironment node,
        NamedWriteableRegistry readers,
        IndexNameExpressionResolver resolver,
        Supplier<RepositoriesService> repositories) {
      this.readers = readers;
      return List.of(takeover);
    }
  }

  /** Asks for the statistics through this version's client. */
  abstract static class BaseHandler extends BaseRestHandler {
    @Override
    protected RestChannelConsumer prepareRequest(RestRequest request, NodeClient client) {
      return channel ->
          client.execute(
              StatsAction.TYPE,
              new StatsAction.Request(),
              new RestActions.NodesResponseRestListener<>(channel));
    }
  }

  /** A request to one node, without parameters. */
  @SuppressWarnings("deprecation") // but the actions of this version take no other
  static final class NodeRequest extends BaseNodeRequest {
    NodeRequest() {}

    NodeRequest(StreamInput in) throws IOException {
      super(in);
    }
  }

  /** Returns a builder with all of a config but its codec. */
  static EngineConfig.Builder copy(EngineConfig stock, Codec codec) {
    CodecService codecs =
        new CodecService(null, stock.getIndexSettings(), LogManager.getLogger(Line.class)) {
          @Override
          public Codec codec(String name) {
            return codec;
          }
        };
    return new EngineConfig.Builder()
        .codecService(codecs)
        .shardId(stock.getShardId())
        .threadPool(stock.getThreadPool())
        .indexSettings(stock.getIndexSettings())
        .warmer(stock.getWarmer())
        .store(stock.getStore())
        .mergePolicy(stock.getMergePolicy())
        .analyzer(stock.getAnalyzer())
        .similarity(stock.getSimilarity())
        .eventListener(stock.getEventListener())
        .queryCache(stock.getQueryCache())
        .queryCachingPolicy(stock.getQueryCachingPolicy())
        .translogConfig(stock.getTranslogConfig())
        .translogDeletionPolicyFactory(stock.getCustomTranslogDeletionPolicyFactory())
        .flushMergesAfter(stock.getFlushMergesAfter())
        .externalRefreshListener(stock.getExternalRefreshListener())
        .internalRefreshListener(stock.getInternalRefreshListener())
        .indexSort(stock.getIndexSort())
        .circuitBreakerService(stock.getCircuitBreakerService())
        .globalCheckpointSupplier(stock.getGlobalCheckpointSupplier())
        .retentionLeasesSupplier(stock.retentionLeasesSupplier())
        .primaryTermSupplier(stock.getPrimaryTermSupplier())
        .tombstoneDocSupplier(stock.getTombstoneDocSupplier())
        .readOnlyReplica(stock.isReadOnlyReplica())
        .startedPrimarySupplier(stock.getStartedPrimarySupplier())
        .translogFactory(stock.getTranslogFactory())
        .leafSorter(stock.getLeafSorter());
  }
}
