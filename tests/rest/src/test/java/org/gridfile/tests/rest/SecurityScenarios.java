// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import static org.gridfile.tests.rest.Indices.ENABLED;
import static org.gridfile.tests.rest.Queries.box;
import static org.gridfile.tests.rest.Queries.distance;
import static org.gridfile.tests.rest.Queries.filtered;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridfile.tests.rest.OnAndOff.Search;
import org.gridfile.tests.rest.security.User;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** Users who share a node's caches must each see only their own documents and fields. */
abstract class SecurityScenarios extends RankScenarios {
  /**
   * With this, OpenSearch hides documents in the reader, and otherwise by a clause of the query.
   */
  private static final String SUGGEST =
      "'suggest': {'s': {'text': 'zzzzzz', 'term': {'field': 'name'}}}";

  private static final List<String> AREAS =
      List.of(
          box(-80, 80, -170, 170),
          box(-50, 60, 100, -60),
          distance(30, 10, "9000km"),
          "{'geo_shape': {'location': {'shape': {'type': 'polygon', 'coordinates':"
              + " [[[-80, -60], [90, -50], [80, 70], [-70, 60], [-80, -60]]]}}}}");

  SecurityScenarios(Host host) {
    super(host);
  }

  /**
   * Each user sends the same search in turn, until the host and the plugin both cache its filter.
   */
  @Test
  @Order(5)
  void usersWhoShareWarmCachesGetTheHostsAnswers() {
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
    List<String> suggesting =
        Stream.generate(() -> random.nextWith(SUGGEST)).limit(maySuggest() ? 8 : 0).toList();
    for (String index : List.of("seen", "tried")) {
      List<Search> searches = new ArrayList<>();
      bodies.forEach(body -> searches.addAll(byEachUser("/" + index + "/_search?", body)));
      // OpenSearch's own total may then come from numDocs(). The next test checks ours.
      String noTotal = "/" + index + "/_search?filter_path=-hits.total&";
      suggesting.forEach(body -> searches.addAll(byEachUser(noTotal, body)));
      new OnAndOff(rest, index).compare(searches);
    }
    assertEquals(0, stats().errors());
  }

  /** Elasticsearch refuses suggestions to a user from whom documents are hidden. */
  private boolean maySuggest() {
    return installation.host == Host.OPENSEARCH;
  }

  private List<Search> byEachUser(String path, String body) {
    return Stream.concat(Stream.of(rest), User.ALL.stream().map(user -> rest.as(user.name())))
        .map(client -> new Search(client, path, body))
        .toList();
  }

  @Test
  @Order(5)
  void hiddenDocumentsAreInNoCountTileZoneOrSort() {
    indices.create("secured", Rest.parse("{" + STILL + ", " + ENABLED + "}"), Sightings.MAPPING);
    // A segment without deletions has shortcuts of its own.
    indices.write(
        "secured",
        new Sightings(places, Seed.VALUE).index(IntStream.range(0, DOCUMENTS), none -> {}));
    assertUsersSeeWhatTheirFiltersMatch();
    indices.write("secured", Sightings.delete(IntStream.range(0, 300).map(i -> 7 * i)));
    assertUsersSeeWhatTheirFiltersMatch();
    rest.call("DELETE", "/secured");
  }

  /**
   * Expects what the host alone gives the administrator, with the user's filter in the query. What
   * it gives the user will not do: its total may come from the query cache, with hidden documents.
   */
  private void assertUsersSeeWhatTheirFiltersMatch() {
    List<Search> ofAdmin = new ArrayList<>();
    List<Search> ofUsers = new ArrayList<>();
    String path = "/secured/_search?";
    String body = "{'track_total_hits': true, '_source': false, 'query': %s, %s}";
    for (String area : AREAS) {
      for (String asked :
          List.of("'size': 0", "'size': 0, " + TILES, "'size': 0, " + ZONES, NEAREST)) {
        for (String parts :
            maySuggest() ? List.of(asked, asked + ", " + SUGGEST) : List.of(asked)) {
          for (User user : List.of(User.EAST, User.WEST)) {
            ofAdmin.add(
                new Search(rest, path, body.formatted(filtered(area, user.filter()), parts)));
            ofUsers.add(new Search(rest.as(user.name()), path, body.formatted(area, parts)));
          }
        }
      }
    }
    OnAndOff setting = new OnAndOff(rest, "secured");
    setting.set(false);
    List<JsonNode> expected = ofAdmin.stream().map(search -> search.send(false)).toList();
    setting.set(true);
    for (int i = 0; i < ofUsers.size(); i++) {
      Search search = ofUsers.get(i);
      assertTrue(expected.get(i).at("/hits/total/value").asInt() > 0, expected.get(i).toString());
      // The administrator's search leaves in the caches what the user must not get.
      new Search(rest, path, search.body()).send(false);
      OnAndOff.assertSame(expected.get(i), search.send(false), search.body());
    }
  }

  @Test
  @Order(5)
  void hiddenFieldHasNoPointsAndHiddenTermsMatchNothing() {
    new OnAndOff(rest, "seen").set(true);
    String all = "{'match_all': {}}";
    String half = "{'term': {'half': 'h0'}}";
    for (int turn = 0; turn < 3; turn++) {
      assertTrue(countInTiles(rest, half) > 0);
      assertEquals(0, countInTiles(rest.as(User.UNKIND.name()), half));
      assertEquals(countInTiles(rest, all), countInTiles(rest.as(User.UNKIND.name()), all));
      Rest blind = rest.as(User.BLIND.name());
      assertEquals(0, countInTiles(blind, all));
      for (String area : AREAS) {
        assertEquals(
            0, blind.call("POST", "/seen/_count", Queries.body(area)).get("count").asInt());
      }
    }
  }

  private static long countInTiles(Rest client, String query) {
    String body = "{'size': 0, 'query': " + query + ", " + TILES + "}";
    JsonNode answer = client.call("POST", "/seen/_search?request_cache=false", body);
    return answer.findValues("doc_count").stream().mapToLong(JsonNode::asLong).sum();
  }
}
