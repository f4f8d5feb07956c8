// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch;

import java.util.List;
import java.util.Map;
import org.elasticsearch.action.ActionType;
import org.elasticsearch.action.support.ActionFilters;
import org.elasticsearch.cluster.ClusterState;
import org.elasticsearch.cluster.block.ClusterBlockLevel;
import org.elasticsearch.cluster.metadata.AliasMetadata;
import org.elasticsearch.cluster.metadata.IndexMetadata;
import org.elasticsearch.cluster.metadata.Metadata;
import org.elasticsearch.cluster.metadata.Template;
import org.elasticsearch.cluster.service.ClusterService;
import org.elasticsearch.injection.guice.Inject;
import org.elasticsearch.transport.TransportService;
import org.gridfile.plugins.internal.node.Dependents;
import org.gridfile.plugins.internal.node.GridNode;

/** Lists the {@link Dependents} of the plugin. Public only for the host's injector. */
public final class DependentsAction extends NodesAction {
  static final ActionType<Response> TYPE = type(Dependents.ACTION);

  private final GridNode node;

  @Inject
  public DependentsAction(
      ClusterService cluster, TransportService transport, ActionFilters filters, GridNode node) {
    super(TYPE, cluster, transport, filters);
    this.node = node;
  }

  static Handler handler() {
    return new Handler("gridfile_dependents", Dependents.PATH, TYPE);
  }

  @Override
  Map<String, Object> ofNode() {
    return Dependents.ofNode(node.shards());
  }

  @Override
  Map<String, Object> join(List<NodeAnswer> answers, boolean complete) {
    ClusterState state = clusterService.state();
    // A node that has not joined a cluster knows of no index.
    state.blocks().globalBlockedRaiseException(ClusterBlockLevel.METADATA_READ);
    Dependents dependents = new Dependents();
    answers.forEach(answer -> dependents.addNode(answer.content));
    if (!complete) {
      dependents.addFailedNode();
    }
    Metadata cluster = state.metadata();
    dependents.addClusterSettings(cluster.settings()::get);
    var project = Projects.of(cluster);
    project.indices().values().forEach(index -> add(dependents, index));
    project
        .templates()
        .forEach((name, each) -> dependents.addTemplate("_template/" + name, each.settings()::get));
    project
        .templatesV2()
        .forEach((name, each) -> add(dependents, "_index_template/" + name, each.template()));
    project
        .componentTemplates()
        .forEach((name, each) -> add(dependents, "_component_template/" + name, each.template()));
    return dependents.toMap();
  }

  private static void add(Dependents dependents, IndexMetadata index) {
    dependents.addIndex(
        index.getIndex().getName(),
        index.getNumberOfShards(),
        index.getState() == IndexMetadata.State.CLOSE,
        index.getSettings()::get,
        index.getAliases().values().stream()
            .filter(AliasMetadata::filteringRequired)
            .map(alias -> alias.filter().string())
            .toList());
  }

  private static void add(Dependents dependents, String path, Template template) {
    if (template != null && template.settings() != null) {
      dependents.addTemplate(path, template.settings()::get);
    }
  }
}
