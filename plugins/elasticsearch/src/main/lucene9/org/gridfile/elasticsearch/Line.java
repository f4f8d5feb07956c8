// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch;

import java.io.IOException;
import org.apache.lucene.index.MergePolicy;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.index.codec.CodecProvider;
import org.elasticsearch.index.engine.EngineConfig;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.query.AbstractQueryBuilder;

/** What is particular to Elasticsearch 8. */
final class Line {
  private Line() {}

  /** The base of a query that builds its Lucene query from the context alone. */
  abstract static class BaseQueryBuilder<T extends BaseQueryBuilder<T>>
      extends AbstractQueryBuilder<T> {
    BaseQueryBuilder() {}

    BaseQueryBuilder(StreamInput in) throws IOException {
      super(in);
    }
  }

  static boolean isIndexed(MappedFieldType type) {
    return type.isIndexed();
  }

  static EngineConfig copy(EngineConfig stock, CodecProvider codecs, MergePolicy mergePolicy) {
    return new EngineConfig(
        stock.getShardId(),
        stock.getThreadPool(),
        stock.getThreadPoolMergeExecutorService(),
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
