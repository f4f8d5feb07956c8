// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.elasticsearch.cluster.metadata.IndexMetadata;
import org.elasticsearch.common.logging.LogConfigurator;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.index.IndexSettings;
import org.elasticsearch.index.IndexVersion;
import org.elasticsearch.index.IndexVersions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Covers the indices that a test server cannot make. */
class GridFilePluginTest {
  @BeforeAll
  static void provideLoggers() {
    LogConfigurator.configureESLogging();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void indexThatTheHostCanOnlyReadIsLeftToItsReadOnlyEngine(boolean enabled) {
    IndexVersion oldest = IndexVersions.MINIMUM_COMPATIBLE;
    IndexVersion previousMajor = IndexVersion.fromId(oldest.id() - 1_000_000);
    assertTrue(claims(oldest, enabled));
    assertFalse(claims(previousMajor, enabled));
  }

  private static boolean claims(IndexVersion created, boolean enabled) {
    Settings.Builder settings =
        Settings.builder()
            .put(IndexMetadata.SETTING_VERSION_CREATED, created.id())
            .put("index.gridfile.enabled", enabled);
    IndexMetadata index =
        IndexMetadata.builder("places")
            .settings(settings)
            .numberOfShards(1)
            .numberOfReplicas(0)
            .build();
    return new GridFilePlugin()
        .getEngineFactory(new IndexSettings(index, Settings.EMPTY))
        .isPresent();
  }
}
