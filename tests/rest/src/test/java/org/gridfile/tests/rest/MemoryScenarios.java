// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.gridfile.tests.rest.OnAndOff.Search;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** A search that fits the request breaker without the plugin must fit it, or nearly, with it. */
abstract class MemoryScenarios extends MapScenarios {
  private static final int POINTS = 100_000;
  private static final long MEGABYTE = 1 << 20;

  /** The plugin may build something more for a search that comes again. */
  private static final int REPEATS = 4;

  MemoryScenarios(Host host) {
    super(host);
  }

  @Test
  @Order(6)
  void peakOnTheRequestBreakerIsWithinAQuarterAndAMegabyteOfTheHosts() {
    Random random = new Random(Seed.VALUE);
    UniformPoints.load(indices, "uniform", POINTS, random);
    String maximum = "{'last': {'max': {'field': 'n'}}}";
    String terms = "{'k': {'terms': {'field': 'half'}}}";
    List<String> polygons =
        IntStream.range(0, 10).mapToObj(i -> Queries.polygon(200, 40, random)).toList();
    String all = "{'match_all': {}}";
    List<String> bodies =
        List.of(
            Queries.aggregate(all, Queries.grid("geotile_grid", 18, 100, Queries.CENTROID)),
            Queries.aggregate(all, Queries.grid("geotile_grid", 29, 100, "{}")),
            Queries.aggregate(all, Queries.grid("geohash_grid", 7, 100, "{}")),
            Queries.aggregate(all, Queries.grid("geotile_grid", 8, 100, maximum)),
            Queries.aggregate(all, Queries.grid("geotile_grid", 18, 100, maximum)),
            Queries.aggregate(all, Queries.grid("geotile_grid", 18, 100, terms)),
            Queries.aggregate(
                "{'term': {'half': 'h1'}}", Queries.grid("geotile_grid", 7, 100, Queries.CENTROID)),
            Queries.aggregate(all, Queries.grid("geotile_grid", 8, 100, terms)),
            Queries.aggregate(all, Queries.page(18, 100, Queries.CENTROID)),
            Queries.aggregate(all, Queries.rings(1000, 1)),
            Queries.aggregate(all, "{'filters': {'filters': " + polygons + "}}"),
            Queries.aggregate(Queries.polygon(2000, 60, random), Queries.tiles(6)));
    List<String> parts = List.of("/cells/taken_over", "/zones/taken_over");
    List<Long> before = parts.stream().map(stats()::get).toList();
    try {
      assertAll(bodies.stream().map(body -> () -> assertFitsAsWithTheHost(body)));
    } finally {
      limitRequests(null);
    }
    for (int i = 0; i < parts.size(); i++) {
      assertTrue(stats().get(parts.get(i)) > before.get(i), parts.get(i));
    }
    rest.call("DELETE", "/uniform");
  }

  private void assertFitsAsWithTheHost(String body) {
    Search search = new Search(rest, "/uniform/_search?", body);
    OnAndOff setting = new OnAndOff(rest, "uniform");
    setting.set(false);
    limitRequests(null);
    JsonNode expected = search.send(false);
    assertFalse(expected.has("error"), expected.toString());
    long peak = leastLimit(search);
    long allowed = peak * 5 / 4 + MEGABYTE;
    setting.set(true);
    limitRequests(allowed);
    String request = "%.300s under %d bytes; the host needs %d".formatted(body, allowed, peak);
    for (int i = 0; i < REPEATS; i++) {
      JsonNode answer = sendAlone(search);
      assertFalse(answer.has("error"), () -> answer + " for " + request);
      OnAndOff.assertSame(expected, answer, request);
    }
  }

  /** Returns up to 4% less than the least limit that lets a search through, but at least 64 KB. */
  private long leastLimit(Search search) {
    long refused = MEGABYTE / 16;
    long answered = 256 * MEGABYTE;
    while (answered > refused * 1.04) {
      long limit = (long) Math.sqrt((double) refused * answered);
      limitRequests(limit);
      JsonNode answer = sendAlone(search);
      if (answer.has("error")) {
        assertEquals(Search.BREAKER, answer.get("error").asText());
        refused = limit;
      } else {
        answered = limit;
      }
    }
    return refused;
  }

  /** A search may give its bytes back just after its response. */
  private JsonNode sendAlone(Search search) {
    stats().awaitEmpty("request");
    return search.send(false);
  }
}
