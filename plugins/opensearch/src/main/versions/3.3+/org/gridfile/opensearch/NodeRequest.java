// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch;

import java.io.IOException;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.transport.TransportRequest;

/** A request to one node, without parameters. */
final class NodeRequest extends TransportRequest {
  NodeRequest() {}

  NodeRequest(StreamInput in) throws IOException {
    super(in);
  }
}
