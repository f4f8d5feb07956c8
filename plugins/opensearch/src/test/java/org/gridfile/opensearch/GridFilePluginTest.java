// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opensearch.Version;
import org.opensearch.cluster.metadata.IndexMetadata;
import org.opensearch.common.settings.Settings;
import org.opensearch.index.IndexSettings;

/** Covers the settings of plugins that the test servers lack. */
class GridFilePluginTest {
  @ParameterizedTest
  @CsvSource({"index.context_aware.enabled, true", "index.ingestion_source.type, kafka"})
  void clashIsRefusedByNameOnlyWhileTheGridIsOn(String setting, String value) {
    Settings.Builder settings = Settings.builder().put(setting, value);
    GridFilePlugin.check(settings.build());

    Settings both = settings.put("index.gridfile.enabled", true).build();
    Exception e = assertThrows(IllegalArgumentException.class, () -> GridFilePlugin.check(both));
    assertTrue(e.getMessage().contains("[" + setting + "]"), e.getMessage());
  }

  @ParameterizedTest
  @CsvSource({
    "true, index.codec, best_compression, true",
    "false, index.codec, default, true",
    "true, index.knn, true, true",
    ", index.codec, default, false",
    "true, index.plugins.replication.follower.leader_index, remote:places, false",
    "true, index.store.type, remote_snapshot, false"
  })
  void engineIsClaimedOnlyWithTheSettingAndNoRival(
      String enabled, String setting, String value, boolean claimed) {
    Settings.Builder settings =
        Settings.builder()
            .put(IndexMetadata.SETTING_VERSION_CREATED, Version.CURRENT)
            .put("index.gridfile.enabled", enabled)
            .put(setting, value);
    IndexMetadata index =
        IndexMetadata.builder("places")
            .settings(settings)
            .numberOfShards(1)
            .numberOfReplicas(0)
            .build();
    GridFilePlugin.check(index.getSettings());
    assertEquals(
        claimed,
        new GridFilePlugin()
            .getEngineFactory(new IndexSettings(index, Settings.EMPTY))
            .isPresent());
  }
}
