// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import static org.gridfile.tests.rest.Indices.ENABLED;
import static org.gridfile.tests.rest.Queries.filtered;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.gridfile.tests.rest.OnAndOff.Search;
import org.gridfile.tests.rest.security.User;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

class OpenSearchIT extends LifecycleScenarios {
  OpenSearchIT() {
    super(Host.OPENSEARCH);
  }

  @Override
  void prepare() throws IOException {
    // The name decides the order in which the host calls the plugins' listeners.
    installation.addTestPlugin(
        "opensearch-security", "org.gridfile.tests.rest.security.SecurityStandIn");
  }

  /** As with {@code suggest}, security then hides documents in the reader. */
  @Test
  @Order(OF_HOST)
  void parentsOfHiddenChildrenAreInNoTileZoneOrSort() {
    String join = "'family': {'type': 'join', 'relations': {'parent': 'child'}}, 'n':";
    indices.create(
        "family",
        Rest.parse("{" + STILL + ", " + ENABLED + ", 'number_of_shards': 1}"),
        Sightings.MAPPING.replace("'n':", join));
    CharSequence documents =
        new Sightings(places, Seed.VALUE)
            .index(
                IntStream.range(0, DOCUMENTS),
                document -> {
                  int n = document.get("n").asInt();
                  ObjectNode family = document.putObject("family").put("name", "parent");
                  if (n % 2 == 1) {
                    family.put("name", "child").put("parent", "" + (n - 1));
                  }
                });
    indices.write(
        "family", documents.toString().replace("{\"_id\"", "{\"routing\": \"r\", \"_id\""));
    String withChild = "{'has_child': {'type': 'child', 'query': %s}}";
    String box = Queries.box(-80, 80, -170, 170);
    String own = User.EAST.filter();
    String query = filtered(box, withChild.formatted("{'match_all': {}}"));
    String explicit = filtered(filtered(box, withChild.formatted(own)), own);
    OnAndOff setting = new OnAndOff(rest, "family");
    for (String asked : List.of("'size': 0, " + TILES, "'size': 0, " + ZONES, NEAREST)) {
      String body = "{'track_total_hits': true, 'query': %s, " + asked + "}";
      setting.set(false);
      JsonNode expected =
          new Search(rest, "/family/_search?", body.formatted(explicit)).send(false);
      assertTrue(expected.at("/hits/total/value").asInt() > 0, expected.toString());
      setting.set(true);
      for (int turn = 0; turn < 3; turn++) {
        Search search = new Search(rest, "/family/_search?", body.formatted(query));
        search.send(false);
        Search ofUser = new Search(rest.as(User.EAST.name()), search.path(), search.body());
        OnAndOff.assertSame(expected, ofUser.send(false), search.body());
      }
    }
    rest.call("DELETE", "/family");
  }

  @Test
  @Order(OF_HOST)
  void replicasThatCopySegmentsServeTheGrid() {
    indices.create("copied", ENABLED, "'index.replication.type': 'SEGMENT'");
    load("copied");
    indices.forceMerge("copied");
    Wait.until(
        () -> "the replicas to copy the merged grids",
        () -> indices.gridSegments("copied").equals(Collections.nCopies(4, true)));
    String all = "{'match_all': {}}";
    for (Node node : new Node[] {leader, follower}) {
      Wait.until(
          () -> "the last segment",
          () -> count("copied", node, all) == count("stock", leader, all));
    }
    assertStockHits("copied", leader, follower);
    rest.call("DELETE", "/copied");
  }
}
