// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch;

import java.io.IOException;
import org.opensearch.action.support.nodes.BaseNodeRequest;
import org.opensearch.core.common.io.stream.StreamInput;

/** A request to one node, without parameters. */
@SuppressWarnings("deprecation") // but the actions of this version take no other
final class NodeRequest extends BaseNodeRequest {
  NodeRequest() {}

  NodeRequest(StreamInput in) throws IOException {
    super(in);
  }
}
