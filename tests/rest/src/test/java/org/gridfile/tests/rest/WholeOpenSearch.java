// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.gridfile.tests.rest.OnAndOff.Search;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/**
 * The plugin beside modules that only a whole distribution has, so only {@code .ci/test-versions}
 * runs this. The points are in a data stream with two backing indices.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class WholeOpenSearch {
  private static final String STREAM = "visits";
  private static final String BOX = Queries.box(-40, 70, -100, 120);
  private static final String RINGS =
      "{'geo_distance': {'field': 'location', 'origin': '47,8', 'ranges': [{'to': 2e6}]}}";
  private static final String TEMPLATE =
      """
      {'index_patterns': ['visits'], 'data_stream': {}, 'template': {
        'settings': {'index.gridfile.enabled': true, 'number_of_replicas': 0, 'analysis': {
          'filter': {'starts': {'type': 'edge_ngram', 'min_gram': 1, 'max_gram': 8}},
          'analyzer': {'starts': {'tokenizer': 'standard', 'filter': ['lowercase', 'starts']}}}},
        'mappings': {'properties': {
          'n': {'type': 'integer'}, 'location': {'type': 'geo_point'},
          'name': {'type': 'text', 'analyzer': 'starts', 'search_analyzer': 'standard'}}}}}
      """;

  private Installation installation;
  private Rest rest;

  @BeforeAll
  void startAndLoad() throws IOException, InterruptedException {
    installation = new Installation(Host.OPENSEARCH);
    rest = installation.startAlone("-ea -Xms512m -Xmx512m -XX:TieredStopAtLevel=1").rest;
    rest.call("PUT", "/_index_template/" + STREAM, TEMPLATE);
    List<Place> places = Place.sample(12_000);
    append(places.subList(0, places.size() / 2));
    rest.call("POST", "/" + STREAM + "/_rollover");
    append(places.subList(places.size() / 2, places.size()));
  }

  @AfterAll
  void stop() {
    if (installation != null) {
      installation.close();
    }
  }

  private void append(List<Place> places) {
    StringBuilder lines = new StringBuilder();
    for (Place place : places) {
      lines.append(Place.action("create", place.n()));
      lines.append(
          Rest.JSON
              .createObjectNode()
              .put("@timestamp", place.n())
              .put("n", place.n())
              .put("name", place.name())
              .put("location", place.lat() + "," + place.lon()));
      lines.append('\n');
    }
    new Indices(rest).write(STREAM, lines);
  }

  @Test
  void eachBackingIndexOfADataStreamHoldsGrids() {
    assertEquals(2, rest.call("GET", "/" + STREAM + "/_segments").get("indices").size());
    assertEquals(Set.of(true), Set.copyOf(new Indices(rest).gridSegments(STREAM)));
    assertHostsAnswers(BOX);
  }

  @Test
  void searchAsYouTypeGetsTheHostsAnswers() {
    for (String typed : List.of("s", "sa", "san")) {
      assertHostsAnswers(Queries.filtered("{'match': {'name': '" + typed + "'}}", BOX));
    }
  }

  @Test
  void scriptsThatFilterAndScoreGetTheHostsAnswers() {
    assertHostsAnswers(Queries.filtered(BOX, "{'script': {'script': 'doc.n.value % 3 == 0'}}"));
    assertHostsAnswers(
        "{'script_score': {'query': %s, 'script': {'source': 'doc.location.arcDistance(47, 8)'}}}"
            .formatted(BOX));
  }

  private void assertHostsAnswers(String query) {
    List<Search> searches = new ArrayList<>();
    for (String asked :
        List.of(
            "'sort': ['_score', 'n']",
            "'sort': [{'_geo_distance': {'location': '47,8'}}, 'n']",
            "'size': 0, 'aggs': {'a': {'geotile_grid': {'field': 'location', 'precision': 5}}}",
            "'size': 0, 'aggs': {'a': " + RINGS + "}")) {
      searches.add(
          new Search(rest, "/" + STREAM + "/_search?", "{'query': " + query + ", " + asked + "}"));
    }
    for (Search search : searches) {
      assertTrue(search.send(false).at("/hits/total/value").asInt() > 0, search.body());
    }
    long before = sortsTakenOver();
    new OnAndOff(rest, STREAM).compare(searches);
    assertTrue(sortsTakenOver() > before, query);
  }

  private long sortsTakenOver() {
    return rest.call("GET", "/_gridfile/stats").findValue("sort").get("taken_over").asLong();
  }
}
