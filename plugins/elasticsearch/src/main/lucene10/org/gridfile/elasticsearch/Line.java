// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.lucene.index.MergePolicy;
import org.elasticsearch.action.support.nodes.BaseNodesRequest;
import org.elasticsearch.cluster.node.DiscoveryNodes;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.features.NodeFeature;
import org.elasticsearch.index.codec.CodecProvider;
import org.elasticsearch.index.engine.EngineConfig;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.query.LeafQueryBuilder;
import org.elasticsearch.plugins.ActionPlugin;
import org.elasticsearch.rest.RestHandler;
import org.elasticsearch.transport.AbstractTransportRequest;

/** What is particular to Elasticsearch 9. */
final class Line {
  private Line() {}

  /** Registers the statistics. */
  interface Actions extends ActionPlugin {
    @Override
    default Collection<ActionHandler> getActions() {
      return List.of(new ActionHandler(StatsAction.TYPE, StatsAction.class));
    }

    @Override
    default Collection<RestHandler> getRestHandlers(
        RestHandlersServices services,
        Supplier<DiscoveryNodes> nodes,
        Predicate<NodeFeature> features) {
      return List.of(new StatsAction.Handler());
    }
  }

  /** A request to all nodes, without parameters. */
  static final class NodesRequest extends BaseNodesRequest {
    NodesRequest() {
      super(new String[0]);
    }
  }

  /** A request to one node, without parameters. */
  static final class NodeRequest extends AbstractTransportRequest {
    NodeRequest() {}

    NodeRequest(StreamInput in) throws IOException {
      super(in);
    }
  }

  /** The base of a query that builds its Lucene query from the context alone. */
  abstract static class BaseQueryBuilder<T extends BaseQueryBuilder<T>>
      extends LeafQueryBuilder<T> {
    BaseQueryBuilder() {}

    BaseQueryBuilder(StreamInput in) throws IOException {
      super(in);
    }
  }

  static boolean isIndexed(MappedFieldType type) {
    return type.indexType().hasPoints();
  }

  static EngineConfig copy(EngineConfig stock, CodecProvider codecs, MergePolicy mergePolicy) {
    return EngineConfig.builder(stock).codecProvider(codecs).mergePolicy(mergePolicy).build();
  }
}
