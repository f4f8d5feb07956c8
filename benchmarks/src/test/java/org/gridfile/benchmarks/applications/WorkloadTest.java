// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.applications;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WorkloadTest {
  private final List<Town> towns = Town.all();
  private final Random random = new Random(1);
  private final Fleet fleet = new Fleet(50_000, 5, towns);
  private final Places places = new Places(50_000, towns);
  private final BarePoints points = BarePoints.around(towns, 50_000);

  WorkloadTest() throws IOException {}

  private List<Request> requests() {
    try (FleetWriter writer = new FleetWriter(null, fleet)) {
      FleetRequests maps = new FleetRequests(fleet, writer::now, List.of(1, 24), true, true);
      PlaceRequests finders = new PlaceRequests(places);
      return Stream.of(
              maps.map(),
              maps.mapOther(),
              maps.wallboard(),
              maps.dashboards(),
              finders.photon(),
              finders.pelias(),
              finders.decay(),
              finders.sorts(),
              finders.stores(),
              new SingleRequests(points, towns, true).requests())
          .flatMap(List::stream)
          .toList();
    }
  }

  private Request request(String name) {
    return requests().stream().filter(each -> each.name().equals(name)).findFirst().orElseThrow();
  }

  @Test
  void noBodyComesTwiceSoNoCacheAnswersIt() {
    Set<JsonNode> bodies = new HashSet<>();
    for (Request request : requests()) {
      for (int i = 0; i < 10; i++) {
        assertTrue(bodies.add(Admin.parse(request.body().apply(random))), request.name());
      }
    }
  }

  @Test
  void documentsAreStrictJsonWithMappedFields() throws IOException {
    JsonMapper strict = new JsonMapper();
    for (Corpus corpus : List.of(fleet, places, new Chains(places), points)) {
      JsonNode mapping = Admin.parse("{" + corpus.mapping() + "}");
      Set<String> unused = new HashSet<>();
      mapping.forEachEntry((field, type) -> unused.add(field));
      for (int n = 0; n < 2000; n++) {
        StringBuilder json = new StringBuilder();
        corpus.append(n, random, json);
        strict
            .readTree(json.toString())
            .forEachEntry(
                (field, value) -> {
                  assertTrue(mapping.has(field), field);
                  unused.remove(field);
                });
      }
      assertEquals(Set.of(), unused);
    }
  }

  @Test
  void eachOfTheFleetsIndicesHoldsOneDay() {
    assertEquals(Duration.ofDays(1).toMillis(), fleet.millis(20_000) - fleet.millis(10_000));
    assertEquals(0, fleet.millis(10_000) % Duration.ofDays(1).toMillis());
  }

  @Test
  void screenIsFourByThreeWholeTiles() {
    assertEquals(
        "'top_left': [-11.25, 55.77657], 'bottom_right': [33.75, 31.95216]",
        new View(5, 16.7, 11.5).screen());
  }

  @Test
  void compositeGoesOnAfterItsLastKeyWhilePagesAreFull() {
    Request request = request("composite, pages of 200");
    ObjectNode body = Admin.parse(request.body().apply(random));
    assertTrue(request.pager().turn(body, page(200), 1));
    assertEquals("9/1/2", body.at("/aggs/compositeSplit/composite/after/gridSplit").asText());
    assertFalse(request.pager().turn(body, page(199), 2));
  }

  private static JsonNode page(int buckets) {
    return Admin.parse(
        "{'aggregations': {'compositeSplit': {'after_key': {'gridSplit': '9/1/2'}, 'buckets': [%s{}]}}}"
            .formatted("{},".repeat(buckets - 1)));
  }

  @Test
  void storeFinderReadsThreePages() {
    Request request = request("nearest, 3 pages search_after");
    ObjectNode body = Admin.parse(request.body().apply(random));
    JsonNode answer = Admin.parse("{'hits': {'hits': [{'sort': [0.5, 7]}, {'sort': [1.5, 3]}]}}");
    assertTrue(request.pager().turn(body, answer, 2));
    assertEquals("[1.5,3]", body.get("search_after").toString());
    assertFalse(request.pager().turn(body, answer, 3));
  }
}
