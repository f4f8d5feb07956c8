// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch;

import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.elasticsearch.cluster.node.DiscoveryNodes;
import org.elasticsearch.features.NodeFeature;
import org.elasticsearch.plugins.ActionPlugin;
import org.elasticsearch.rest.RestHandler;

/** Registers our actions. */
interface Actions extends ActionPlugin {
  @Override
  default Collection<ActionHandler> getActions() {
    return List.of(
        new ActionHandler(StatsAction.TYPE, StatsAction.class),
        new ActionHandler(DependentsAction.TYPE, DependentsAction.class));
  }

  @Override
  default Collection<RestHandler> getRestHandlers(
      RestHandlersServices services,
      Supplier<DiscoveryNodes> nodes,
      Predicate<NodeFeature> features) {
    return List.of(StatsAction.handler(), DependentsAction.handler());
  }
}
