// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch;

import org.opensearch.index.engine.EngineConfig;

/** Copies an engine's config. */
final class EngineConfigs {
  private EngineConfigs() {}

  /** Returns a builder that lacks at most the codec. */
  static EngineConfig.Builder copy(EngineConfig stock) {
    return stock.toBuilder();
  }
}
