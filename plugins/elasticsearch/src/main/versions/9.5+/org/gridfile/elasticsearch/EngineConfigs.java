// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch;

import org.apache.lucene.index.MergePolicy;
import org.elasticsearch.index.codec.CodecProvider;
import org.elasticsearch.index.engine.EngineConfig;

/** Copies an engine's config, with another codec and merge policy. */
final class EngineConfigs {
  private EngineConfigs() {}

  static EngineConfig copy(EngineConfig stock, CodecProvider codecs, MergePolicy mergePolicy) {
    return EngineConfig.builder(stock).codecProvider(codecs).mergePolicy(mergePolicy).build();
  }
}
