// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.elasticsearch.action.ActionType;
import org.elasticsearch.action.FailedNodeException;
import org.elasticsearch.action.support.ActionFilters;
import org.elasticsearch.action.support.TransportAction;
import org.elasticsearch.action.support.nodes.BaseNodeResponse;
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
        Line.NodesRequest, StatsAction.Response, Line.NodeRequest, StatsAction.OfNode, Void> {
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
        Line.NodeRequest::new,
        transport.getThreadPool().executor(ThreadPool.Names.MANAGEMENT));
    this.takeover = takeover;
  }

  @Override
  protected Line.NodeRequest newNodeRequest(Line.NodesRequest request) {
    return new Line.NodeRequest();
  }

  @Override
  protected OfNode nodeOperation(Line.NodeRequest request, Task task) {
    return new OfNode(clusterService.localNode(), takeover.stats());
  }

  @Override
  protected OfNode newNodeResponse(StreamInput in, DiscoveryNode node) throws IOException {
    return new OfNode(in);
  }

  @Override
  protected Response newResponse(
      Line.NodesRequest request, List<OfNode> nodes, List<FailedNodeException> failures) {
    return new Response(clusterService.getClusterName(), nodes, failures);
  }

  static final class OfNode extends BaseNodeResponse {
    private final Map<String, Object> stats;

    OfNode(DiscoveryNode node, Map<String, Object> stats) {
      super(node);
      this.stats = stats;
    }

    OfNode(StreamInput in) throws IOException {
      super(in);
      stats = in.readGenericMap();
    }

    @Override
    public void writeTo(StreamOutput out) throws IOException {
      super.writeTo(out);
      out.writeGenericMap(stats);
    }
  }

  static final class Response extends BaseNodesResponse<OfNode> implements ToXContentFragment {
    Response(ClusterName cluster, List<OfNode> nodes, List<FailedNodeException> failures) {
      super(cluster, nodes, failures);
    }

    @Override
    protected List<OfNode> readNodesFrom(StreamInput in) {
      return TransportAction.localOnly();
    }

    @Override
    protected void writeNodesTo(StreamOutput out, List<OfNode> nodes) {
      TransportAction.localOnly();
    }

    @Override
    public XContentBuilder toXContent(XContentBuilder json, Params params) throws IOException {
      json.startObject("nodes");
      for (OfNode node : getNodes()) {
        json.startObject(node.getNode().getId()).field("name", node.getNode().getName());
        json.mapContents(node.stats).endObject();
      }
      return json.endObject();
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
              TYPE, new Line.NodesRequest(), new RestActions.NodesResponseRestListener<>(channel));
    }
  }
}
