// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch;

import java.io.IOException;
import org.apache.lucene.index.MergePolicy;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.index.codec.CodecProvider;
import org.elasticsearch.index.engine.EngineConfig;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.query.LeafQueryBuilder;

/** What is particular to Elasticsearch 9. */
final class Line {
  private Line() {}

  /** The base of a query that builds its Lucene query from the context alone. */
  abstract static class BaseQueryBuilder<T extends BaseQueryBuilder<T>>
      extends LeafQueryBuilder<T> {
    BaseQueryBuilder() {}

    BaseQueryBuilder(StreamInput in) throws IOException {
      super(in);
    }
  }

  static boolean isIndexed(MappedFieldType type) {
    return type.indexType().hasPoints();
  }

  static EngineConfig copy(EngineConfig stock, CodecProvider codecs, MergePolicy mergePolicy) {
    return EngineConfig.builder(stock).codecProvider(codecs).mergePolicy(mergePolicy).build();
  }
}
