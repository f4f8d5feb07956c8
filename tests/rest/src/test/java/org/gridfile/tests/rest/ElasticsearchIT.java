// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import static org.gridfile.tests.rest.Indices.ENABLED;
import static org.gridfile.tests.rest.Queries.box;
import static org.gridfile.tests.rest.Queries.match;
import static org.gridfile.tests.rest.Queries.onGrid;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridfile.tests.rest.security.User;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

class ElasticsearchIT extends LifecycleScenarios {
  ElasticsearchIT() {
    super(Host.ELASTICSEARCH);
  }

  /** Turns security on, under the trial licence that a test cluster may give itself. */
  @Override
  void prepare() throws IOException {
    if (!installation.hasXPack()) {
      return;
    }
    installation.settings.put("xpack.security.enabled", "true");
    installation.settings.put("xpack.license.self_generated.type", "trial");
    StringBuilder roles = new StringBuilder();
    StringBuilder users = new StringBuilder(Rest.ADMIN + ":" + Rest.PASSWORD + "\n");
    StringBuilder members = new StringBuilder("superuser:" + Rest.ADMIN + "\n");
    for (User user : User.ALL) {
      String restriction =
          user.field() != null
              ? "query: '" + user.filter() + "'"
              : "field_security: {grant: ['*'], except: " + user.hiddenFields() + "}";
      roles.append(
          "%s: {indices: [{names: ['*'], privileges: [read], %s}]}\n"
              .formatted(user.name(), restriction));
      users.append(user.name() + ":" + Rest.PASSWORD + "\n");
      members.append(user.name() + ":" + user.name() + "\n");
    }
    installation.writeConfig("roles.yml", roles.toString());
    installation.writeConfig("users", users.toString());
    installation.writeConfig("users_roles", members.toString());
  }

  @Test
  @Order(OF_HOST)
  void statisticsNeedThePrivilegeToMonitor() {
    assertEquals(403, rest.as(User.EAST.name()).send("GET", "/_gridfile/stats", "").statusCode());
    assertEquals(
        403, rest.as(User.EAST.name()).send("GET", "/_gridfile/dependents", "").statusCode());
  }

  @Test
  @Order(OF_HOST)
  void runtimeFieldThatShadowsThePointsIsLeftToTheHost() {
    String shadow = "'runtime_mappings': {'location': {'type': 'geo_point'}}";
    RandomSearches random = searches(9);
    long before = stats().get("/cells/left_to_host/field");
    new OnAndOff(rest, "seen")
        .compare(
            Stream.of(
                    "{" + shadow + ", " + TILES + "}",
                    random.nextWith(shadow),
                    random.nextWith(shadow))
                .map(body -> new OnAndOff.Search(rest, "/seen/_search?", body))
                .toList());
    assertTrue(stats().get("/cells/left_to_host/field") > before);
  }

  /** OpenSearch's profile cannot show this: under it, no query is asked for its count. */
  @Test
  @Order(OF_HOST)
  void wrapperCountsWithoutListingDocumentsThoughTheSettingIsOff() {
    String count = "{'profile': true, 'size': 0, 'track_total_hits': true, 'query': %s}";
    String box = box(0, 60, -20, 90);
    // Only segments with one point a document are counted so, and the other indices have more.
    indices.create("single", "'number_of_shards': 1", "'index.gridfile.search': false");
    indices.add("single", places.subList(0, DOCUMENTS));
    indices.write("single", Sightings.delete(IntStream.range(0, 80).map(i -> 70 * i)));
    JsonNode stock = rest.call("POST", "/single/_search", count.formatted(box));
    JsonNode wrapped = rest.call("POST", "/single/_search", count.formatted(onGrid(box)));
    rest.call("DELETE", "/single");

    assertEquals(stock.get("hits"), wrapped.get("hits"));
    String scorers = "/profile/shards/0/searches/0/query/0/breakdown/build_scorer_count";
    assertTrue(stock.at(scorers).asInt() > 0, stock.toString());
    assertEquals(0, wrapped.at(scorers).asInt(-1), wrapped.toString());
  }

  @Test
  @Order(OF_HOST)
  void searchWithATopLevelKnnCountsOnceInTheStatistics() {
    indices.create(
        "vectors",
        Rest.parse("{" + ENABLED + "}"),
        "{'properties': {'location': {'type': 'geo_point'}, 'v': {'type': 'dense_vector', 'dims': 2}}}");
    rest.call("POST", "/vectors/_doc?refresh=true", "{'location': '47,8', 'v': [1, 2]}");
    long before = stats().get("/sort/taken_over");
    String knn = "'knn': {'field': 'v', 'query_vector': [1, 1], 'k': 1}";
    rest.call("POST", "/vectors/_search", "{" + knn + ", " + NEAREST + "}");
    assertEquals(before + 1, stats().get("/sort/taken_over"));
    rest.call("DELETE", "/vectors");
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
