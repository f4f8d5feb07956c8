// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch;

import org.apache.lucene.codecs.Codec;
import org.gridfile.plugins.internal.GridIndex;
import org.opensearch.index.engine.Engine;
import org.opensearch.index.engine.EngineConfig;
import org.opensearch.index.engine.EngineFactory;
import org.opensearch.index.engine.NRTReplicationEngineFactory;

/**
 * Opens the stock engine, with its codec and merge policy wrapped. The hook for codecs would not
 * reach the merge policy, and would shut out the plugins that add a compression.
 */
final class GridFileEngineFactory implements EngineFactory {
  private final GridIndex index;
  private final Mappings mappings;

  GridFileEngineFactory(GridIndex index, Mappings mappings) {
    this.index = index;
    this.mappings = mappings;
  }

  @Override
  public Engine newReadWriteEngine(EngineConfig stock) {
    Codec codec = index.codec(stock.getCodec(), mappings.geoPoints(stock.getShardId().getIndex()));
    EngineConfig config =
        EngineConfigs.copy(stock)
            .codecService(new OneCodecService(stock, codec))
            .mergePolicy(index.mergePolicy(stock.getMergePolicy()))
            .build();
    // A recovering shard has turned this off, and a new config starts with it on.
    config.setEnableGcDeletes(stock.isEnableGcDeletes());
    // This makes the ordinary engine for every shard but a replica that copies segments.
    return new NRTReplicationEngineFactory().newReadWriteEngine(config);
  }
}
