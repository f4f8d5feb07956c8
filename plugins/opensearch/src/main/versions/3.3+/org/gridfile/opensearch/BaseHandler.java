// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch;

import org.opensearch.rest.BaseRestHandler;
import org.opensearch.rest.RestRequest;
import org.opensearch.rest.action.RestActions;
import org.opensearch.transport.client.node.NodeClient;

/** Asks for the statistics through this version's client. */
abstract class BaseHandler extends BaseRestHandler {
  @Override
  protected RestChannelConsumer prepareRequest(RestRequest request, NodeClient client) {
    return channel ->
        client.execute(
            StatsAction.TYPE,
            new StatsAction.Request(),
            new RestActions.NodesResponseRestListener<>(channel));
  }
}
