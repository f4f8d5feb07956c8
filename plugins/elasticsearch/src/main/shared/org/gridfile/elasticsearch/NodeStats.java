// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.elasticsearch.action.support.nodes.BaseNodeResponse;
import org.elasticsearch.cluster.node.DiscoveryNode;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.xcontent.XContentBuilder;
import org.gridfile.plugins.internal.search.Takeover;

/** One node's {@link Takeover#stats}, on the wire and in the response. */
final class NodeStats extends BaseNodeResponse {
  private final Map<String, Object> stats;

  NodeStats(DiscoveryNode node, Map<String, Object> stats) {
    super(node);
    this.stats = stats;
  }

  NodeStats(StreamInput in) throws IOException {
    super(in);
    stats = in.readGenericMap();
  }

  @Override
  public void writeTo(StreamOutput out) throws IOException {
    super.writeTo(out);
    out.writeGenericMap(stats);
  }

  static XContentBuilder print(List<NodeStats> nodes, XContentBuilder json) throws IOException {
    json.startObject("nodes");
    for (NodeStats node : nodes) {
      json.startObject(node.getNode().getId()).field("name", node.getNode().getName());
      json.mapContents(node.stats).endObject();
    }
    return json.endObject();
  }
}
