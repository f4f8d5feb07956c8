// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import static org.gridfile.tests.rest.Indices.ENABLED;
import static org.gridfile.tests.rest.Queries.box;
import static org.gridfile.tests.rest.Queries.onGrid;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** What a grid index must live through, from its first merge to the plugin's removal. */
abstract class LifecycleScenarios extends OperatorScenarios {
  /**
   * The order of a host's own scenarios: while {@code stock} has the places as they were loaded.
   */
  static final int OF_HOST = 5;

  private static final int BATCH = 20;

  LifecycleScenarios(Host host) {
    super(host);
  }

  @Test
  @Order(3)
  void perFieldFormatsAndStoredFieldCompressionAreKept() {
    String mapping = "{'properties': {'suggest': {'type': 'completion'}}}";
    String compressed = "'index.codec': 'best_compression'";
    indices.create("formats", Rest.parse("{" + compressed + ", " + ENABLED + "}"), mapping);
    indices.create("formats-stock", Rest.parse("{" + compressed + "}"), mapping);
    for (String index : List.of("formats", "formats-stock")) {
      rest.call(
          "PUT", "/" + index + "/_mapping", "{'properties': {'location': {'type': 'geo_point'}}}");
      rest.call(
          "PUT",
          "/" + index + "/_doc/1?refresh=true",
          "{'suggest': 'Zurich', 'location': '47.37,8.54'}");
    }
    assertFormat("formats", true);
    ObjectNode attributes = (ObjectNode) indices.segmentAttributes("formats").get(0);
    attributes.remove(List.of("GridFile.wrapped", "GridFile.sums"));
    assertEquals(indices.segmentAttributes("formats-stock").get(0), attributes);
    assertTrue(attributes.toString().contains("BEST_COMPRESSION"), attributes.toString());
    assertSuggests();
  }

  /** The suggester works only on postings in the host's own format. */
  private void assertSuggests() {
    String suggest = "{'suggest': {'s': {'prefix': 'zu', 'completion': {'field': 'suggest'}}}}";
    assertEquals(
        "Zurich", search("formats", leader, suggest).at("/suggest/s/0/options/0/text").asText());
  }

  @Test
  @Order(4)
  void existingIndexConvertsEvenIfItIsMergedAlready() {
    indices.create("converted");
    load("converted");
    indices.forceMerge("converted");
    indices.setEnabled("converted", true);
    assertFormat("converted", false);

    indices.forceMerge("converted");
    assertFormat("converted", true);
    assertStockHits("converted", follower);
    rest.call("DELETE", "/converted");
  }

  @Test
  @Order(10)
  void updatesDeletesAndAForcedMergeKeepTheStockHits() throws IOException {
    StringBuilder lines = new StringBuilder();
    for (int i = 0; i + 1 < places.size(); i += 10) {
      Place moved = places.get(i);
      lines.append(Place.action("update", moved.n()));
      lines
          .append(Rest.parse("{'doc': {'location': '" + -moved.lat() + "," + moved.lon() + "'}}"))
          .append('\n');
      lines.append(Place.action("delete", places.get(i + 1).n()));
    }
    indices.write("stock", lines);
    indices.write("grid", lines);
    assertStockHits("grid", leader);

    indices.forceMerge("grid");
    assertEquals(Collections.nCopies(4, true), indices.gridSegments("grid"));
    assertStockHits("grid", follower);
    for (Node node : List.of(leader, follower)) {
      // A point takes more than a byte, so this shows that the points are in the grid's files.
      assertTrue(bucketBytes(node) > places.size(), "grid files on " + node.name);
    }
  }

  private long bucketBytes(Node node) throws IOException {
    String uuid = rest.call("GET", "/grid/_settings").at("/grid/settings/index/uuid").asText();
    long bytes = 0;
    for (Path file :
        Installation.tree(node.directory.resolve(installation.host.indicesPath).resolve(uuid))) {
      bytes += file.toString().endsWith("_GridFile_0.kdd") ? Files.size(file) : 0;
    }
    return bytes;
  }

  @Test
  @Order(11)
  void snapshotRestoresAsAGridIndex() {
    rest.call("PUT", "/_snapshot/backup", "{'type': 'fs', 'settings': {'location': 'backup'}}");
    indices.snapshotAndRestore("backup", "grid", "restored");
    assertFormat("restored", true);
    assertStockHits("restored", follower);
    rest.call("DELETE", "/restored");
  }

  @Test
  @Order(12)
  void nodeKilledDuringIndexingComesBackWithEveryAcknowledgedDocument() throws IOException {
    // Adding the replica afterwards leaves one primary on each node.
    indices.create(
        "busy",
        ENABLED,
        "'number_of_replicas': 0",
        "'routing.allocation.total_shards_per_node': 1");
    rest.call(
        "PUT",
        "/busy/_settings",
        "{'number_of_replicas': 1, 'routing.allocation.total_shards_per_node': null}");
    indices.awaitGreen("busy");

    Set<Integer> acknowledged = new ConcurrentSkipListSet<>();
    AtomicBoolean done = new AtomicBoolean();
    CompletableFuture<Void> writer =
        CompletableFuture.runAsync(() -> keepIndexing(acknowledged, done));
    try {
      awaitMore(acknowledged, writer);
      rest.call("POST", "/busy/_flush");
      awaitMore(acknowledged, writer);
      follower.kill();
      awaitMore(acknowledged, writer);
    } finally {
      done.set(true);
      follower.start();
    }
    writer.join();
    awaitBoth();

    rest.call("POST", "/busy/_refresh");
    assertFormat("busy", true);
    String everywhere =
        "{'size': 10000, '_source': false, 'query': " + onGrid(box(-90, 90, -180, 180)) + "}";
    for (Node node : List.of(leader, follower)) {
      Set<Integer> lost = new TreeSet<>(acknowledged);
      search("busy", node, everywhere).findValues("_id").forEach(id -> lost.remove(id.asInt()));
      assertEquals(Set.of(), lost, "lost on " + node.name);
    }
  }

  /** Indexes new documents in small batches, up to as many as one search can list. */
  private void keepIndexing(Set<Integer> acknowledged, AtomicBoolean done) {
    for (int first = 0; first < 10_000 && !done.get(); first += BATCH) {
      StringBuilder lines = new StringBuilder();
      for (int n = first; n < first + BATCH; n++) {
        Place place = places.get(n % places.size());
        lines.append(new Place(n, place.name(), place.lat(), place.lon()).indexAction());
      }
      for (JsonNode item : rest.bulk("/busy/_bulk?refresh=true", lines).get("items")) {
        if (item.at("/index/status").asInt() / 100 == 2) {
          acknowledged.add(item.at("/index/_id").asInt());
        }
      }
    }
  }

  private static void awaitMore(Set<Integer> acknowledged, CompletableFuture<Void> writer) {
    int goal = acknowledged.size() + 5 * BATCH;
    Wait.until(
        () -> "more acknowledged documents", () -> acknowledged.size() >= goal || writer.isDone());
    assertFalse(writer.isDone(), () -> "indexing ended early: " + writer);
  }

  @Test
  @Order(13)
  void clusterRestartKeepsTheGridsAndTheirHits() throws IOException {
    follower.stop();
    leader.stop();
    leader.start();
    follower.start();
    awaitBoth();
    assertFormat("grid", true);
    assertStockHits("grid", leader, follower);
    assertSuggests();
  }

  @Test
  @Order(14)
  void indexConvertsBackAndOutlivesThePlugin() throws IOException, InterruptedException {
    for (String index : rest.call("GET", "/_cat/indices?format=json").findValuesAsText("index")) {
      if (!index.equals("stock") && !index.equals("grid")) {
        rest.call("DELETE", "/" + index);
      }
    }
    Removal removal = new Removal(indices, places.subList(0, 100));
    removal.addDependents();
    removal.assertAllAreListed();
    removal.followTheManual();
    assertFormat("grid", false);
    indices.create(
        "forgotten",
        ENABLED,
        "'number_of_replicas': 0",
        "'routing.allocation.require._name': 'leader'");

    follower.stop();
    leader.stop();
    installation.removePlugin();
    installation.settings.remove("gridfile.cache.size");
    leader.start();
    leader.awaitCluster(1, "red");
    String health = "/_cluster/health/stock,grid?wait_for_status=yellow&timeout=1s";
    Wait.until(() -> "the indices without the setting", () -> rest.succeeds("GET", health));
    assertNotEquals(
        200,
        rest.send("POST", "/grid/_search", Queries.body(onGrid("{'match_all': {}}"))).statusCode());
    assertStockHitsUnwrapped("grid", leader);
    removal.assertAllWorkWithoutThePlugin();
  }

  /**
   * Elasticsearch 9 keeps a setting that it does not know, and fails the index's shards instead.
   */
  private boolean archivesUnknownSettings() {
    return installation.host == Host.OPENSEARCH
        || rest.call("GET", "/_nodes/_local").findValue("version").asText().startsWith("8.");
  }

  @Test
  @Order(15)
  void indexThatKeptItsSettingWithoutThePluginWritesGridsAgain()
      throws IOException, InterruptedException {
    leader.stop();
    installation.installPlugin();
    leader.start();
    leader.awaitCluster(1, "yellow");
    String cure = "PUT /forgotten/_settings {\"archived.*\": null}";
    assertEquals(archivesUnknownSettings(), leader.output().contains(cure), leader.output());
    if (archivesUnknownSettings()) {
      rest.call("POST", "/forgotten/_close");
      rest.call("PUT", "/forgotten/_settings", "{'archived.*': null}");
      indices.setEnabled("forgotten", true);
    }
    indices.add("forgotten", places.subList(0, 10));
    assertFormat("forgotten", true);
  }
}
