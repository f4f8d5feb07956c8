// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.solr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.gridfile.tests.solr.Cluster.Replica;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * Follows docs/compatibility.md from an earlier release. The script {@code upgrade} builds its jar.
 */
@EnabledIfSystemProperty(named = "released.jar", matches = ".+")
class UpgradeIT {
  private static final String PIN = "-Dgridfile.formatVersion=1";
  private static final String NAME = "places";
  private static final int BATCH = 500;

  private final Cluster cluster = new Cluster();
  private final Path released = Path.of(System.getProperty("released.jar"));
  private int sent;

  @Test
  void replicaThatCopiesSegmentsKeepsUpThroughARollingUpgrade() throws Exception {
    try (cluster) {
      cluster.start(released);
      Config codecOnly =
          new Config(Config.GRID.codec(), "", Config.STOCK.location(), Config.STOCK.xy());
      cluster.createCollection(NAME, codecOnly, 1, 1, "pullReplicas", "1");
      Replica leader = replica(true);
      Replica copy = replica(false);
      assertFalse(leader.node().equals(copy.node()));
      boolean isFormatTwo = !released.getFileName().toString().contains("-1.0.0-");
      String[] options = isFormatTwo ? new String[0] : new String[] {PIN};
      assertBatchReaches(copy, isFormatTwo);

      restart(leader.node(), options);
      assertBatchReaches(copy, isFormatTwo);
      restart(copy.node(), options);
      assertBatchReaches(copy, isFormatTwo);

      restart(leader.node());
      assertBatchReaches(copy, true);
      for (Node node : cluster.nodes()) {
        assertFalse(Files.readString(node.log()).contains("grid format 2"), node.name());
      }
    }
  }

  private Replica replica(boolean leader) throws Exception {
    return cluster.replicas(NAME).stream()
        .filter(r -> r.leader() == leader)
        .findAny()
        .orElseThrow();
  }

  private void restart(Node node, String... properties) throws Exception {
    node.stop();
    node.install(Node.pluginJar());
    node.start(properties);
    cluster.awaitActive(NAME);
  }

  private void assertBatchReaches(Replica copy, boolean formatTwo) throws Exception {
    List<Place> places = Place.all().subList(0, sent + BATCH);
    Core collection = replica(true).node().core(NAME);
    collection.add(places.subList(sent, places.size()));
    collection.commit();
    sent = places.size();
    Set<String> expected = places.stream().map(Place::id).collect(Collectors.toSet());
    Core core = copy.node().core(copy.core());
    Await.until(
        "the replica has copied the batch",
        () -> core.ids("location:[-90,-180 TO 90,180]", "distrib", "false").equals(expected));
    assertEquals(core.segments().size(), core.gridSegments());
    assertEquals(formatTwo, core.segments().toString().contains("grid format 2"));
  }
}
