// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.elasticsearch.action.ActionType;
import org.elasticsearch.action.support.ActionFilters;
import org.elasticsearch.cluster.service.ClusterService;
import org.elasticsearch.injection.guice.Inject;
import org.elasticsearch.transport.TransportService;
import org.gridfile.plugins.internal.node.GridNode;

/** Gathers each node's {@link GridNode#stats}. Public only for the host's injector. */
public final class StatsAction extends NodesAction {
  static final ActionType<Response> TYPE = type(GridNode.STATS_ACTION);

  private final GridNode node;

  @Inject
  public StatsAction(
      ClusterService cluster, TransportService transport, ActionFilters filters, GridNode node) {
    super(TYPE, cluster, transport, filters);
    this.node = node;
  }

  static Handler handler() {
    return new Handler("gridfile_stats", GridNode.STATS_PATH, TYPE);
  }

  @Override
  Map<String, Object> ofNode() {
    return node.stats();
  }

  @Override
  Map<String, Object> join(List<NodeAnswer> answers, boolean complete) {
    Map<String, Object> nodes = new LinkedHashMap<>();
    for (NodeAnswer answer : answers) {
      Map<String, Object> named = new LinkedHashMap<>(Map.of("name", answer.getNode().getName()));
      named.putAll(answer.content);
      nodes.put(answer.getNode().getId(), named);
    }
    return Map.of("nodes", nodes);
  }
}
