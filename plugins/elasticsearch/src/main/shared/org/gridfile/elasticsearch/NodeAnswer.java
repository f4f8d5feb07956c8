// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch;

import java.io.IOException;
import java.util.Map;
import org.elasticsearch.action.support.nodes.BaseNodeResponse;
import org.elasticsearch.cluster.node.DiscoveryNode;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.io.stream.StreamOutput;

/** One node's answer to a {@link NodesAction}. */
final class NodeAnswer extends BaseNodeResponse {
  final Map<String, Object> content;

  NodeAnswer(DiscoveryNode node, Map<String, Object> content) {
    super(node);
    this.content = content;
  }

  NodeAnswer(StreamInput in) throws IOException {
    super(in);
    content = in.readGenericMap();
  }

  @Override
  public void writeTo(StreamOutput out) throws IOException {
    super.writeTo(out);
    out.writeGenericMap(content);
  }
}
