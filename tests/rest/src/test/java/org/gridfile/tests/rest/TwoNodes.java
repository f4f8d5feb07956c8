// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import static org.gridfile.tests.rest.Indices.ENABLED;
import static org.gridfile.tests.rest.Queries.body;
import static org.gridfile.tests.rest.Queries.box;
import static org.gridfile.tests.rest.Queries.distance;
import static org.gridfile.tests.rest.Queries.filtered;
import static org.gridfile.tests.rest.Queries.onGrid;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * A two-node cluster with the plugin, and the same places in the indices {@code stock} and {@code
 * grid}. Servers are slow to start, so all of a host's scenarios share it and run in order.
 */
@ExtendWith(Seed.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
abstract class TwoNodes {
  private static final String JAVA_OPTIONS = "-ea -Xms512m -Xmx512m -XX:TieredStopAtLevel=1";
  static final long CACHE_BYTES = 8 << 20;

  private static final int MAX_PLACES = 12_000;

  /** The ends of both axes, a document with two points, and one with none. */
  private static final List<String> ODD_LOCATIONS =
      List.of(
          "'90,180'", "'-90,-180'", "'0,180'", "'0,-180'", "'0,0'", "['47,8', '-17,179']", "null");

  private static final List<String> FILTERS =
      List.of(
          box(45.8, 47.8, 5.9, 10.5),
          box(-50, 0, 160, -150),
          box(-90, 90, -180, 180),
          box(0, 90, 0, 180),
          distance(47.37, 8.54, "300km"),
          distance(-17, 179.9, "3000km"),
          distance(89, 0, "3500km"),
          filtered("{'match': {'name': 'san'}}", box(-40, 45, -125, -30)),
          filtered("{'match': {'name': 'saint'}}", distance(46, 2, "900km")),
          "{'bool': {'filter': "
              + box(35, 60, -10, 30)
              + ", 'must_not': "
              + distance(48, 10, "800km")
              + "}}");

  private final Host host;
  Installation installation;
  Node leader;
  Node follower;
  Rest rest;
  Indices indices;
  List<Place> places;

  TwoNodes(Host host) {
    this.host = host;
  }

  @BeforeAll
  void startAndLoad() throws IOException, InterruptedException {
    places = Place.sample(MAX_PLACES);
    installation = new Installation(host);
    // The hosts' coarse clock would let most searches outlast a short timeout.
    installation.settings.put("thread_pool.estimated_time_interval", "0");
    installation.settings.put("gridfile.cache.size", CACHE_BYTES + "b");
    installation.settings.put(Installation.CACHE_SMALL_SEGMENTS, "true");
    prepare();
    leader =
        new Node(
            installation,
            "leader",
            null,
            JAVA_OPTIONS + " -Xlog:class+init=info:file=" + classLog());
    follower = new Node(installation, "follower", leader, JAVA_OPTIONS);
    installation.installPlugin();
    leader.start();
    follower.start();
    awaitBoth();
    rest = leader.rest;
    indices = new Indices(rest);
    indices.create("stock");
    indices.create("grid", ENABLED, "'index.compound_format': false");
    load("stock");
    load("grid");
  }

  /** Lets a host change its installation before the nodes are made. */
  void prepare() throws IOException {}

  @AfterAll
  void stop() {
    if (installation != null) {
      installation.close();
    }
  }

  void awaitBoth() {
    leader.awaitCluster(2, "red");
    follower.awaitCluster(2, "green");
  }

  private Path classLog() {
    return installation.root.resolve("classes.log");
  }

  /** Returns whether the leader has initialized a class of the query module. */
  boolean hasUsed(String className) throws IOException {
    try (Stream<String> lines = Files.lines(classLog())) {
      return lines.anyMatch(
          line -> line.contains("Initializing 'org/gridfile/query/" + className + "'"));
    }
  }

  /** Loads the places and the odd locations, in three segments a shard. */
  void load(String index) {
    indices.add(index, places.subList(0, places.size() / 2));
    indices.add(index, places.subList(places.size() / 2, places.size()));
    StringBuilder lines = new StringBuilder();
    for (int i = 0; i < ODD_LOCATIONS.size(); i++) {
      lines.append(Place.action("index", -1 - i));
      lines
          .append(Rest.parse("{'n': " + (-1 - i) + ", 'location': " + ODD_LOCATIONS.get(i) + "}"))
          .append('\n');
    }
    indices.write(index, lines);
  }

  /** Searches one node's copies, and drops what differs between equal indices. */
  JsonNode search(String index, Node node, String body) {
    ObjectNode answer = (ObjectNode) rest.call("POST", "/" + index + "/_search" + on(node), body);
    answer.retain("hits", "aggregations", "suggest", "profile");
    answer.findParents("_index").forEach(hit -> ((ObjectNode) hit).remove("_index"));
    return answer;
  }

  long count(String index, Node node, String query) {
    return rest.call("POST", "/" + index + "/_count" + on(node), body(query)).get("count").asLong();
  }

  private static String on(Node node) {
    return "?preference=_only_nodes:" + node.name;
  }

  /** Returns a search that lists the first hits, and counts and sums up all of them. */
  static String summary(String query) {
    return """
        {'query': %s, 'size': 200, 'sort': 'n', '_source': false, 'track_total_hits': true,
         'aggs': {'all': {'stats': {'field': 'n'}}}}
        """
        .formatted(query);
  }

  private static String nearestFirst(String query) {
    return "{'query': " + query + ", 'sort': [{'_geo_distance': {'location': '47.37,8.54'}}, 'n']}";
  }

  /** Checks that each node's copy answers as {@code stock} does, with and without the wrapper. */
  void assertStockHits(String index, Node... nodes) {
    assertStockHitsUnwrapped(index, nodes);
    for (String filter : FILTERS) {
      assertSameHits(filter, onGrid(filter), index, nodes);
    }
  }

  void assertStockHitsUnwrapped(String index, Node... nodes) {
    for (String filter : FILTERS) {
      assertSameHits(filter, filter, index, nodes);
    }
  }

  private void assertSameHits(String stockQuery, String query, String index, Node... nodes) {
    JsonNode summary = search("stock", leader, summary(stockQuery));
    JsonNode nearest = search("stock", leader, nearestFirst(stockQuery));
    long total = summary.at("/hits/total/value").asLong();
    assertTrue(total > 0, "nothing matches " + stockQuery);
    for (Node node : nodes) {
      String message = index + " on " + node.name + ": " + query;
      assertEquals(summary, search(index, node, summary(query)), message);
      assertEquals(
          nearest.at("/hits/hits"),
          search(index, node, nearestFirst(query)).at("/hits/hits"),
          message);
      assertEquals(total, count(index, node, query), message);
    }
  }

  /** Checks that an index has segments, and that all of them are grids or that none is. */
  void assertFormat(String index, boolean grid) {
    assertEquals(Set.of(grid), Set.copyOf(indices.gridSegments(index)), "grids in " + index);
  }
}
