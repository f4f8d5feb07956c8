// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch;

import java.io.IOException;
import java.util.concurrent.Executor;
import org.elasticsearch.action.admin.indices.cache.clear.ClearIndicesCacheRequest;
import org.elasticsearch.cluster.routing.ShardRouting;
import org.elasticsearch.common.io.stream.BytesStreamOutput;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.tasks.TaskId;
import org.elasticsearch.transport.TransportInterceptor;
import org.elasticsearch.transport.TransportRequest;
import org.elasticsearch.transport.TransportRequestHandler;
import org.gridfile.plugins.internal.node.GridNode;

/**
 * Lets {@code _cache/clear} clear our cache whenever it clears the query cache. The hosts have no
 * hook for that, so this reads the message that they send to each node with shards of the indices.
 */
record CacheClearing(GridNode node) implements TransportInterceptor {
  private static final String TO_NODE = "indices:admin/cache/clear[n]";

  @Override
  public <T extends TransportRequest> TransportRequestHandler<T> interceptHandler(
      String action, Executor executor, boolean force, TransportRequestHandler<T> host) {
    if (!action.equals(TO_NODE)) {
      return host;
    }
    return (message, channel, task) -> {
      clear(message);
      host.messageReceived(message, channel, task);
    };
  }

  /** The message shows its contents only on the wire. */
  private void clear(TransportRequest message) throws IOException {
    try (BytesStreamOutput out = new BytesStreamOutput()) {
      message.writeTo(out);
      StreamInput in = out.bytes().streamInput();
      TaskId.readFromStream(in);
      ClearIndicesCacheRequest request = new ClearIndicesCacheRequest(in);
      boolean namesOthers =
          request.fieldDataCache() || request.requestCache() || request.fields().length > 0;
      if (request.queryCache() || !namesOthers) {
        for (int left = in.readVInt(); left > 0; left--) {
          node.clearCache(new ShardRouting(in).shardId());
        }
      }
    }
  }
}
