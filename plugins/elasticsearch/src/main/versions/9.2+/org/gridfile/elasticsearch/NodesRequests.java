// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch;

import java.io.IOException;
import org.elasticsearch.action.support.nodes.BaseNodesRequest;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.transport.AbstractTransportRequest;

/** The requests of a {@link NodesAction}. */
final class NodesRequests {
  private NodesRequests() {}

  /** A request to all nodes, without parameters. */
  static final class ToAll extends BaseNodesRequest {
    ToAll() {
      super(new String[0]);
    }
  }

  /** A request to one node, without parameters. */
  static final class ToNode extends AbstractTransportRequest {
    ToNode() {}

    ToNode(StreamInput in) throws IOException {
      super(in);
    }
  }
}
