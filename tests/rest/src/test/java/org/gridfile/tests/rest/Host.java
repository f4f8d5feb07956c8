// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import java.util.Locale;

/** What differs between the two servers in starting a node. */
enum Host {
  ELASTICSEARCH(
      "ES",
      "master",
      "data/indices",
      // The launcher attaches an APM agent, which would otherwise probe for cloud metadata.
      """
      xpack.security.enabled: false
      telemetry.agent.cloud_provider: NONE
      telemetry.agent.disable_send: true
      """),
  OPENSEARCH("OPENSEARCH", "cluster_manager", "data/nodes/0/indices", "");

  final String variablePrefix;
  final String leaderRole;
  final String indicesPath;
  final String settings;

  Host(String variablePrefix, String leaderRole, String indicesPath, String settings) {
    this.variablePrefix = variablePrefix;
    this.leaderRole = leaderRole;
    this.indicesPath = indicesPath;
    this.settings = settings;
  }

  /** Returns the name of the start script, the settings file and the Maven artifact. */
  String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
