// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.traffic;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;

/**
 * A request to the search API of Elasticsearch or OpenSearch.
 *
 * @param origin where it came from, for messages
 * @param index indices, aliases or patterns, with commas between them
 * @param parameters those of the URL
 */
public record Search(String origin, String index, Map<String, String> parameters, ObjectNode body) {
  /** In a body's {@code stats}, asks the plugin to take the search over. */
  public static final String WITH_PLUGIN = "gridfile";

  /** In a body's {@code stats}, has the plugin leave the search to the host. */
  public static final String WITHOUT_PLUGIN = "gridfile_off";

  /** Starts the entry of {@code stats} that names one run of a replay. */
  public static final String RUN = "gridfile_replay_";

  /**
   * Returns whether a name can stand before {@code /_search} in a path. After a name such as {@code
   * _scripts}, that would be another API, and one that writes.
   */
  public static boolean isIndex(String name) {
    return name.equals("_all") || !(name.isBlank() || name.matches("(?s)[_/].*|\\.\\.?"));
  }
}
