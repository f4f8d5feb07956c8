// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch;

import java.io.IOException;
import java.util.List;
import org.gridfile.plugins.internal.search.Takeover;
import org.opensearch.action.ActionType;
import org.opensearch.action.FailedNodeException;
import org.opensearch.action.support.ActionFilters;
import org.opensearch.action.support.nodes.BaseNodesRequest;
import org.opensearch.action.support.nodes.BaseNodesResponse;
import org.opensearch.action.support.nodes.TransportNodesAction;
import org.opensearch.cluster.ClusterName;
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
        StatsAction.Request, StatsAction.Response, NodeRequest, NodeStats> {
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
        NodeRequest::new,
        ThreadPool.Names.MANAGEMENT,
        NodeStats.class);
    this.takeover = takeover;
  }

  @Override
  protected NodeRequest newNodeRequest(Request request) {
    return new NodeRequest();
  }

  @Override
  protected NodeStats nodeOperation(NodeRequest request) {
    return new NodeStats(clusterService.localNode(), takeover.stats());
  }

  @Override
  protected NodeStats newNodeResponse(StreamInput in) throws IOException {
    return new NodeStats(in);
  }

  @Override
  protected Response newResponse(
      Request request, List<NodeStats> nodes, List<FailedNodeException> failures) {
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

  static final class Response extends BaseNodesResponse<NodeStats> implements ToXContentFragment {
    Response(ClusterName cluster, List<NodeStats> nodes, List<FailedNodeException> failures) {
      super(cluster, nodes, failures);
    }

    Response(StreamInput in) throws IOException {
      super(in);
    }

    @Override
    protected List<NodeStats> readNodesFrom(StreamInput in) throws IOException {
      return in.readList(NodeStats::new);
    }

    @Override
    protected void writeNodesTo(StreamOutput out, List<NodeStats> nodes) throws IOException {
      out.writeList(nodes);
    }

    @Override
    public XContentBuilder toXContent(XContentBuilder json, Params params) throws IOException {
      return NodeStats.print(getNodes(), json);
    }
  }

  static final class Handler extends BaseHandler {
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
