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
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

class ElasticsearchIT extends LifecycleScenarios {
  /** Two users who see some documents, and two who see some fields, beside one who sees all. */
  private static final List<String> USERS = List.of(Rest.ADMIN, "east", "west", "unkind", "blind");

  ElasticsearchIT() {
    super(Host.ELASTICSEARCH);
  }

  /** Turns security on, under the trial licence that a test cluster may give itself. */
  @Override
  void prepare() throws IOException {
    installation.settings.put("xpack.security.enabled", "true");
    installation.settings.put("xpack.license.self_generated.type", "trial");
    installation.writeConfig(
        "roles.yml",
        """
        east: {indices: [{names: [seen, tried], privileges: [read], query: '{"term": {"half": "h0"}}'}]}
        west: {indices: [{names: [seen, tried], privileges: [read], query: '{"term": {"kind": "k3"}}'}]}
        unkind: {indices: [{names: [seen, tried], privileges: [read], field_security: {grant: ['*'], except: [half, kind]}}]}
        blind: {indices: [{names: [seen, tried], privileges: [read], field_security: {grant: ['*'], except: [location]}}]}
        """);
    StringBuilder users = new StringBuilder();
    StringBuilder roles = new StringBuilder();
    for (String user : USERS) {
      users.append(user + ":" + Rest.PASSWORD + "\n");
      roles.append((user.equals(Rest.ADMIN) ? "superuser" : user) + ":" + user + "\n");
    }
    installation.writeConfig("users", users.toString());
    installation.writeConfig("users_roles", roles.toString());
  }

  /**
   * Each user sends the same search in turn, until the host and the plugin both cache its filter.
   */
  @Test
  @Order(OF_HOST)
  void usersWhoShareWarmCachesSeeOnlyTheirOwnDocumentsAndFields() {
    List<String> bodies = new ArrayList<>();
    for (String filter :
        List.of(
            "{'match_all': {}}",
            "{'term': {'half': 'h0'}}",
            "{'terms': {'kind': ['k1', 'k3', 'k5']}}")) {
      bodies.addAll(Collections.nCopies(3, "{'size': 0, 'query': " + filter + ", " + TILES + "}"));
      bodies.add("{'size': 0, 'query': " + filter + ", " + ZONES + "}");
    }
    RandomSearches random = searches(8);
    Stream.generate(random::next).limit(12).forEach(bodies::add);
    List<Rest> clients = USERS.stream().map(rest::as).toList();
    for (String index : List.of("seen", "tried")) {
      List<OnAndOff.Search> searches = new ArrayList<>();
      bodies.forEach(
          body ->
              clients.forEach(
                  client ->
                      searches.add(new OnAndOff.Search(client, "/" + index + "/_search?", body))));
      new OnAndOff(rest, index).compare(searches);
    }
    List<Long> counted = clients.stream().map(ElasticsearchIT::countInTiles).toList();
    assertTrue(
        counted.get(0) > counted.get(1) && counted.get(1) > counted.get(2) && counted.get(2) > 0,
        "" + counted);
    assertEquals(List.of(counted.get(0), 0L), counted.subList(3, 5));
    assertEquals(0, stats().errors());
    assertEquals(403, rest.as("east").send("GET", "/_gridfile/stats", "").statusCode());
  }

  private static long countInTiles(Rest client) {
    JsonNode answer =
        client.call("POST", "/seen/_search?request_cache=false", "{'size': 0, " + TILES + "}");
    return answer.findValues("doc_count").stream().mapToLong(JsonNode::asLong).sum();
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
    new OnAndOff(rest, "tried").set(false);
    JsonNode stock = rest.call("POST", "/tried/_search", count.formatted(box));
    JsonNode wrapped = rest.call("POST", "/tried/_search", count.formatted(onGrid(box)));
    new OnAndOff(rest, "tried").set(true);

    assertEquals(stock.get("hits"), wrapped.get("hits"));
    String scorers = "/profile/shards/0/searches/0/query/0/breakdown/build_scorer_count";
    assertTrue(stock.at(scorers).asInt() > 0, stock.toString());
    assertEquals(0, wrapped.at(scorers).asInt(-1), wrapped.toString());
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
