// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import static org.gridfile.tests.rest.Indices.ENABLED;
import static org.gridfile.tests.rest.Queries.box;
import static org.gridfile.tests.rest.Queries.match;
import static org.gridfile.tests.rest.Queries.onGrid;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

class ElasticsearchIT extends LifecycleScenarios {
  ElasticsearchIT() {
    super(Host.ELASTICSEARCH);
  }

  /** OpenSearch has no such field: it indexes a geo_point whatever the mapping says. */
  @Test
  @Order(OF_HOST)
  void matchOnAnUnindexedFieldIsRefused() {
    assertBadQuery("[unindexed] is not indexed", match("'field': 'unindexed', 'lat': 1"));
  }

  @Test
  @Order(OF_HOST)
  void sourceOnlySnapshotRestoresOnItsOwnEngine() {
    rest.call(
        "PUT",
        "/_snapshot/sources",
        "{'type': 'source', 'settings': {'delegate_type': 'fs', 'location': 'sources'}}");
    indices.snapshotAndRestore("sources", "grid", "sources");
    String all = "{'match_all': {}}";
    assertEquals(count("stock", leader, all), count("sources", leader, all));
    rest.call("DELETE", "/sources");
  }

  @Test
  @Order(OF_HOST)
  void timeSeriesIndexWithVectorsSurvivesAMergeAndReopening() {
    indices.create(
        "tracks",
        Rest.parse(
            "{'index.mode': 'time_series', 'index.routing_path': ['ship'], " + ENABLED + "}"),
        """
        {'properties': {
          '@timestamp': {'type': 'date'}, 'ship': {'type': 'keyword', 'time_series_dimension': true},
          'location': {'type': 'geo_point'},
          'heading': {'type': 'dense_vector', 'dims': 2, 'similarity': 'l2_norm'}}}
        """);
    String id = "";
    for (int day = 1; day <= 3; day++) {
      String fix =
          "{'@timestamp': '2024-01-0%d', 'ship': 'a', 'location': '%d,0', 'heading': [%d, 0]}";
      id =
          rest.call("POST", "/tracks/_doc?refresh=true", fix.replace("%d", "" + day))
              .get("_id")
              .asText();
    }
    indices.forceMerge("tracks");
    indices.setEnabled("tracks", true);

    assertFormat("tracks", true);
    assertEquals(
        "2024-01-03T00:00:00.000Z",
        rest.call("GET", "/tracks/_doc/" + id).at("/_source/@timestamp").asText());
    String knn =
        "{'knn': {'field': 'heading', 'query_vector': [0, 0], 'k': 1, 'filter': "
            + onGrid(box(2.5, 9, -1, 1))
            + "}}";
    assertEquals(id, search("tracks", follower, knn).at("/hits/hits/0/_id").asText());
    rest.call("DELETE", "/tracks");
  }
}
