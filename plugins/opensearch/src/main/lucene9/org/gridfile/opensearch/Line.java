// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch;

import org.apache.logging.log4j.LogManager;
import org.apache.lucene.codecs.Codec;
import org.opensearch.index.codec.CodecService;
import org.opensearch.index.engine.EngineConfig;

/** What is particular to OpenSearch 2. */
final class Line {
  private Line() {}

  /** Returns a builder with all of a config but its codec. */
  static EngineConfig.Builder copy(EngineConfig stock, Codec codec) {
    CodecService codecs =
        new CodecService(null, stock.getIndexSettings(), LogManager.getLogger(Line.class)) {
          @Override
          public Codec codec(String name) {
            return codec;
          }
        };
    return new EngineConfig.Builder()
        .codecService(codecs)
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
