// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch;

import org.opensearch.index.engine.EngineConfig;

/** Copies an engine's config. */
final class EngineConfigs {
  private EngineConfigs() {}

  /** Returns a builder that lacks at most the codec. */
  static EngineConfig.Builder copy(EngineConfig stock) {
    return new EngineConfig.Builder()
        .shardId(stock.getShardId())
        .threadPool(stock.getThreadPool())
        .indexSettings(stock.getIndexSettings())
        .warmer(stock.getWarmer())
        .store(stock.getStore())
        .mergePolicy(stock.getMergePolicy())
        .analyzer(stock.getAnalyzer())
        .similarity(stock.getSimilarity())
        .eventListener(stock.getEventListener())
        .queryCache(stock.getQueryCache())
        .queryCachingPolicy(stock.getQueryCachingPolicy())
        .translogConfig(stock.getTranslogConfig())
        .translogDeletionPolicyFactory(stock.getCustomTranslogDeletionPolicyFactory())
        .flushMergesAfter(stock.getFlushMergesAfter())
        .externalRefreshListener(stock.getExternalRefreshListener())
        .internalRefreshListener(stock.getInternalRefreshListener())
        .indexSort(stock.getIndexSort())
        .circuitBreakerService(stock.getCircuitBreakerService())
        .globalCheckpointSupplier(stock.getGlobalCheckpointSupplier())
        .retentionLeasesSupplier(stock.retentionLeasesSupplier())
        .primaryTermSupplier(stock.getPrimaryTermSupplier())
        .tombstoneDocSupplier(stock.getTombstoneDocSupplier())
        .readOnlyReplica(stock.isReadOnlyReplica())
        .startedPrimarySupplier(stock.getStartedPrimarySupplier())
        .translogFactory(stock.getTranslogFactory())
        .leafSorter(stock.getLeafSorter());
  }
}
