// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.solr;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.CompletableFuture.delayedExecutor;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import org.gridfile.tests.solr.Cluster.Replica;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** SolrCloud with two nodes. */
@Tag("servers")
class CloudIT {
  private static final int BATCH = 100;
  private static final int KILLED = 128 + 9;

  private static final Cluster cluster = new Cluster();
  private static List<Place> places;
  private static Core stock;

  @BeforeAll
  static void start() throws Exception {
    cluster.start(Node.pluginJar());
    places = Place.sample(6_000);
    stock = cluster.createCollection("stock", Config.STOCK, 1, 1);
    stock.load(places);
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  @Test
  void killingALeaderDuringIndexingLosesNoAcknowledgedDocument() throws Exception {
    cluster.createCollection("grid", Config.GRID, 2, 2);
    Node victim =
        cluster.replicas("grid").stream().filter(Replica::leader).findAny().orElseThrow().node();
    Node survivor = cluster.nodes().get(1 - cluster.nodes().indexOf(victim));
    Core grid = survivor.core("grid");
    int quarter = places.size() / 4;
    grid.load(places.subList(0, quarter));
    // From here on nothing is committed, and an acknowledged batch is never sent again.
    index(grid, places.subList(quarter, 2 * quarter));
    CompletableFuture<Integer> exit =
        CompletableFuture.supplyAsync(victim::kill, delayedExecutor(20, MILLISECONDS));
    index(grid, places.subList(2 * quarter, 3 * quarter));
    assertEquals(KILLED, exit.get());
    index(grid, places.subList(3 * quarter, places.size()));
    grid.commit();
    assertEquals(allIds(), grid.ids("*:*"));

    victim.start();
    cluster.awaitActive("stock");
    cluster.awaitActive("grid");
    grid.commit();
    assertEachNodeHasEveryPlace();
    for (Node node : cluster.nodes()) {
      Answers answers = new Answers(stock, node.core("grid"));
      answers.assertSame();
      answers.assertGridQueriesRun();
    }
  }

  private static void index(Core core, List<Place> some) throws Exception {
    for (int from = 0; from < some.size(); from += BATCH) {
      List<Place> batch = some.subList(from, Math.min(from + BATCH, some.size()));
      Await.until("a batch is acknowledged", () -> tryToAdd(core, batch));
    }
  }

  private static boolean tryToAdd(Core core, List<Place> batch) throws IOException {
    try {
      core.add(batch);
      return true;
    } catch (Endpoint.Refusal whileAShardHasNoLeader) {
      return false;
    }
  }

  /** Asks each replica alone, by a grid query, so that no copy can stand in for another. */
  private static void assertEachNodeHasEveryPlace() throws IOException {
    List<Replica> replicas = cluster.replicas("grid");
    assertEquals(4, replicas.size());
    for (Node node : cluster.nodes()) {
      Set<String> found = new TreeSet<>();
      for (Replica replica : replicas) {
        if (replica.node().equals(node)) {
          assertTrue(node.hasGridFiles(replica.core()), replica.core());
          found.addAll(node.core(replica.core()).ids("location:\"*,*\"", "distrib", "false"));
        }
      }
      assertEquals(allIds(), found);
    }
  }

  private static Set<String> allIds() {
    return new TreeSet<>(places.stream().map(Place::id).toList());
  }

  @Test
  void randomSortsAndHeatMapsOverShardsGetSolrsOwnResponses() throws Exception {
    UnchangedRequests requests =
        new UnchangedRequests(
            cluster.createCollection("theirs", Config.STOCK, 3, 1),
            cluster.createCollection("ours", Config.GRID, 3, 1),
            true);
    requests.assertSameNearest(Integer.getInteger("tests.rounds", 80));
    requests.assertSameRanking(Integer.getInteger("tests.rounds", 30));
    requests.assertSameHeatMaps(Integer.getInteger("tests.rounds", 80));
  }

  @Test
  void backupRestoresIntoANewCollectionWhoseShardSplits() throws Exception {
    cluster.createCollection("original", Config.GRID, 2, 1).load(places);
    String location = cluster.backups();
    cluster.admin(
        "action", "BACKUP", "name", "all", "collection", "original", "location", location);
    cluster.admin(
        "action", "RESTORE", "name", "all", "collection", "restored", "location", location);
    cluster.awaitActive("restored");
    Answers answers = new Answers(stock, cluster.nodes().get(0).core("restored"));
    answers.assertSame();
    answers.assertGridQueriesRun();

    cluster.admin("action", "SPLITSHARD", "collection", "restored", "shard", "shard1");
    cluster.awaitActive("restored");
    answers.actual().commit();
    answers.assertSame();
    List<Replica> replicas = cluster.replicas("restored");
    assertEquals(4, replicas.size());
    for (Replica replica : replicas) {
      assertTrue(replica.node().hasGridFiles(replica.core()), replica.core());
    }
  }

  @Test
  void everyReplicaOfACollectionIsConvertedAndConvertedBack() throws Exception {
    Core collection = cluster.createCollection("converted", Config.STOCK, 1, 2);
    collection.load(places);
    for (Config config : List.of(Config.GRID, Config.STOCK)) {
      cluster
          .nodes()
          .get(0)
          .at("admin/configs")
          .post(
              "application/octet-stream",
              config.solrConfig().getBytes(UTF_8),
              "action",
              "UPLOAD",
              "name",
              "converted",
              "filePath",
              "solrconfig.xml",
              "overwrite",
              "true");
      cluster.admin("action", "RELOAD", "name", "converted");
      collection.setLocationClass(config.location());
      collection.add(places.subList(0, 1));
      collection.commit();
      collection.forceMerge();
      for (Replica replica : cluster.replicas("converted")) {
        Core core = replica.node().core(replica.core());
        assertEquals(config.equals(Config.GRID) ? 1 : 0, core.gridSegments(), replica.core());
      }
      new Answers(stock, collection).assertSame();
    }
  }
}
