// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import static org.gridfile.tests.rest.Indices.ENABLED;
import static org.gridfile.tests.rest.Queries.box;
import static org.gridfile.tests.rest.Queries.onGrid;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Upgrades two nodes from an earlier release by the steps of docs/compatibility.md. After each step
 * it writes, has one node copy the other's segments, and compares searches with a stock index. The
 * script {@code tests/rest/upgrade} runs it.
 */
public final class Upgrade {
  private static final String JAVA_OPTIONS = "-ea -Xms512m -Xmx512m -XX:TieredStopAtLevel=1";
  private static final String CURRENT = "1.2.0";

  /** What a segment's attributes show of its files. */
  private enum Format {
    ONE,
    TWO,
    TWO_WITH_SUMS;

    static Format of(Object attributes) {
      String text = attributes.toString();
      return text.contains("GridFile.sums")
          ? TWO_WITH_SUMS
          : text.contains("grid format 2") ? TWO : ONE;
    }
  }

  private static final Pattern SHARD_FAILURE =
      Pattern.compile("(?i)shard.failed|failed.(shard|engine|recovery)");
  private static final int BATCH = 2000;
  private static final String SEARCH =
      """
      {'query': %s, 'track_total_hits': true, '_source': false, 'sort': [{'_geo_distance': {'location': '47,8'}}, 'n'],
       'aggs': {'tiles': {'geotile_grid': {'field': 'location', 'precision': 4},
          'aggs': {'centre': {'geo_centroid': {'field': 'location'}}}},
                'rings': {'geo_distance': {'field': 'location', 'origin': '47,8', 'ranges': [{'to': 2e6}, {'from': 2e6}]}}}}
      """;

  private final List<Place> places = Place.sample(5 * BATCH);
  private final Node leader;
  private final Node follower;
  private final Indices indices;
  private int written;

  private Upgrade(Installation first, Installation second) throws IOException {
    leader = new Node(first, "leader", null, JAVA_OPTIONS);
    follower = new Node(second, "follower", leader, JAVA_OPTIONS);
    indices = new Indices(leader.rest);
  }

  /** Takes the host's name, the zip of an earlier release, and its version. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Host host = Host.valueOf(args[0].toUpperCase(Locale.ROOT));
    // Each node has an installation, and so a plugin, of its own.
    try (Installation first = new Installation(host);
        Installation second = new Installation(host)) {
      new Upgrade(first, second).run(args[2], Path.of(args[1]));
    }
  }

  private void run(String release, Path released) throws IOException, InterruptedException {
    leader.installation.installPlugin(released);
    follower.installation.installPlugin(released);
    leader.start();
    leader.keepTransportPort();
    follower.start();
    leader.awaitCluster(2, "green");
    indices.create("stock");
    indices.create("grid", ENABLED);
    if (release.equals("1.0.0")) {
      fromFormatOne(release);
    } else {
      fromFormatTwo(release);
    }
    indices.forceMerge("grid");
    assertStockAnswers("grid", leader, follower);
    stop(follower);
    stop(leader);
    System.out.println("every answer was right, and no shard failed");
  }

  private void fromFormatOne(String release) throws IOException, InterruptedException {
    check(List.of(release, release), follower, leader, Format.ONE);
    upgrade(follower, true);
    check(List.of(release, CURRENT), follower, leader, Format.ONE);
    upgrade(leader, true);
    check(List.of(CURRENT, CURRENT), leader, follower, Format.ONE);
    stop(follower);
    Files.delete(pin(follower));
    start(follower);
    check(List.of(CURRENT, CURRENT), follower, leader, Format.TWO_WITH_SUMS);
  }

  private void fromFormatTwo(String release) throws IOException, InterruptedException {
    check(List.of(release, release), follower, leader, Format.TWO);
    upgrade(follower, false);
    check(List.of(release, CURRENT), follower, leader, Format.TWO_WITH_SUMS);
    check(List.of(release, CURRENT), leader, follower, Format.TWO);
    upgrade(leader, false);
    check(List.of(CURRENT, CURRENT), leader, follower, Format.TWO_WITH_SUMS);
  }

  private static Path pin(Node node) {
    return node.directory.resolve("config/jvm.options.d/gridfile.options");
  }

  private void upgrade(Node node, boolean pins) throws IOException, InterruptedException {
    stop(node);
    node.installation.removePlugin();
    node.installation.installPlugin();
    if (pins) {
      Files.createDirectories(pin(node).getParent());
      Files.writeString(pin(node), "-Dgridfile.formatVersion=1\n");
    }
    start(node);
  }

  private static void stop(Node node) throws IOException {
    node.stop();
    assertFalse(SHARD_FAILURE.matcher(node.output()).find(), node.output());
  }

  private void start(Node node) throws IOException {
    node.start();
    leader.awaitCluster(2, "green");
  }

  private void check(List<String> versions, Node source, Node target, Format format) {
    JsonNode plugins = leader.rest.call("GET", "/_cat/plugins?format=json&s=version");
    assertEquals(
        versions,
        plugins.findValuesAsText("version").stream()
            .map(version -> version.replaceFirst("-.*", ""))
            .toList());
    indices.add("stock", places.subList(written, written + BATCH));
    indices.add("grid", places.subList(written, written + BATCH));
    written += BATCH;
    assertStockAnswers("grid", leader, follower);
    assertEquals(format == Format.ONE, Format.of(indices.segmentAttributes("grid")) == Format.ONE);

    // A new replica is a copy of its primary's files.
    String only = "'index.routing.allocation.require._name': ";
    indices.create("copied", ENABLED, "'number_of_replicas': 0", only + "'" + source.name + "'");
    indices.add("copied", places.subList(0, written));
    leader.rest.call("POST", "/copied/_flush");
    leader.rest.call("PUT", "/copied/_settings", "{'number_of_replicas': 1, " + only + "null}");
    indices.awaitGreen("copied");
    assertStockAnswers("copied", target);
    assertEquals(
        Set.of(format),
        indices.segmentAttributes("copied").stream().map(Format::of).collect(Collectors.toSet()));
    assertFalse(indices.gridSegments("copied").contains(false));
    leader.rest.call("DELETE", "/copied");
    System.out.printf(
        "%s: %s read the format %s that %s wrote%n", versions, target.name, format, source.name);
  }

  /** Asks each node for the answer of these nodes' copies. */
  private void assertStockAnswers(String index, Node... holders) {
    String area = box(-40, 70, -100, 120);
    JsonNode expected = search(leader, "stock", leader, area);
    for (Node holder : holders) {
      for (Node asked : List.of(leader, follower)) {
        for (String query : List.of(area, onGrid(area))) {
          OnAndOff.assertSame(
              expected, search(asked, index, holder, query), index + " on " + holder.name);
        }
      }
    }
  }

  private static JsonNode search(Node asked, String index, Node holder, String query) {
    String path = "/" + index + "/_search?preference=_only_nodes:" + holder.name;
    ObjectNode answer = (ObjectNode) asked.rest.call("POST", path, SEARCH.formatted(query));
    answer.findParents("_index").forEach(hit -> ((ObjectNode) hit).remove("_index"));
    return answer.retain("hits", "aggregations");
  }
}
