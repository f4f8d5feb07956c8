// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.gridfile.plugins.internal.search.Takeover;
import org.opensearch.action.ActionType;
import org.opensearch.action.FailedNodeException;
import org.opensearch.action.support.ActionFilters;
import org.opensearch.action.support.nodes.BaseNodeResponse;
import org.opensearch.action.support.nodes.BaseNodesRequest;
import org.opensearch.action.support.nodes.BaseNodesResponse;
import org.opensearch.action.support.nodes.TransportNodesAction;
import org.opensearch.cluster.ClusterName;
import org.opensearch.cluster.node.DiscoveryNode;
import org.opensearch.cluster.service.ClusterService;
import org.opensearch.common.inject.Inject;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.ToXContentFragment;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.rest.RestRequest;
import org.opensearch.threadpool.ThreadPool;
import org.opensearch.transport.TransportService;

/** Gathers each node's {@link Takeover#stats}. Public only for the host's injector. */
public final class StatsAction
    extends TransportNodesAction<
        StatsAction.Request, StatsAction.Response, Line.NodeRequest, StatsAction.OfNode> {
  static final ActionType<Response> TYPE = new ActionType<>(Takeover.STATS_ACTION, Response::new);

  private final Takeover takeover;

  @Inject
  public StatsAction(
      ClusterService cluster,
      TransportService transport,
      ActionFilters filters,
      Takeover takeover) {
    super(
        TYPE.name(),
        transport.getThreadPool(),
        cluster,
        transport,
        filters,
        Request::new,
        Line.NodeRequest::new,
        ThreadPool.Names.MANAGEMENT,
        OfNode.class);
    this.takeover = takeover;
  }

  @Override
  protected Line.NodeRequest newNodeRequest(Request request) {
    return new Line.NodeRequest();
  }

  @Override
  protected OfNode nodeOperation(Line.NodeRequest request) {
    return new OfNode(clusterService.localNode(), takeover.stats());
  }

  @Override
  protected OfNode newNodeResponse(StreamInput in) throws IOException {
    return new OfNode(in);
  }

  @Override
  protected Response newResponse(
      Request request, List<OfNode> nodes, List<FailedNodeException> failures) {
    return new Response(clusterService.getClusterName(), nodes, failures);
  }

  static final class Request extends BaseNodesRequest<Request> {
    Request() {
      super(new String[0]);
    }

    Request(StreamInput in) throws IOException {
      super(in);
    }
  }

  static final class OfNode extends BaseNodeResponse {
    private final Map<String, Object> stats;

    OfNode(DiscoveryNode node, Map<String, Object> stats) {
      super(node);
      this.stats = stats;
    }

    OfNode(StreamInput in) throws IOException {
      super(in);
      stats = in.readMap();
    }

    @Override
    public void writeTo(StreamOutput out) throws IOException {
      super.writeTo(out);
      out.writeMap(stats);
    }
  }

  static final class Response extends BaseNodesResponse<OfNode> implements ToXContentFragment {
    Response(ClusterName cluster, List<OfNode> nodes, List<FailedNodeException> failures) {
      super(cluster, nodes, failures);
    }

    Response(StreamInput in) throws IOException {
      super(in);
    }

    @Override
    protected List<OfNode> readNodesFrom(StreamInput in) throws IOException {
      return in.readList(OfNode::new);
    }

    @Override
    protected void writeNodesTo(StreamOutput out, List<OfNode> nodes) throws IOException {
      out.writeList(nodes);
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

  static final class Handler extends Line.BaseHandler {
    @Override
    public String getName() {
      return "gridfile_stats";
    }

    @Override
    public List<Route> routes() {
      return List.of(new Route(RestRequest.Method.GET, Takeover.STATS_PATH));
    }
  }
}
