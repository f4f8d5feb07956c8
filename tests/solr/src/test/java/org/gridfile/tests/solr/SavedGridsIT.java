// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.solr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * Carries a core with grids from Solr's oldest version to its newest. {@code .ci/test-versions}
 * runs each method on its own version.
 */
@EnabledIfSystemProperty(named = "saved.directory", matches = ".+")
class SavedGridsIT {
  private static final String CORE = "grid";
  private static final int PLACES = 5_000;

  private final Path saved = Path.of(System.getProperty("saved.directory"));

  @Test
  void oldestVersionSavesGrids() throws Exception {
    try (Node node = Node.fresh("saving")) {
      node.start();
      Core core = node.createCore(CORE, Config.GRID);
      core.load(Place.sample(PLACES));
      assertOnlyGrids(core);
      node.stop();
      PathUtils.copyDirectory(node.home().resolve(CORE), Files.createDirectories(saved));
    }
  }

  @Test
  void newestVersionSearchesAndMergesThem() throws Exception {
    List<Place> places = Place.sample(PLACES);
    try (Node node = Node.fresh("saved")) {
      PathUtils.copyDirectory(saved, node.home().resolve(CORE));
      node.start();
      Answers answers = new Answers(node.createCore("stock", Config.STOCK), node.core(CORE));
      answers.stock().load(places);
      assertOnlyGrids(answers.actual());
      answers.assertSame();

      answers.change(places);
      answers.actual().forceMerge();
      assertOnlyGrids(answers.actual());
      answers.assertSame();
    }
  }

  private static void assertOnlyGrids(Core core) throws IOException {
    assertTrue(core.gridSegments() > 0);
    assertEquals(core.segments().size(), core.gridSegments());
  }
}
