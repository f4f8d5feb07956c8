// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.solr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Follows docs/solr.md from a stock index to a grid index and back. */
@Tag("servers")
class LifecycleIT {
  private static final String CORE = "places";

  @Test
  void indexIsConvertedRestartedRestoredAndConvertedBack() throws Exception {
    List<Place> places = Place.sample(5_000);
    try (Node node = Node.fresh("lifecycle", "-Dmetrics=true")) {
      node.start();
      Core core = node.createCore(CORE, Config.STOCK);
      Answers answers = new Answers(node.createCore("stock", Config.STOCK), core);
      core.load(places);
      answers.stock().load(places);
      node.createCore("unconverted", Config.GRID).load(places.subList(0, 30));

      convert(node, answers, places);
      node.stop();
      node.start();
      answers.assertSame();
      answers.assertGridQueriesRun();
      answers.change(places);
      answers.assertSame();
      cacheIsSizedOnAReloadAndShownInTheMetrics(node);
      backUpAndRestore(node, answers);
      convertBack(node, answers, places);

      node.stop();
      node.uninstall();
      // Without our field types, only the segments can keep this core from loading.
      Config.STOCK.writeTo(node.home().resolve("unconverted/conf"));
      List<String> files = node.indexFiles("unconverted");
      node.start();
      answers.assertSame();
      assertThrows(Endpoint.Refusal.class, () -> node.core("unconverted").ids("*:*"));
      assertTrue(Files.readString(node.log()).contains("name 'GridFile' does not exist"));
      assertEquals(files, node.indexFiles("unconverted"));
      jarInACoresOwnLibIsRefused(node);
    }
  }

  private static void convert(Node node, Answers answers, List<Place> places) throws IOException {
    Core core = answers.actual();
    configure(node, Config.GRID);
    answers.assertGridQueriesRun();
    assertEquals(0, core.gridSegments());
    answers.assertSame();

    core.add(places.subList(0, 1000));
    core.commit();
    assertTrue(core.gridSegments() > 0 && core.gridSegments() < core.segments().size());
    answers.assertSame();

    core.forceMerge();
    assertEquals(core.segments().size(), core.gridSegments());
    assertTrue(node.hasGridFiles(CORE));
    answers.assertSame();
  }

  private static void cacheIsSizedOnAReloadAndShownInTheMetrics(Node node) throws IOException {
    sizeCache(node, "8");
    for (int i = 0; i < 5; i++) {
      node.core(CORE).select("q", "*:*", "rows", "0", "facet", "true", "facet.heatmap", "location");
    }
    JsonNode warm = cacheMetrics(node);
    assertEquals(8, warm.path("maxRamMB").asInt(), warm.toString());
    assertTrue(
        warm.get("hits").asInt() > 0 && warm.get("ramBytesUsed").asInt() > 0, warm.toString());
    assertTrue(warm.get("lookups").asInt() > warm.get("hits").asInt(), warm.toString());

    // Solr gives the cause of a failed reload only in its log.
    assertThrows(Endpoint.Refusal.class, () -> sizeCache(node, "-1"));
    assertTrue(Files.readString(node.log()).contains("cannot take maxRamMB=-1"));
    sizeCache(node, "0");
    JsonNode off = cacheMetrics(node);
    assertEquals(0, off.get("ramBytesUsed").asInt(), off.toString());
    assertTrue(off.get("evictions").asInt() > 0, off.toString());
    sizeCache(node, "8");
  }

  private static void sizeCache(Node node, String megabytes) throws IOException {
    String component =
        """
        <searchComponent name="gridfile" class="org.gridfile.solr.cache.GridCacheComponent">
          <int name="maxRamMB">%s</int>
        </searchComponent>
        </config>
        """
            .formatted(megabytes);
    Files.writeString(
        node.home().resolve(CORE + "/conf/solrconfig.xml"),
        Config.GRID.solrConfig().replace("</config>", component));
    node.reload(CORE);
  }

  private static JsonNode cacheMetrics(Node node) throws IOException {
    return node.at("admin/metrics").call("prefix", "CACHE.gridfile").findPath("CACHE.gridfile");
  }

  private static void backUpAndRestore(Node node, Answers answers) throws Exception {
    Core core = answers.actual();
    Endpoint replication = core.base().at("replication");
    replication.call("command", "backup", "name", "all");
    Await.until(
        "the backup is done",
        () ->
            replication
                .call("command", "details")
                .at("/details/backup")
                .toString()
                .contains("success"));
    core.deleteMatching("*:*");
    core.commit();
    assertTrue(core.ids("*:*").isEmpty());

    replication.call("command", "restore", "name", "all");
    Await.until(
        "the restore is done",
        () ->
            replication
                .call("command", "restorestatus")
                .at("/restorestatus/status")
                .asText()
                .equals("success"));
    assertTrue(node.hasGridFiles(CORE));
    answers.assertSame();
  }

  private static void convertBack(Node node, Answers answers, List<Place> places)
      throws IOException {
    Core core = answers.actual();
    core.forceMerge();
    configure(node, Config.STOCK);
    answers.assertSame();

    // A force-merge leaves a lone segment without deletions alone, as the manual warns.
    core.forceMerge();
    assertEquals(1, core.gridSegments());
    List<Place> one = places.subList(1000, 1001);
    core.add(one);
    core.commit();
    answers.stock().add(one);
    answers.stock().commit();
    core.forceMerge();
    assertEquals(0, core.gridSegments());
    answers.assertSame();
  }

  /** Names the codec factory, reloads, and changes the field type's class. */
  private static void configure(Node node, Config config) throws IOException {
    Files.writeString(node.home().resolve(CORE + "/conf/solrconfig.xml"), config.solrConfig());
    node.reload(CORE);
    node.core(CORE).setLocationClass(config.location());
  }

  private static void jarInACoresOwnLibIsRefused(Node node) throws IOException {
    Path lib = Files.createDirectories(node.home().resolve("misplaced/lib"));
    PathUtils.copyFileToDirectory(Node.pluginJar(), lib);
    String message =
        assertThrows(Endpoint.Refusal.class, () -> node.createCore("misplaced", Config.GRID))
            .getMessage();
    assertTrue(message.contains("move it to SOLR_HOME/lib"), message);
  }
}
