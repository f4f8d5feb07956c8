// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch;

import org.apache.lucene.index.MergePolicy;
import org.elasticsearch.index.codec.CodecProvider;
import org.elasticsearch.index.engine.EngineConfig;

/** Copies an engine's config, with another codec and merge policy. */
final class EngineConfigs {
  private EngineConfigs() {}

  static EngineConfig copy(EngineConfig stock, CodecProvider codecs, MergePolicy mergePolicy) {
    return new EngineConfig(
        stock.getShardId(),
        stock.getThreadPool(),
        stock.getIndexSettings(),
        stock.getWarmer(),
        stock.getStore(),
        mergePolicy,
        stock.getAnalyzer(),
        stock.getSimilarity(),
        codecs,
        stock.getEventListener(),
        stock.getQueryCache(),
        stock.getQueryCachingPolicy(),
        stock.getTranslogConfig(),
        stock.getFlushMergesAfter(),
        stock.getExternalRefreshListener(),
        stock.getInternalRefreshListener(),
        stock.getIndexSort(),
        stock.getCircuitBreakerService(),
        stock.getGlobalCheckpointSupplier(),
        stock.retentionLeasesSupplier(),
        stock.getPrimaryTermSupplier(),
        stock.getSnapshotCommitSupplier(),
        stock.getLeafSorter(),
        stock.getRelativeTimeInNanosSupplier(),
        stock.getIndexCommitListener(),
        stock.isPromotableToPrimary(),
        stock.getMapperService());
  }
}
