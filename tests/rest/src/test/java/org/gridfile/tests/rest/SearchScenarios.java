// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import static org.gridfile.tests.rest.Indices.ENABLED;
import static org.gridfile.tests.rest.Queries.body;
import static org.gridfile.tests.rest.Queries.box;
import static org.gridfile.tests.rest.Queries.distance;
import static org.gridfile.tests.rest.Queries.filtered;
import static org.gridfile.tests.rest.Queries.match;
import static org.gridfile.tests.rest.Queries.onGrid;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** What a grid index must answer. These scenarios leave the indices as they find them. */
abstract class SearchScenarios extends TwoNodes {
  private static final String ALPS = box(43, 49, 5, 17);

  SearchScenarios(Host host) {
    super(host);
  }

  /** Must come first: the JVM's log is the only witness, and it tells of each class just once. */
  @Test
  @Order(1)
  void gridQueryScansBucketsBehindTheHostsReadersAndWalksATreeOnlyOnAStockIndex()
      throws IOException {
    String tiles = "'aggs': {'a': {'geotile_grid': {'field': 'location'}}}";
    String search = "{'timeout': '5m', 'query': " + onGrid(ALPS) + ", " + tiles + "}";
    JsonNode onGrid = search("grid", leader, search);
    assertTrue(hasUsed("internal/segment/Walk"), "no bucket scan ran");
    String tree = "internal/segment/TreeCursor";
    assertFalse(hasUsed(tree), "the grid was not found behind the host's readers");

    assertEquals(onGrid.at("/hits/total"), search("stock", leader, search).at("/hits/total"));
    assertTrue(hasUsed(tree), "the log does not show the fallback");
  }

  @Test
  @Order(2)
  void onlyTheIndexWithTheSettingHasGridSegments() {
    assertFormat("grid", true);
    assertFormat("stock", false);
  }

  @Test
  @Order(2)
  void profileOfAStockIndexShowsTheGridQueryInsideTheWrapperOnly() {
    for (String filter : List.of(ALPS, box(-50, 0, 160, -150), distance(47, 8, "200km"))) {
      assertTrue(profile(onGrid(filter)).contains("Grid"), filter);
      assertFalse(profile(filter).contains("Grid"), filter);
    }
  }

  private String profile(String query) {
    JsonNode answer = search("stock", leader, "{'profile': true, 'query': " + query + "}");
    return answer.at("/profile/shards/0/searches/0/query/0/description").asText();
  }

  @Test
  @Order(2)
  void boxesDistancesSortsAndFilteredTextHaveTheStockHits() {
    assertStockHits("grid", leader, follower);
  }

  @Test
  @Order(2)
  void boxWithPlacesOnItsEdgesRoundsAsTheStockFieldDoes() {
    for (int i = 0; i + 7 < places.size(); i += places.size() / 12) {
      Place a = places.get(i);
      Place b = places.get(i + 7);
      // Reaching past the second place keeps the box from being a line, which OpenSearch refuses.
      assertSame(
          grid ->
              summary(
                  grid.apply(
                      box(a.lat(), Math.max(a.lat(), b.lat()) + 0.5, a.lon(), b.lon() + 0.5))));
      assertSame(
          grid ->
              summary(
                  grid.apply(
                      box(Math.min(a.lat(), b.lat()) - 0.5, a.lat(), b.lon() - 0.5, a.lon()))));
    }
  }

  @Test
  @Order(2)
  void wrapperKeepsScoresBoostsNamesAndHighlights() {
    String named =
        "{'constant_score': {'boost': 3, '_name': 'west', 'filter': "
            + box(-60, 60, -120, 0)
            + "}}";
    String query = "{'bool': {'must': {'match': {'name': 'san'}}, 'should': " + named + "}}";
    String rest = ", 'size': 50, 'sort': ['_score', 'n'], 'highlight': {'fields': {'name': {}}}}";
    JsonNode stock = assertSame(grid -> "{'query': " + grid.apply(query) + rest);
    assertEquals("west", stock.at("/hits/hits/0/matched_queries/0").asText());

    JsonNode hit =
        search(
                "grid",
                follower,
                body("{'gridfile': {'boost': 2, '_name': 'alps', 'query': " + ALPS + "}}"))
            .at("/hits/hits/0");
    assertEquals(2, hit.get("_score").asDouble());
    assertEquals("alps", hit.at("/matched_queries/0").asText());
  }

  @Test
  @Order(2)
  void wrapperWorksInPostFiltersAggregationsAndAliases() {
    assertSame(grid -> "{'sort': 'n', 'post_filter': " + grid.apply(ALPS) + "}");
    assertSame(grid -> "{'size': 0, 'aggs': {'alps': {'filter': " + grid.apply(ALPS) + "}}}");

    rest.call("PUT", "/grid/_alias/alps", "{'filter': " + onGrid(ALPS) + "}");
    assertEquals(count("stock", leader, ALPS), count("alps", follower, "{'match_all': {}}"));
    rest.call("DELETE", "/grid/_alias/alps");
  }

  @Test
  @Order(2)
  void wrapperWorksInsideAndAroundANestedQuery() {
    indices.create(
        "routes",
        Rest.parse("{" + ENABLED + "}"),
        "{'properties': {'stop': {'type': 'nested', 'properties': {'location': {'type': 'geo_point'}}}}}");
    rest.call(
        "PUT",
        "/routes/_doc/1?refresh=true",
        "{'stop': [{'location': '0,0'}, {'location': '47,8'}]}");
    String stops = onGrid(ALPS.replace("location", "stop.location"));
    String nested = "{'nested': {'path': 'stop', 'inner_hits': {}, 'query': " + stops + "}}";

    JsonNode inner =
        search("routes", follower, body(onGrid(nested)))
            .at("/hits/hits/0/inner_hits/stop/hits/hits");
    assertEquals(1, inner.size());
    assertEquals("47,8", inner.at("/0/_source/location").asText());
  }

  @Test
  @Order(2)
  void partialAndExactMatchFindThePlacesThatBruteForceDoes() {
    for (int i = 0; i < places.size(); i += places.size() / 5) {
      double lat = places.get(i).lat();
      double lon = places.get(i).lon();
      assertMatches("'field': 'location', 'lat': " + lat, place -> place.lat() == lat);
      assertMatches("'field': 'where', 'lon': " + lon, place -> place.lon() == lon);
      assertMatches(
          "'field': 'location', 'lat': " + lat + ", 'lon': " + lon,
          place -> place.lat() == lat && place.lon() == lon);
    }
    assertMatches("'field': 'absent', 'lat': 0, 'ignore_unmapped': true", place -> false);
  }

  private void assertMatches(String parameters, Predicate<Place> matches) {
    List<String> expected = places.stream().filter(matches).map(place -> "" + place.n()).toList();
    String real = filtered("{'range': {'n': {'gte': 0}}}", match(parameters));
    String search = "{'size': 1000, 'sort': 'n', 'query': " + real + "}";
    for (String index : List.of("grid", "stock")) {
      assertEquals(expected, search(index, follower, search).findValuesAsText("_id"), parameters);
    }
  }

  @Test
  @Order(2)
  void badQueryIsA400ThatNamesTheCause() {
    assertAll(
        () -> assertBadQuery("latitude 139.7", match("'field': 'location', 'lat': 139.7")),
        () -> assertBadQuery("[lat], [lon] or both", match("'field': 'location'")),
        () -> assertBadQuery("needs a [field]", match("'lat': 1")),
        () ->
            assertBadQuery("unknown field [latitude]", match("'field': 'location', 'latitude': 1")),
        () -> assertBadQuery("north", match("'field': 'location', 'lat': 'north'")),
        () -> assertBadQuery("[name] is of type [text]", match("'field': 'name', 'lat': 1")),
        () -> assertBadQuery("[absent] is not mapped", match("'field': 'absent', 'lat': 1")),
        () -> assertBadQuery("Required [query]", "{'gridfile': {}}"),
        () -> assertBadQuery("unknown query [nonsense]", onGrid("{'nonsense': {}}")),
        () -> assertBadQuery("top is below bottom", onGrid(box(10, 0, 0, 10))));
  }

  void assertBadQuery(String cause, String query) {
    assertRefused(cause, "POST", "/grid/_search", body(query));
  }

  @Test
  @Order(2)
  void badSettingIsA400ThatNamesTheCause() {
    assertRefused("[maybe]", "PUT", "/bad", "{'settings': {'index.gridfile.enabled': 'maybe'}}");
    assertRefused(
        "set [index.gridfile.enabled]", "PUT", "/bad", "{'settings': {'index.codec': 'GridFile'}}");
    assertRefused("non dynamic", "PUT", "/stock/_settings", "{" + ENABLED + "}");
  }

  private void assertRefused(String cause, String method, String path, String body) {
    HttpResponse<String> response = rest.send(method, path, body);
    assertEquals(400, response.statusCode(), response.body());
    assertTrue(response.body().contains(cause), response.body());
  }

  /** Makes a search's body, given what to do with each of its geo filters. */
  private interface Search {
    String body(UnaryOperator<String> grid);
  }

  private JsonNode assertSame(Search search) {
    JsonNode stock = search("stock", leader, search.body(UnaryOperator.identity()));
    String onGrid = search.body(Queries::onGrid);
    assertEquals(stock, search("grid", follower, onGrid), onGrid);
    return stock;
  }
}
