// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The command {@code gridfile replay} must understand what the host and the plugin write. */
abstract class ReplayScenarios extends TakeoverScenarios {
  private static final int SEARCHES = 3;

  ReplayScenarios(Host host) {
    super(host);
  }

  @Test
  @Order(3)
  @EnabledIfSystemProperty(named = "command.jar", matches = ".+")
  void replayOfTheSlowLogSendsEachSearchOnceAndReadsTheProfile()
      throws IOException, InterruptedException {
    indices.create(
        "replayed",
        STILL,
        "'index.gridfile.search': 'on_request', 'routing.allocation.require._name': 'leader'",
        "'search.slowlog.threshold.query.warn': '0ms', 'search.slowlog.threshold.fetch.warn': '0ms'");
    indices.add("replayed", places.subList(0, 2000));
    for (int i = 0; i < SEARCHES; i++) {
      String query = Queries.box(-60, 70 + i, -170, 170);
      rest.call("POST", "/replayed/_search", "{'query': %s, %s}".formatted(query, TILES));
    }
    List<Path> logs =
        Installation.tree(leader.directory.resolve("logs")).stream()
            .filter(file -> file.getFileName().toString().contains("index_search_slowlog."))
            .toList();
    assertFalse(logs.isEmpty());
    // Where a host has two forms of the log, the second also holds the first one's replay.
    for (Path log : logs) {
      JsonNode report = replay(log);
      assertEquals(SEARCHES, report.get("searches").asInt(), report.toString());
      assertEquals(0, report.get("bad_lines").asInt() + report.get("failed").asInt());
      assertEquals("equal", report.at("/shapes/0/answers").asText());
      assertTrue(report.at("/shapes/0/outcomes").toString().contains("cells taken over"));
    }
    rest.call("DELETE", "/replayed");
  }

  private JsonNode replay(Path log) throws IOException, InterruptedException {
    Path report = installation.root.resolve("replay.json");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String jar = System.getProperty("command.jar");
    ProcessBuilder builder =
        new ProcessBuilder(java, "-jar", jar, "replay", log.toString(), "--json");
    builder.command().addAll(List.of("--url=" + leader.url(), "--user=" + Rest.ADMIN));
    builder.environment().put("GRIDFILE_PASSWORD", Rest.PASSWORD);
    Process command = builder.redirectOutput(report.toFile()).start();
    List<String> said = command.errorReader().lines().toList();
    assertEquals(0, command.waitFor(), said.toString());
    return Rest.parse(Files.readString(report));
  }
}
