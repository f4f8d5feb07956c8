// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch;

import java.io.IOException;
import java.util.List;
import org.elasticsearch.action.ActionType;
import org.elasticsearch.action.FailedNodeException;
import org.elasticsearch.action.support.ActionFilters;
import org.elasticsearch.action.support.TransportAction;
import org.elasticsearch.action.support.nodes.BaseNodesResponse;
import org.elasticsearch.action.support.nodes.TransportNodesAction;
import org.elasticsearch.client.internal.node.NodeClient;
import org.elasticsearch.cluster.ClusterName;
import org.elasticsearch.cluster.node.DiscoveryNode;
import org.elasticsearch.cluster.service.ClusterService;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.injection.guice.Inject;
import org.elasticsearch.rest.BaseRestHandler;
import org.elasticsearch.rest.RestRequest;
import org.elasticsearch.rest.action.RestActions;
import org.elasticsearch.tasks.Task;
import org.elasticsearch.threadpool.ThreadPool;
import org.elasticsearch.transport.TransportService;
import org.elasticsearch.xcontent.ToXContentFragment;
import org.elasticsearch.xcontent.XContentBuilder;
import org.gridfile.plugins.internal.search.Takeover;

/** Gathers each node's {@link Takeover#stats}. Public only for the host's injector. */
public final class StatsAction
    extends TransportNodesAction<
        StatsRequests.ToAll, StatsAction.Response, StatsRequests.ToNode, NodeStats, Void> {
  static final ActionType<Response> TYPE = new ActionType<>(Takeover.STATS_ACTION);

  private final Takeover takeover;

  @Inject
  public StatsAction(
      ClusterService cluster,
      TransportService transport,
      ActionFilters filters,
      Takeover takeover) {
    super(
        TYPE.name(),
        cluster,
        transport,
        filters,
        StatsRequests.ToNode::new,
        transport.getThreadPool().executor(ThreadPool.Names.MANAGEMENT));
    this.takeover = takeover;
  }

  @Override
  protected StatsRequests.ToNode newNodeRequest(StatsRequests.ToAll request) {
    return new StatsRequests.ToNode();
  }

  @Override
  protected NodeStats nodeOperation(StatsRequests.ToNode request, Task task) {
    return new NodeStats(clusterService.localNode(), takeover.stats());
  }

  @Override
  protected NodeStats newNodeResponse(StreamInput in, DiscoveryNode node) throws IOException {
    return new NodeStats(in);
  }

  @Override
  protected Response newResponse(
      StatsRequests.ToAll request, List<NodeStats> nodes, List<FailedNodeException> failures) {
    return new Response(clusterService.getClusterName(), nodes, failures);
  }

  static final class Response extends BaseNodesResponse<NodeStats> implements ToXContentFragment {
    Response(ClusterName cluster, List<NodeStats> nodes, List<FailedNodeException> failures) {
      super(cluster, nodes, failures);
    }

    @Override
    protected List<NodeStats> readNodesFrom(StreamInput in) {
      return TransportAction.localOnly();
    }

    @Override
    protected void writeNodesTo(StreamOutput out, List<NodeStats> nodes) {
      TransportAction.localOnly();
    }

    @Override
    public XContentBuilder toXContent(XContentBuilder json, Params params) throws IOException {
      return NodeStats.print(getNodes(), json);
    }
  }

  static final class Handler extends BaseRestHandler {
    @Override
    public String getName() {
      return "gridfile_stats";
    }

    @Override
    public List<Route> routes() {
      return List.of(new Route(RestRequest.Method.GET, Takeover.STATS_PATH));
    }

    @Override
    protected RestChannelConsumer prepareRequest(RestRequest request, NodeClient client) {
      return channel ->
          client.execute(
              TYPE,
              new StatsRequests.ToAll(),
              new RestActions.NodesResponseRestListener<>(channel));
    }
  }
}
