// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch;

import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.opensearch.cluster.metadata.IndexNameExpressionResolver;
import org.opensearch.cluster.service.ClusterService;
import org.opensearch.core.common.io.stream.NamedWriteableRegistry;
import org.opensearch.core.xcontent.NamedXContentRegistry;
import org.opensearch.env.Environment;
import org.opensearch.env.NodeEnvironment;
import org.opensearch.repositories.RepositoriesService;
import org.opensearch.script.ScriptService;
import org.opensearch.threadpool.ThreadPool;
import org.opensearch.transport.client.Client;
import org.opensearch.watcher.ResourceWatcherService;

/** Keeps what the node hands over, in a method whose signature names this version's client. */
abstract class BasePlugin extends SharedPlugin {
  NamedWriteableRegistry readers;

  @Override
  public Collection<Object> createComponents(
      Client client,
      ClusterService cluster,
      ThreadPool threads,
      ResourceWatcherService watcher,
      ScriptService scripts,
      NamedXContentRegistry parsers,
      Environment environment,
      NodeEnvironment node,
      NamedWriteableRegistry readers,
      IndexNameExpressionResolver resolver,
      Supplier<RepositoriesService> repositories) {
    this.readers = readers;
    return List.of(start(cluster));
  }
}
