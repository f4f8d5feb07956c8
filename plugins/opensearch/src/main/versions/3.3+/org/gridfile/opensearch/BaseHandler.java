// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch;

import org.opensearch.action.ActionType;
import org.opensearch.rest.BaseRestHandler;
import org.opensearch.rest.RestRequest;
import org.opensearch.rest.action.RestActions;
import org.opensearch.transport.client.node.NodeClient;

/** Runs a {@link NodesAction} through this version's client. */
abstract class BaseHandler extends BaseRestHandler {
  private final ActionType<NodesAction.Response> type;

  BaseHandler(ActionType<NodesAction.Response> type) {
    this.type = type;
  }

  @Override
  protected RestChannelConsumer prepareRequest(RestRequest request, NodeClient client) {
    return channel ->
        client.execute(
            type, new NodesAction.Request(), new RestActions.NodesResponseRestListener<>(channel));
  }
}
