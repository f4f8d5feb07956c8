// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * Carries grids from a host's oldest version to its newest, in a snapshot. The two need different
 * JDKs, so {@code .ci/test-versions} runs each method on its own version.
 */
class SavedGrids {
  private static final String ALONE = "'number_of_replicas': 0";
  private static final String SNAPSHOT = "/_snapshot/saved/old";
  private static final int SAVED = 8000;
  private static final String SEARCH =
      """
      {'query': %s, 'track_total_hits': true, '_source': false,
       'sort': [{'_geo_distance': {'location': '47,8'}}, 'n'],
       'aggs': {'tiles': {'geotile_grid': {'field': 'location', 'precision': 4}}}}
      """
          .formatted(Queries.box(-40, 70, -100, 120));

  private final Path saved = Path.of(System.getProperty("saved.directory"));
  private List<Place> places;
  private Installation installation;
  private Rest rest;
  private Indices indices;

  @BeforeEach
  void install() throws IOException {
    places = Place.sample(SAVED + 2000);
    installation =
        new Installation(Host.valueOf(System.getProperty("host").toUpperCase(Locale.ROOT)));
  }

  @AfterEach
  void stop() {
    installation.close();
  }

  @Test
  void oldestVersionSavesGrids() throws IOException, InterruptedException {
    start();
    indices.create("grid", Indices.ENABLED, ALONE);
    indices.add("grid", places.subList(0, SAVED / 2));
    indices.add("grid", places.subList(SAVED / 2, SAVED));
    assertOnlyGrids();
    JsonNode taken =
        rest.call("PUT", SNAPSHOT + "?wait_for_completion=true", "{'indices': 'grid'}");
    assertEquals("SUCCESS", taken.at("/snapshot/state").asText());
    copy(repository(), saved);
  }

  @Test
  void newestVersionSearchesAndMergesThem() throws IOException, InterruptedException {
    copy(saved, repository());
    start();
    rest.call("POST", SNAPSHOT + "/_restore?wait_for_completion=true", "{'indices': 'grid'}");
    indices.awaitGreen("grid");
    indices.create("stock", ALONE);
    indices.add("stock", places.subList(0, SAVED));
    assertStockAnswer();

    indices.add("stock", places.subList(SAVED, places.size()));
    indices.add("grid", places.subList(SAVED, places.size()));
    indices.forceMerge("grid");
    assertStockAnswer();
  }

  private Path repository() {
    return installation.root.resolve("snapshots");
  }

  private void start() throws IOException, InterruptedException {
    rest = installation.startAlone("-ea -Xms512m -Xmx512m -XX:TieredStopAtLevel=1").rest;
    indices = new Indices(rest);
    rest.call("PUT", "/_snapshot/saved", "{'type': 'fs', 'settings': {'location': 'saved'}}");
  }

  private void assertOnlyGrids() {
    assertEquals(Set.of(true), Set.copyOf(indices.gridSegments("grid")));
  }

  private void assertStockAnswer() {
    assertOnlyGrids();
    JsonNode expected = search("stock");
    assertTrue(expected.at("/hits/total/value").asInt() > 0, expected.toString());
    OnAndOff.assertSame(expected, search("grid"), SEARCH);
  }

  private JsonNode search(String index) {
    ObjectNode answer = (ObjectNode) rest.call("POST", "/" + index + "/_search", SEARCH);
    answer.findParents("_index").forEach(hit -> ((ObjectNode) hit).remove("_index"));
    return answer.retain("hits", "aggregations");
  }

  private static void copy(Path from, Path to) throws IOException {
    Files.createDirectories(to.getParent());
    for (Path file : Installation.tree(from)) {
      Files.copy(file, to.resolve(from.relativize(file)));
    }
  }
}
