// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import java.util.Locale;
import java.util.Map;

/** What differs between the two servers in starting a node. */
enum Host {
  ELASTICSEARCH(
      "ES",
      "master",
      "data/indices",
      // The launcher attaches an APM agent, which would otherwise probe for cloud metadata.
      Map.of(
          "telemetry.agent.cloud_provider",
          "NONE",
          "telemetry.agent.disable_send",
          "true",
          "xpack.security.enabled",
          "false")),
  OPENSEARCH("OPENSEARCH", "cluster_manager", "data/nodes/0/indices", Map.of());

  final String variablePrefix;
  final String leaderRole;
  final String indicesPath;

  @SuppressWarnings("ImmutableEnumChecker") // made by Map.of
  final Map<String, String> settings;

  Host(String variablePrefix, String leaderRole, String indicesPath, Map<String, String> settings) {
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
