// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import static org.gridfile.tests.rest.Indices.ENABLED;
import static org.gridfile.tests.rest.Queries.body;
import static org.gridfile.tests.rest.Queries.filtered;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.gridfile.tests.rest.OnAndOff.Search;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** Searches and documents that random draws would seldom meet. */
abstract class RareSearchScenarios extends ReplayScenarios {
  RareSearchScenarios(Host host) {
    super(host);
  }

  private void createOneShard(String index) {
    String settings = "{" + STILL + ", " + ENABLED + ", 'number_of_shards': 1}";
    indices.create(index, Rest.parse(settings), Sightings.MAPPING);
  }

  /** Sends searches in order to caches that have not met them, and only then to the host alone. */
  void comparePluginFirst(String index, List<String> bodies) {
    new OnAndOff(rest, index)
        .comparePluginFirst(
            bodies.stream()
                .map(body -> new Search(rest, "/" + index + "/_search?", body))
                .toList());
    assertEquals(0, stats().errors(), "failed takeovers; see the nodes' logs");
  }

  @Test
  @Order(5)
  void shapeThatRulesOutAWholeSegmentCountsNothing() {
    createOneShard("pair");
    rest.call("POST", "/pair/_doc?refresh=true", "{'location': [[0, 0], [10, 10]]}");
    String square =
        "{'geo_shape': {'location': {'relation': '%1$s', 'shape': {'type': 'polygon', 'coordinates':"
            + " [[[%2$d, %2$d], [%3$d, %2$d], [%3$d, %3$d], [%2$d, %3$d], [%2$d, %2$d]]]}}}}";
    assertEquals(0, count("pair", square.formatted("intersects", 4, 6)));
    assertEquals(1, count("pair", square.formatted("intersects", -1, 11)));
    // OpenSearch knows no other relation of points.
    if (installation.host == Host.ELASTICSEARCH) {
      assertEquals(0, count("pair", square.formatted("within", 4, 6)));
      assertEquals(1, count("pair", square.formatted("within", -1, 11)));
      assertEquals(0, count("pair", square.formatted("disjoint", -1, 11)));
      assertEquals(1, count("pair", square.formatted("disjoint", 4, 6)));
    }
    rest.call("DELETE", "/pair");
  }

  private long count(String index, String query) {
    return rest.call("POST", "/" + index + "/_count", body(query)).get("count").asLong();
  }

  /**
   * OpenSearch 3.0 to 3.8 take any two ranges for equal until rewritten, and these share a hash.
   */
  @Test
  @Order(5)
  void rangeGetsNothingThatWasCachedForAnother() {
    createOneShard("ages");
    // Nearly all who are from 18 to 65 are also from 19 to 34.
    indices.write(
        "ages",
        new Sightings(places, Seed.VALUE)
            .index(
                IntStream.range(0, 20_000),
                document -> {
                  int n = document.get("n").asInt();
                  document.retain("location").put("n", n % 500 == 0 ? 50 : n % 4 == 0 ? 80 : 25);
                }));
    String search = "{'size': 0, 'query': {'range': {'n': {'gte': %d, 'lte': %d}}}, %s}";
    List<String> bodies = new ArrayList<>();
    for (String aggregations : List.of(TILES, ZONES)) {
      bodies.addAll(Collections.nCopies(2, search.formatted(18, 65, aggregations)));
      bodies.add(search.formatted(19, 34, aggregations));
    }
    comparePluginFirst("ages", bodies);
    rest.call("DELETE", "/ages");
  }

  /** Only the failed document has two points, so the rest of its segment looks single-valued. */
  @Test
  @Order(5)
  void failedDocumentWithTwoPointsTakesNothingFromTheCounts() {
    createOneShard("failed");
    Sightings sightings = new Sightings(places, Seed.VALUE);
    for (int segment = 0; segment < 2; segment++) {
      int first = segment * DOCUMENTS;
      String points = segment == 0 ? "['47,8', '47,8']" : "['47,8', '-30,-60']";
      indices.writeWithFailures(
          "failed",
          sightings.index(IntStream.range(first, first + DOCUMENTS), document -> {}),
          sightings.index(
              IntStream.of(-1), document -> document.set("location", Rest.parse(points))));
    }
    assertTrue(
        rest.call("GET", "/failed/_stats/docs").at("/_all/primaries/docs/deleted").asInt() >= 2,
        "the documents failed before they reached a segment");
    List<String> bodies = new ArrayList<>();
    for (String asked : List.of(TILES, "'aggs': {'a': " + Queries.tiles(0) + "}", ZONES, NEAREST)) {
      bodies.addAll(Collections.nCopies(4, "{'track_total_hits': true, " + asked + "}"));
    }
    comparePluginFirst("failed", bodies);
    rest.call("DELETE", "/failed");
  }

  /** The host's query cache takes a filter after a few uses, which may be within one search. */
  @Test
  @Order(5)
  void filterWithoutHitsStaysEmptyWhileTheQueryCacheTakesIt() {
    List<String> bodies = new ArrayList<>();
    int kind = 0;
    for (String asked : List.of(TILES, ZONES, NEAREST, NEAREST + ", " + TILES)) {
      String term = "{'term': {'kind': 'k%d'}}";
      String none = filtered(term.formatted(kind++), term.formatted(9));
      String body = "{'query': {'bool': {'filter': " + none + "}}, " + asked + "}";
      bodies.addAll(Collections.nCopies(7, body));
    }
    comparePluginFirst("tried", bodies);
  }

  @Test
  @Order(5)
  void hundredsOfRingsGetTheHostsBuckets() {
    List<String> bodies = new ArrayList<>();
    for (String field : List.of("'location'", "'several'")) {
      for (String rings :
          List.of(Queries.rings(100, 1), Queries.rings(1000, 1), Queries.rings(300, 2.5))) {
        String aggregations = "'aggs': {'a': " + rings.replace("'location'", field) + "}";
        bodies.add("{'size': 0, " + aggregations + "}");
        bodies.add("{'size': 0, 'query': {'term': {'half': 'h1'}}, " + aggregations + "}");
      }
    }
    comparePluginFirst("seen", bodies);
    comparePluginFirst("tried", bodies);
  }

  @Test
  @Order(5)
  void tilesAndRingsUnderACostlyQueryAreTheHosts() {
    List<String> queries = new ArrayList<>();
    queries.add(
        "'query': {'function_score': {'random_score': {'seed': 1, 'field': 'n'},"
            + " 'boost_mode': 'replace', 'min_score': 0.4}}");
    if (installation.host == Host.ELASTICSEARCH) {
      // Without a script, a runtime field parses each document's source.
      queries.add(
          "'runtime_mappings': {'kind': {'type': 'keyword'}},"
              + " 'query': {'terms': {'kind': ['k1', 'k2', 'k3']}}");
    }
    String rings = "'aggs': {'r': " + Queries.rings(5, 1);
    String tilesAndRings = TILES.replaceFirst("'aggs': \\{", rings + ", ");
    List<String> bodies = new ArrayList<>();
    for (String query : queries) {
      for (String aggregations : List.of(TILES, rings + "}", tilesAndRings)) {
        for (String hits :
            List.of(
                "'size': 0, 'track_total_hits': false",
                "'size': 0, 'track_total_hits': true",
                "'size': 5, 'post_filter': {'term': {'half': 'h0'}}",
                "'size': 5, " + NEAREST)) {
          bodies.add("{%s, %s, %s}".formatted(query, aggregations, hits));
        }
      }
    }
    comparePluginFirst("seen", bodies);
  }
}
