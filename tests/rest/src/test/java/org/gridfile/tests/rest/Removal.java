// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import static org.gridfile.tests.rest.Indices.ENABLED;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;

/** Follows "Remove" in docs/elasticsearch.md, with the indices that are easily overlooked. */
record Removal(Indices indices, List<Place> places) {
  private static final List<String> NAMES =
      List.of("closed", "hidden", "locked", "trial", "unset", "aliased");

  private static final String ON_LEADER =
      "'number_of_shards': 1, 'number_of_replicas': 0, 'routing.allocation.require._name': 'leader'";

  private JsonNode call(String method, String path, String body) {
    return indices.rest().call(method, path, body);
  }

  private void set(String index, String settings) {
    call("PUT", "/" + index + "/_settings", "{" + settings + "}");
  }

  private void create(String index, String settings) {
    indices.create(index, ON_LEADER, settings);
    indices.add(index, places);
  }

  void addDependents() {
    create("closed", ENABLED);
    call("POST", "/closed/_close?wait_for_active_shards=all", "");
    create("hidden", ENABLED + ", 'index.hidden': true");
    create("locked", ENABLED);
    set("locked", "'index.blocks.read_only': true");
    create("trial", "'index.gridfile.search': 'on_request'");
    create("unset", ENABLED);
    indices.setEnabled("unset", null);
    create("aliased", "'index.hidden': false");
    String filter = Queries.onGrid(Queries.box(0, 60, -20, 90));
    call("PUT", "/aliased/_alias/north", "{'filter': " + filter + "}");

    String settings = "'settings': {" + ENABLED + "}";
    call("PUT", "/_template/old", "{'index_patterns': ['old-*'], " + settings + "}");
    call("PUT", "/_component_template/part", "{'template': {" + settings + "}}");
    call(
        "PUT",
        "/_index_template/new",
        "{'index_patterns': ['new-*'], 'template': {" + settings + "}}");
    call("PUT", "/_cluster/settings", "{'persistent': {'gridfile.cache.size': '1mb'}}");
  }

  private JsonNode dependents() {
    return call("GET", "/_gridfile/dependents", "");
  }

  void assertAllAreListed() {
    String grids = "'reasons': ['grid_segments', 'index.gridfile.enabled']";
    String plain = "'closed': false, 'hidden': false, 'blocks': []";
    String expected =
        """
        {'removable': false,
         'indices': {
           'grid': {GRIDS, PLAIN},
           'closed': {GRIDS, 'closed': true, 'hidden': false, 'blocks': []},
           'hidden': {GRIDS, 'closed': false, 'hidden': true, 'blocks': []},
           'locked': {GRIDS, 'closed': false, 'hidden': false, 'blocks': ['index.blocks.read_only']},
           'trial': {'reasons': ['index.gridfile.search'], PLAIN},
           'unset': {'reasons': ['grid_segments'], PLAIN},
           'aliased': {'reasons': ['alias_filter'], PLAIN}},
         'templates': ['_component_template/part', '_index_template/new', '_template/old'],
         'cluster_settings': ['gridfile.cache.size']}
        """;
    JsonNode listed = dependents();
    Rest.parse(expected.replace("GRIDS", grids).replace("PLAIN", plain))
        .forEachEntry((field, value) -> assertEquals(value, listed.get(field), field));
  }

  /** Knows no more of the cluster than the list tells. */
  void followTheManual() {
    JsonNode listed = dependents();
    listed.get("templates").forEach(path -> call("DELETE", "/" + path.asText(), ""));
    call("PUT", "/_cluster/settings", "{'persistent': {'gridfile.cache.size': null}}");
    for (Map.Entry<String, JsonNode> index : listed.get("indices").properties()) {
      free(index.getKey(), index.getValue());
    }
    JsonNode left = dependents();
    assertTrue(left.get("removable").asBoolean(), left.toString());
  }

  private void free(String index, JsonNode listed) {
    List<String> reasons = listed.get("reasons").valueStream().map(JsonNode::asText).toList();
    listed.get("blocks").forEach(block -> set(index, "'" + block.asText() + "': false"));
    if (reasons.contains("grid_segments") || reasons.contains("index.gridfile.enabled")) {
      indices.setEnabled(index, false);
      call("POST", "/" + index + "/_forcemerge?max_num_segments=1000", "");
      indices.setEnabled(index, null);
    }
    set(index, "'index.gridfile.search': null");
    if (reasons.contains("alias_filter")) {
      call("DELETE", "/" + index + "/_alias/_all", "");
    }
    listed.get("blocks").forEach(block -> set(index, "'" + block.asText() + "': true"));
    if (listed.get("closed").asBoolean()) {
      call("POST", "/" + index + "/_close?wait_for_active_shards=all", "");
    }
  }

  void assertAllWorkWithoutThePlugin() {
    indices.awaitGreen("closed");
    call("POST", "/closed/_open", "");
    set("locked", "'index.blocks.read_only': false");
    for (String index : NAMES) {
      indices.awaitGreen(index);
      assertEquals(places.size(), call("GET", "/" + index + "/_count", "").get("count").asInt());
      // An archived setting would refuse this.
      set(index, "'refresh_interval': '5s'");
      call("DELETE", "/" + index, "");
    }
    call("PUT", "/_cluster/settings", "{'persistent': {'search.max_buckets': 60000}}");
  }
}
