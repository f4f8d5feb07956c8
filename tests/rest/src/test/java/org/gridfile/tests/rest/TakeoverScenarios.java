// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import static org.gridfile.tests.rest.Indices.ENABLED;
import static org.gridfile.tests.rest.Queries.box;
import static org.gridfile.tests.rest.Queries.distance;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridfile.tests.rest.OnAndOff.Search;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** Unchanged requests must get the host's own answers. {@code -Dseed=N} draws other requests. */
abstract class TakeoverScenarios extends SearchScenarios {
  static final int DOCUMENTS = 6000;

  /** Makes an index keep its segments, so that ties fall the same way in each search. */
  static final String STILL = "'number_of_replicas': 0, 'refresh_interval': -1";

  static final String NEAREST = "'sort': [{'_geo_distance': {'location': '47,8', 'unit': 'km'}}]";
  static final String TILES =
      "'aggs': {'a': {'geotile_grid': {'field': 'location', 'precision': 3},"
          + " 'aggs': {'centre': {'geo_centroid': {'field': 'location'}}}}}";

  static final String ZONES =
      """
      'aggs': {'rings': {'geo_distance': {'field': 'location', 'origin': '47,8', 'unit': 'km', 'ranges': [{'to': 900}, {'from': 900}]}},
               'shapes': {'filters': {'other_bucket': true, 'filters': [%s, %s]}}}
      """
          .formatted(box(0, 60, -20, 90), distance(40, -100, "3000km"));

  TakeoverScenarios(Host host) {
    super(host);
  }

  /**
   * Loads three segments a shard, and one of updates, and deletes some documents. The first segment
   * also gets failed documents, and the second some that failed with two locations.
   */
  private void loadSightings(
      String index, String settings, String mapping, int count, Consumer<ObjectNode> extra) {
    indices.create(index, Rest.parse("{" + STILL + ", " + settings + "}"), mapping);
    Sightings sightings = new Sightings(places, Seed.VALUE);
    for (int third = 0; third < 3; third++) {
      Consumer<ObjectNode> twice = document -> document.putArray("location").add("47,8").add("1,2");
      indices.writeWithFailures(
          index,
          sightings.index(IntStream.range(third * count / 3, (third + 1) * count / 3), extra),
          sightings.index(
              IntStream.range(third < 2 ? -6 : 0, 0), third == 1 ? twice.andThen(extra) : extra));
    }
    indices.write(index, sightings.index(IntStream.range(0, count / 50).map(i -> 50 * i), extra));
    indices.write(index, Sightings.delete(IntStream.range(0, count / 70).map(i -> 70 * i + 1)));
  }

  RandomSearches searches(long stream) {
    return new RandomSearches(installation.host, places, 100 * Seed.VALUE + stream);
  }

  /** Compares searches of an index or an alias of it, sent to each node in turn. */
  private void compare(String index, String target, int count, Supplier<String> bodies) {
    List<Search> searches = new ArrayList<>();
    for (int i = 0; i < count * Seed.ROUNDS; i++) {
      String type = i % 10 == 9 ? "search_type=dfs_query_then_fetch&" : "";
      Node node = i % 2 == 0 ? leader : follower;
      searches.add(new Search(node.rest, "/" + target + "/_search?" + type, bodies.get()));
    }
    new OnAndOff(rest, index).compare(searches);
    assertEquals(0, stats().errors(), "failed takeovers; see the nodes' logs");
  }

  NodeStats stats() {
    return new NodeStats(rest);
  }

  @Test
  @Order(3)
  void randomSearchesOfGridsGetTheHostsAnswers() {
    loadSightings(
        "seen", ENABLED + ", 'number_of_shards': 3", Sightings.MAPPING, DOCUMENTS, document -> {});
    List<String> parts = List.of("/query/taken_over", "/sort/taken_over", "/cells/taken_over");
    List<Long> before = parts.stream().map(stats()::get).toList();
    compare("seen", "seen", 160, searches(1)::next);
    for (int i = 0; i < parts.size(); i++) {
      assertTrue(stats().get(parts.get(i)) > before.get(i) + 50, parts.get(i));
    }
    JsonNode cache = rest.call("GET", "/seen/_stats/query_cache").at("/_all/total/query_cache");
    assertTrue(cache.get("hit_count").asLong() > 0, cache.toString());
  }

  @Test
  @Order(3)
  void randomSearchesOfAStockIndexGetTheHostsAnswersAndWriteNoGrid() {
    loadSightings(
        "tried",
        "'index.gridfile.search': true, 'number_of_shards': 1",
        Sightings.MAPPING,
        DOCUMENTS,
        document -> {});
    compare("tried", "tried", 80, searches(2)::next);
    assertFormat("tried", false);
  }

  @Test
  @Order(4)
  void ringsAndShapesGetTheHostsBuckets() {
    long before = stats().get("/zones/taken_over");
    compare("seen", "seen", 60, searches(10)::nextOfZones);
    compare("tried", "tried", 30, searches(11)::nextOfZones);
    assertTrue(stats().get("/zones/taken_over") > before + 50);
  }

  @Test
  @Order(4)
  void pointsOnTheEdgesOfRingsFallAsTheHostMeasures() {
    List<String> ranges = new ArrayList<>();
    double from = 0;
    for (JsonNode hit :
        rest.call("POST", "/seen/_search", "{'size': 40, " + NEAREST + "}").at("/hits/hits")) {
      double to = hit.at("/sort/0").asDouble();
      if (to > from) {
        ranges.add("{'from': %s, 'to': %s}".formatted(from, to));
        from = to;
      }
    }
    long before = stats().get("/zones/taken_over");
    String rings =
        "{'field': 'location', 'origin': '47,8', 'unit': 'km', 'ranges': " + ranges + "}";
    compare("seen", "seen", 1, () -> "{'size': 0, 'aggs': {'a': {'geo_distance': " + rings + "}}}");
    assertTrue(stats().get("/zones/taken_over") > before);
  }

  @Test
  @Order(4)
  void aggregationThatIsTakenOverCountsOnceInTheNodesUsage() {
    List<Map<String, Long>> added = new ArrayList<>();
    for (boolean on : List.of(false, true)) {
      new OnAndOff(rest, "tried").set(on);
      Map<String, Long> before = stats().aggregationUsage();
      rest.call("POST", "/tried/_search", "{" + TILES + "}");
      rest.call("POST", "/tried/_search", "{" + ZONES + "}");
      Map<String, Long> after = stats().aggregationUsage();
      after.replaceAll((type, count) -> count - before.getOrDefault(type, 0L));
      after.values().removeIf(count -> count == 0);
      added.add(after);
    }
    assertEquals(
        Set.of("geotile_grid", "geo_centroid", "geo_distance", "filters"), added.get(0).keySet());
    assertEquals(added.get(0), added.get(1));
  }

  @Test
  @Order(4)
  void aliasFiltersStayInForceAndOutOfHighlights() {
    String filter =
        "{'bool': {'should': [{'match': {'name': 'san'}}, %s]}}".formatted(box(0, 60, -20, 90));
    rest.call("PUT", "/seen/_alias/some", "{'filter': " + filter + "}");
    compare("seen", "some", 40, searches(3)::next);
    compare(
        "seen",
        "some",
        1,
        () ->
            "{'highlight': {'fields': {'name': {}}}, 'size': 500, 'query': "
                + box(-90, 89, -179, 0)
                + "}");
  }

  @Test
  @Order(4)
  void indexBoostIsAppliedOnceAndShardsOfBothKindsMerge() {
    RandomSearches searches = searches(4);
    new OnAndOff(rest, "tried").set(false);
    compare("seen", "seen,tried", 25, () -> searches.nextWith("'indices_boost': [{'seen': 3}]"));
    new OnAndOff(rest, "tried").set(true);
  }

  @Test
  @Order(4)
  void terminateAfterStopsAtTheSameDocument() {
    RandomSearches searches = searches(5);
    compare("tried", "tried", 25, () -> searches.nextWith("'terminate_after': 300"));
    String count = "{'terminate_after': 300, 'size': 0, 'track_total_hits': true, 'query': %s}";
    for (String area : List.of(box(0, 60, -20, 90), distance(0, 0, "21000km"))) {
      compare("tried", "tried", 1, () -> count.formatted(area));
    }
  }

  @Test
  @Order(4)
  void nestedDocumentsAreNotCounted() {
    String mapping =
        Sightings.MAPPING.replace(
            "'n':",
            "'stops': {'type': 'nested', 'include_in_root': true, 'properties': {'at': {'type': 'geo_point'}}}, 'n':");
    loadSightings(
        "nested",
        ENABLED,
        mapping,
        900,
        document ->
            document
                .get("several")
                .forEach(point -> document.withArray("stops").addObject().set("at", point)));
    RandomSearches searches = searches(6);
    compare("nested", "nested", 30, () -> searches.next().replace("'several'", "'stops.at'"));
    rest.call("DELETE", "/nested");
  }

  @Test
  @Order(4)
  void documentsThatCountAsSeveralAreLeftToTheHost() {
    loadSightings(
        "weighted", ENABLED, Sightings.MAPPING, 300, document -> document.put("_doc_count", 3));
    compare("weighted", "weighted", 1, () -> "{'size': 0, " + TILES + "}");
    compare("weighted", "weighted", 1, () -> "{'size': 0, " + ZONES + "}");
    assertTrue(stats().get("/cells/left_to_host/doc_count") > 0);
    assertTrue(stats().get("/zones/left_to_host/doc_count") > 0);
    rest.call("DELETE", "/weighted");
  }

  @Test
  @Order(4)
  void slicedScrollListsTheSameHits() {
    String body =
        "{'size': 150, 'slice': {'id': 1, 'max': 5}, 'query': %s, %s, %s}"
            .formatted(distance(40, 0, "7000km"), NEAREST, TILES);
    OnAndOff setting = new OnAndOff(rest, "seen");
    setting.set(false);
    List<JsonNode> expected = scroll(body);
    setting.set(true);
    assertTrue(expected.size() > 2, "pages");
    OnAndOff.assertSame(Rest.JSON.valueToTree(expected), Rest.JSON.valueToTree(scroll(body)), body);
  }

  private List<JsonNode> scroll(String body) {
    List<JsonNode> pages = new ArrayList<>();
    ObjectNode page = (ObjectNode) rest.call("POST", "/seen/_search?scroll=5m", body);
    while (true) {
      String id = "'scroll_id': '" + page.get("_scroll_id").asText() + "'";
      pages.add(page.retain("hits", "aggregations"));
      if (page.at("/hits/hits").isEmpty()) {
        rest.call("DELETE", "/_search/scroll", "{" + id + "}");
        return pages;
      }
      page = (ObjectNode) rest.call("POST", "/_search/scroll", "{'scroll': '5m', " + id + "}");
    }
  }

  @Test
  @Order(4)
  void profileTellsWhatWasTakenOverUntilTheSettingIsOff() {
    String scored = "{'function_score': {'max_boost': 20, 'query': " + box(0, 60, -20, 90) + "}}";
    String body = "{'profile': true, 'query': %s, %s, %s}".formatted(scored, NEAREST, TILES);
    JsonNode shard = rest.call("POST", "/seen/_search", body).at("/profile/shards/0");
    assertEquals("query taken over; sort taken over; cells taken over", decisions(shard));
    assertTrue(shard.at("/searches/0/query").toString().contains("GridBoxQuery"), shard.toString());
    assertEquals("GridFileCellsAggregator", shard.at("/aggregations/0/type").asText());
    assertTrue(
        shard.at("/aggregations/0/debug/segments_counted_by_points").asInt() > 0, shard.toString());

    String odd =
        body.replace("'km'", "'km', 'order': 'desc'").replace("3}", "3, 'missing': '0,0'}");
    assertEquals(
        "query taken over; sort left to the host: parameter; cells left to the host: parameter",
        decisions(rest.call("POST", "/seen/_search", odd).at("/profile/shards/0")));

    String zones =
        "{'profile': true, " + ZONES.replace("'origin'", "'missing': '0,0', 'origin'") + "}";
    assertEquals(
        "zones left to the host: parameter; zones taken over",
        decisions(rest.call("POST", "/seen/_search", zones).at("/profile/shards/0")));

    new OnAndOff(rest, "seen").set(false);
    String profile = rest.call("POST", "/seen/_search", body).get("profile").toString();
    assertFalse(profile.contains("GridFile") || profile.contains("GridBox"), profile);
    new OnAndOff(rest, "seen").set(true);
  }

  /** Returns a note without its ways and its parameters. */
  private static String decisions(JsonNode shard) {
    return note(shard).replaceAll("(?<=taken over)[^;]*| \\(\\w+\\)", "");
  }

  static String note(JsonNode shard) {
    return shard
        .at("/searches/0/query")
        .valueStream()
        .filter(query -> query.get("type").asText().equals("GridFileNote"))
        .map(query -> query.get("description").asText())
        .collect(Collectors.joining("|"));
  }

  /** Elasticsearch searches a shard on several threads only if each gets over 50,000 documents. */
  @Test
  @Order(4)
  void largeShardIsSearchedConcurrentlyStopsWhenToldAndGivesItsMemoryBack() {
    boolean small = installation.host == Host.OPENSEARCH;
    String concurrent = small ? ", 'index.search.concurrent_segment_search.mode': 'all'" : "";
    loadSightings(
        "large",
        ENABLED + concurrent,
        Sightings.MAPPING,
        small ? 30_000 : 153_000,
        document -> document.remove(List.of("name", "unindexed", "several")));
    RandomSearches searches = searches(7);
    compare("large", "large", 20, () -> searches.next().replace("'several'", "'location'"));

    compare(
        "large", "large", 1, () -> "{'size': 0, 'query': {'term': {'half': 'h1'}}, " + ZONES + "}");
    rest.call(
        "POST",
        "/large/_search",
        "{'profile': true, 'query': {'term': {'half': 'h1'}}, " + ZONES + "}");

    String fine =
        "{'size': 0, 'query': {'term': {'half': 'h1'}}, "
            + TILES.replace("3}", "20, 'size': 5}")
            + "}";
    JsonNode whole = new Search(rest, "/large/_search?", fine).send(false);
    assertTripsTheRequestBreaker(fine);
    stats().awaitEmpty("request");
    for (boolean on : List.of(false, true)) {
      new OnAndOff(rest, "large").set(on);
      Wait.until(() -> "a search to time out", () -> timesOut(fine, whole));
      Wait.until(() -> "a search to be cancelled", () -> isCancelled(fine, whole));
    }
    OnAndOff.assertSame(whole, new Search(rest, "/large/_search?", fine).send(false), fine);
    assertCacheIsChargedAndFreed();
  }

  /** Returns whether a search says that it timed out. One that does not must be complete. */
  private boolean timesOut(String body, JsonNode whole) {
    JsonNode answer = new Search(rest, "/large/_search?timeout=1ms&", body).send(false);
    // OpenSearch fails a search whose time ends while it makes a scorer, with the plugin or
    // without.
    if (installation.host == Host.OPENSEARCH
        && answer.path("error").asText().equals("time_exceeded_exception")) {
      return false;
    }
    boolean timedOut = answer.path("timed_out").asBoolean();
    if (!timedOut) {
      OnAndOff.assertSame(whole, answer, body);
    }
    return timedOut;
  }

  /** Returns whether a search fails as cancelled. One that ends too soon must be complete. */
  private boolean isCancelled(String body, JsonNode whole) {
    CompletableFuture<HttpResponse<String>> running =
        CompletableFuture.supplyAsync(
            () -> rest.send("POST", "/large/_search?request_cache=false", body));
    while (!running.isDone()) {
      rest.send("POST", "/_tasks/_cancel?actions=indices:data/read/search", "");
    }
    HttpResponse<String> response = running.join();
    ObjectNode answer = (ObjectNode) Rest.parse(response.body());
    // The error's type depends on the phase that the search was in.
    boolean failed = answer.has("error") || answer.at("/_shards/failed").asInt() > 0;
    if (failed) {
      assertTrue(response.body().contains("cancel"), response.body());
    } else {
      OnAndOff.assertSame(whole, new Search(rest, "", body).comparable(answer), body);
    }
    return failed;
  }

  private void assertTripsTheRequestBreaker(String body) {
    limitRequests(200L << 10);
    JsonNode refused = new Search(rest, "/large/_search?", body).send(false);
    limitRequests(null);
    assertEquals(Search.BREAKER, refused.path("error").asText(), refused.toString());
  }

  /** Sets the request breaker's limit, or with null resets it. */
  void limitRequests(Long bytes) {
    String limit = bytes == null ? "null" : "'" + bytes + "b'";
    rest.call(
        "PUT",
        "/_cluster/settings",
        "{'persistent': {'indices.breaker.request.limit': " + limit + "}}");
  }

  private void assertCacheIsChargedAndFreed() {
    for (int i = 0; i < 10; i++) {
      new Search(rest, "/large/_search?", "{'size': 0, " + TILES + "}").send(false);
    }
    long bytes = stats().get("/cache/size_in_bytes");
    assertTrue(bytes > 0, "the deletions' masks are not cached");
    assertEquals(bytes, stats().breakerBytes("gridfile"));
    assertEquals(2 * TwoNodes.CACHE_BYTES, stats().get("/cache/limit_in_bytes"));
    rest.call("DELETE", "/large");
    Wait.until(
        () -> "the cache to drop a deleted index", () -> stats().breakerBytes("gridfile") < bytes);
  }
}
