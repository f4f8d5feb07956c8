// SPDX-License-Identifier: Apache-2.0

package org.gridfile.ci;

import joptsimple.OptionSet;
import org.elasticsearch.cli.CliToolProvider;
import org.elasticsearch.cli.Command;
import org.elasticsearch.cli.ProcessInfo;
import org.elasticsearch.cli.Terminal;
import org.elasticsearch.common.cli.EnvironmentAwareCommand;
import org.elasticsearch.env.Environment;
import org.elasticsearch.plugins.Plugin;

/**
 * Fills the places of X-Pack in a test node that is assembled from jars. Elasticsearch's launcher
 * insists on those two modules, and on their tool that sets security up.
 */
public final class WithoutXPack extends Plugin implements CliToolProvider {
  @Override
  public String name() {
    return "auto-configure-node";
  }

  @Override
  public Command create() {
    return new EnvironmentAwareCommand("Does nothing") {
      @Override
      public void execute(Terminal out, OptionSet options, Environment node, ProcessInfo process) {}
    };
  }
}
