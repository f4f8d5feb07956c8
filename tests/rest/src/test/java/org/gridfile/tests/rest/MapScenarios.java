// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gridfile.tests.rest.OnAndOff.Search;
import org.gridfile.tests.rest.security.User;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** What a map's layers ask for: metrics, pages of tiles, grids beneath a filter, and bounds. */
abstract class MapScenarios extends SecurityScenarios {
  private static final String SOURCE =
      "{'tile': {'geotile_grid': {'field': 'single', 'precision': 9}}}";
  private static final String GRID =
      "{'geohash_grid': {'field': 'location', 'precision': 2}, 'aggs': {%s}}";
  private static final String AVERAGE = "'v': {'avg': {'field': 'speed'}}";

  MapScenarios(Host host) {
    super(host);
  }

  @Test
  @Order(5)
  void layersOfAMapGetTheHostsAnswersForEachUser() {
    RandomSearches random = searches(20);
    for (String index : List.of("seen", "tried")) {
      long before = stats().get("/cells/taken_over");
      List<Search> searches = new ArrayList<>();
      for (int i = 0; i < 45 * Seed.ROUNDS; i++) {
        Rest client = i % 3 == 0 ? rest.as(User.ALL.get(i / 3 % User.ALL.size()).name()) : rest;
        searches.add(new Search(client, "/" + index + "/_search?", random.nextOfMaps()));
      }
      new OnAndOff(rest, index).compare(searches);
      assertTrue(stats().get("/cells/taken_over") > before + 10);
    }
    assertEquals(0, stats().errors());
  }

  @Test
  @Order(5)
  void eachGeoAggregationIsTakenOverOrNamesWhyNot() {
    String area = Queries.box(0, 60, -20, 90);
    String grid = GRID.formatted(AVERAGE);
    String beneath = "{'filter': %s, 'aggs': {'b': %s}}";
    Map<String, String> notes = new LinkedHashMap<>();
    notes.put("{'geo_bounds': {'field': 'location'}}", "cells taken over");
    notes.put("{'composite': {'sources': [" + SOURCE + "]}}", "cells taken over");
    notes.put(beneath.formatted(area, grid), "zones taken over; cells taken over");
    notes.put(beneath.formatted("{'term': {'half': 'h0'}}", grid), "cells taken over");
    notes.put(
        beneath.formatted(area, GRID.formatted("'v': {'cardinality': {'field': 'kind'}}")),
        "zones left to the host: sub_aggregations; cells taken over");
    notes.put(
        "{'filters': {'filters': [%s]}, 'aggs': {%s}}".formatted(area, AVERAGE),
        "zones taken over");
    notes.put(
        "{'filters': {'other_bucket': true, 'filters': [%s]}, 'aggs': {%s}}"
            .formatted(area, AVERAGE),
        "zones left to the host: sub_aggregations (other_bucket)");
    notes.put(
        "{'geo_centroid': {'field': 'location', 'missing': '1,1'}}",
        "cells left to the host: parameter (missing)");
    notes.put(
        "{'composite': {'sources': [" + SOURCE.replace("single", "several") + "]}}",
        "cells left to the host: several_points");
    notes.put(
        "{'composite': {'sources': [" + SOURCE + ", {'k': {'terms': {'field': 'kind'}}}]}}",
        "cells left to the host: parameter (sources)");
    notes.put(
        "{'geo_distance': {'field': 'location', 'origin': '1,1', 'distance_type': 'plane', 'ranges': [{'to': 9}]}}",
        "zones left to the host: parameter (distance_type)");
    notes.put(
        "{'terms': {'field': 'kind'}, 'aggs': {'b': {'geo_bounds': {'field': 'location'}}}}",
        "cells left to the host: not_top_level");
    new OnAndOff(rest, "tried").set(true);
    searchSlicesAtOnce("'none'");
    notes.forEach(
        (aggregation, expected) -> {
          String body = "{'profile': true, 'size': 0, 'aggs': {'a': " + aggregation + "}}";
          String note = note(rest.call("POST", "/tried/_search", body).at("/profile/shards/0"));
          assertEquals(expected, note.replaceAll("(?<=taken over)[^;]*", ""), aggregation);
        });
    searchSlicesAtOnce("null");
  }

  /**
   * OpenSearch 3 fails an assertion of its own as it profiles a {@code filter} on several threads.
   */
  private void searchSlicesAtOnce(String mode) {
    if (installation.host == Host.OPENSEARCH) {
      rest.call(
          "PUT",
          "/tried/_settings",
          "{'index.search.concurrent_segment_search.mode': " + mode + "}");
    }
  }

  @Test
  @Order(5)
  void pagesOfTilesFollowEachOtherToTheEnd() {
    String body =
        "{'size': 0, 'aggs': {'a': {'composite': {'size': 400, 'sources': [%s]%s},"
            + " 'aggs': {'k': {'terms': {'field': 'kind', 'size': 1, 'shard_size': 5}}}}}}";
    List<Search> pages = new ArrayList<>();
    for (String after = ""; after != null; ) {
      pages.add(new Search(rest, "/seen/_search?", body.formatted(SOURCE, after)));
      JsonNode key = pages.get(pages.size() - 1).send(false).at("/aggregations/a/after_key");
      after = key.isMissingNode() ? null : ", 'after': " + key;
    }
    assertTrue(pages.size() > 3, pages.size() + " pages");
    new OnAndOff(rest, "seen").compare(pages);
  }
}
