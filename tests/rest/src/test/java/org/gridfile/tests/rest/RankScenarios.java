// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import static org.gridfile.tests.rest.Indices.ENABLED;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.gridfile.tests.rest.OnAndOff.Search;
import org.gridfile.tests.rest.security.User;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** Scores and sorts that skip far documents must give the host's hits, scores, ties and totals. */
abstract class RankScenarios extends RareSearchScenarios {
  private static final int SHOPS = 7500;

  private static final String GAUSS = "{'gauss': {'location': {'origin': '47,8', 'scale': '9km'}}}";
  private static final String DISTANCE = "{'_geo_distance': {'location': '47,8', 'unit': 'km'}}";

  private boolean loaded;

  RankScenarios(Host host) {
    super(host);
  }

  /** One shard fetches in the search's own context; with two, the answers are merged. */
  private void loadShops() {
    if (loaded) {
      return;
    }
    loaded = true;
    loadShops("shops", ENABLED + ", 'number_of_shards': 1", true);
    loadShops("stalls", "'index.gridfile.search': true, 'number_of_shards': 2", false);
  }

  private void loadShops(String index, String settings, boolean irregular) {
    indices.create(index, Rest.parse("{" + STILL + ", " + settings + "}"), RandomRankings.MAPPING);
    RandomRankings random = new RandomRankings(places, 20);
    indices.write(index, random.shops(0, 2 * SHOPS / 3, irregular));
    indices.write(index, random.shops(2 * SHOPS / 3, SHOPS, irregular));
    indices.write(index, Sightings.delete(IntStream.range(0, SHOPS / 70).map(i -> 70 * i)));
  }

  private void compareShops(String index, int count, Supplier<String> bodies) {
    List<Search> searches = new ArrayList<>();
    for (int i = 0; i < count * Seed.ROUNDS; i++) {
      String type = i % 4 == 3 ? "search_type=dfs_query_then_fetch&" : "";
      Rest client = i % 5 < 4 ? rest : rest.as(User.ALL.get(i / 5 % User.ALL.size()).name());
      searches.add(new Search(client, "/" + index + "/_search?" + type, bodies.get()));
    }
    new OnAndOff(rest, index).compare(searches);
    assertEquals(0, stats().errors(), "failed takeovers; see the nodes' logs");
  }

  @Test
  @Order(4)
  void rankingByRandomFunctionsGetsTheHostsAnswers() {
    loadShops();
    long before = stats().get("/ranking/how/skipping");
    compareShops("shops", 80, new RandomRankings(places, 21)::nextByScore);
    compareShops("stalls", 40, new RandomRankings(places, 22)::nextByScore);
    long skipping = stats().get("/ranking/how/skipping") - before;
    assertTrue(skipping > 120L * Seed.ROUNDS, skipping + " skipped");
    assertEquals(0, stats().get("/ranking/parameters/query"), "scores without a bound");
  }

  @Test
  @Order(4)
  void rankingByLaterKeysPlanesAndCollapsingGetsTheHostsAnswers() {
    loadShops();
    compareShops("shops", 40, new RandomRankings(places, 23)::nextBySort);
    compareShops("stalls", 20, new RandomRankings(places, 24)::nextBySort);
    for (String sort :
        List.of(
            "'sort': [{'stars': 'desc'}, " + DISTANCE + "]",
            "'sort': [" + DISTANCE + "], 'collapse': {'field': 'brand'}",
            "'sort': [" + DISTANCE.replace("'km'", "'km', 'distance_type': 'plane'") + "]")) {
      long before = stats().get("/sort/how/skipping");
      rest.call("POST", "/shops/_search", "{'track_total_hits': 100, " + sort + "}");
      assertEquals(before + 1, stats().get("/sort/how/skipping"), sort);
    }
  }

  @Test
  @Order(4)
  void rankingAccountsForEachDistanceAndNamesWhatStopsIt() {
    loadShops();
    String decay = "'query': {'function_score': {'functions': [" + GAUSS + "%s]}}";
    String plain = decay.formatted("");
    String left = "ranking left to the host: ";
    assertEquals("ranking taken over: skipping", noteOnShops(plain));
    assertEquals(
        "ranking taken over: nothing skipped (few_hits)",
        noteOnShops(plain.replace("'functions'", "'query': {'term': {'n': 5}}, 'functions'")));
    assertEquals(
        left + "parameter (random_score)", noteOnShops(decay.formatted(", {'random_score': {}}")));
    assertEquals(left + "parameter (sort)", noteOnShops(plain + ", 'sort': 'n'"));
    assertEquals(left + "min_score", noteOnShops(plain + ", 'min_score': 0.5"));
    assertEquals(
        left + "parameter (aggs)",
        noteOnShops(plain + ", 'aggs': {'a': {'terms': {'field': 'kind'}}}"));
    assertEquals(
        left + "parameter (constant_score)",
        noteOnShops(
            "'query': {'constant_score': {'filter': {'distance_feature':"
                + " {'field': 'location', 'origin': '47,8', 'pivot': '1km'}}}}"));
    assertEquals(
        "sort taken over: nothing skipped (sort); sort left to the host: parameter (order)",
        noteOnShops(
            "'sort': ['kind', %s, %s]"
                .formatted(DISTANCE, DISTANCE.replace("'km'", "'km', 'order': 'desc'"))));
    assertEquals(
        "sort left to the host: parameter (top_hits)",
        noteOnShops("'aggs': {'a': {'top_hits': {'sort': [" + DISTANCE + "]}}}"));
  }

  private String noteOnShops(String body) {
    JsonNode answer = rest.call("POST", "/shops/_search", "{'profile': true, " + body + "}");
    return note(answer.at("/profile/shards/0"));
  }
}
