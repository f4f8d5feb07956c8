// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch;

import java.io.IOException;
import java.util.List;
import java.util.Map;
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
import org.elasticsearch.rest.BaseRestHandler;
import org.elasticsearch.rest.RestRequest;
import org.elasticsearch.rest.action.RestActions;
import org.elasticsearch.tasks.Task;
import org.elasticsearch.threadpool.ThreadPool;
import org.elasticsearch.transport.TransportService;
import org.elasticsearch.xcontent.ToXContentFragment;
import org.elasticsearch.xcontent.XContentBuilder;

/** Asks each node, and joins their answers. */
abstract class NodesAction
    extends TransportNodesAction<
        NodesRequests.ToAll, NodesAction.Response, NodesRequests.ToNode, NodeAnswer, Void> {
  NodesAction(
      ActionType<Response> type,
      ClusterService cluster,
      TransportService transport,
      ActionFilters filters) {
    super(
        type.name(),
        cluster,
        transport,
        filters,
        NodesRequests.ToNode::new,
        transport.getThreadPool().executor(ThreadPool.Names.MANAGEMENT));
  }

  static ActionType<Response> type(String name) {
    return new ActionType<>(name);
  }

  abstract Map<String, Object> ofNode();

  /** Returns the body of the response. The answers are complete unless a node has failed. */
  abstract Map<String, Object> join(List<NodeAnswer> answers, boolean complete);

  @Override
  protected NodesRequests.ToNode newNodeRequest(NodesRequests.ToAll request) {
    return new NodesRequests.ToNode();
  }

  @Override
  protected NodeAnswer nodeOperation(NodesRequests.ToNode request, Task task) {
    return new NodeAnswer(clusterService.localNode(), ofNode());
  }

  @Override
  protected NodeAnswer newNodeResponse(StreamInput in, DiscoveryNode node) throws IOException {
    return new NodeAnswer(in);
  }

  @Override
  protected Response newResponse(
      NodesRequests.ToAll request, List<NodeAnswer> nodes, List<FailedNodeException> failures) {
    return new Response(
        clusterService.getClusterName(), nodes, failures, join(nodes, failures.isEmpty()));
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

    @Override
    protected List<NodeAnswer> readNodesFrom(StreamInput in) {
      return TransportAction.localOnly();
    }

    @Override
    protected void writeNodesTo(StreamOutput out, List<NodeAnswer> nodes) {
      TransportAction.localOnly();
    }

    @Override
    public XContentBuilder toXContent(XContentBuilder json, Params params) throws IOException {
      return json.mapContents(content);
    }
  }

  static final class Handler extends BaseRestHandler {
    private final String name;
    private final String path;
    private final ActionType<Response> type;

    Handler(String name, String path, ActionType<Response> type) {
      this.name = name;
      this.path = path;
      this.type = type;
    }

    @Override
    public String getName() {
      return name;
    }

    @Override
    public List<Route> routes() {
      return List.of(new Route(RestRequest.Method.GET, path));
    }

    @Override
    protected RestChannelConsumer prepareRequest(RestRequest request, NodeClient client) {
      return channel ->
          client.execute(
              type,
              new NodesRequests.ToAll(),
              new RestActions.NodesResponseRestListener<>(channel));
    }
  }
}
