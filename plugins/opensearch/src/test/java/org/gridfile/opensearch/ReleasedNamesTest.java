// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.opensearch.common.settings.Setting;

/** The names that releases have put into operators' settings and requests. */
class ReleasedNamesTest {
  @Test
  void theSettingsAndTheQueriesAreRegistered() throws IOException {
    try (GridFilePlugin plugin = new GridFilePlugin()) {
      List<String> settings = plugin.getSettings().stream().map(Setting::getKey).toList();
      List<String> released =
          List.of("index.gridfile.enabled", "index.gridfile.search", "gridfile.cache.size");
      assertTrue(settings.containsAll(released), settings.toString());
      List<String> queries =
          plugin.getQueries().stream().map(query -> query.getName().getPreferredName()).toList();
      assertTrue(queries.containsAll(List.of("gridfile", "gridfile_match")), queries.toString());
    }
  }

  @Test
  void thePluginKeepsItsNameAndClass() throws IOException {
    Properties descriptor = new Properties();
    try (Reader in =
        Files.newBufferedReader(Path.of("src/main/plugin/plugin-descriptor.properties"))) {
      descriptor.load(in);
    }
    assertEquals("gridfile", descriptor.getProperty("name"));
    assertEquals("org.gridfile.opensearch.GridFilePlugin", descriptor.getProperty("classname"));
  }
}
