// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.opensearch.action.ActionType;
import org.opensearch.action.FailedNodeException;
import org.opensearch.action.support.ActionFilters;
import org.opensearch.action.support.nodes.BaseNodesRequest;
import org.opensearch.action.support.nodes.BaseNodesResponse;
import org.opensearch.action.support.nodes.TransportNodesAction;
import org.opensearch.cluster.ClusterName;
import org.opensearch.cluster.service.ClusterService;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.ToXContentFragment;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.rest.RestRequest;
import org.opensearch.threadpool.ThreadPool;
import org.opensearch.transport.TransportService;

/** Asks each node, and joins their answers. */
abstract class NodesAction
    extends TransportNodesAction<
        NodesAction.Request, NodesAction.Response, NodeRequest, NodeAnswer> {
  NodesAction(
      ActionType<Response> type,
      ClusterService cluster,
      TransportService transport,
      ActionFilters filters) {
    super(
        type.name(),
        transport.getThreadPool(),
        cluster,
        transport,
        filters,
        Request::new,
        NodeRequest::new,
        ThreadPool.Names.MANAGEMENT,
        NodeAnswer.class);
  }

  static ActionType<Response> type(String name) {
    return new ActionType<>(name, Response::new);
  }

  abstract Map<String, Object> ofNode();

  /** Returns the body of the response. The answers are complete unless a node has failed. */
  abstract Map<String, Object> join(List<NodeAnswer> answers, boolean complete);

  @Override
  protected NodeRequest newNodeRequest(Request request) {
    return new NodeRequest();
  }

  @Override
  protected NodeAnswer nodeOperation(NodeRequest request) {
    return new NodeAnswer(clusterService.localNode(), ofNode());
  }

  @Override
  protected NodeAnswer newNodeResponse(StreamInput in) throws IOException {
    return new NodeAnswer(in);
  }

  @Override
  protected Response newResponse(
      Request request, List<NodeAnswer> nodes, List<FailedNodeException> failures) {
    return new Response(
        clusterService.getClusterName(), nodes, failures, join(nodes, failures.isEmpty()));
  }

  static final class Request extends BaseNodesRequest<Request> {
    Request() {
      super(new String[0]);
    }

    Request(StreamInput in) throws IOException {
      super(in);
    }
  }

  static final class Response extends BaseNodesResponse<NodeAnswer> implements ToXContentFragment {
    private final Map<String, Object> content;

    Response(
        ClusterName cluster,
        List<NodeAnswer> nodes,
        List<FailedNodeException> failures,
        Map<String, Object> content) {
      super(cluster, nodes, failures);
      this.content = content;
    }

    Response(StreamInput in) throws IOException {
      super(in);
      content = in.readMap();
    }

    @Override
    public void writeTo(StreamOutput out) throws IOException {
      super.writeTo(out);
      out.writeMap(content);
    }

    @Override
    protected List<NodeAnswer> readNodesFrom(StreamInput in) throws IOException {
      return in.readList(NodeAnswer::new);
    }

    @Override
    protected void writeNodesTo(StreamOutput out, List<NodeAnswer> nodes) throws IOException {
      out.writeList(nodes);
    }

    @Override
    public XContentBuilder toXContent(XContentBuilder json, Params params) throws IOException {
      return json.mapContents(content);
    }
  }

  static final class Handler extends BaseHandler {
    private final String name;
    private final String path;

    Handler(String name, String path, ActionType<Response> type) {
      super(type);
      this.name = name;
      this.path = path;
    }

    @Override
    public String getName() {
      return name;
    }

    @Override
    public List<Route> routes() {
      return List.of(new Route(RestRequest.Method.GET, path));
    }
  }
}
