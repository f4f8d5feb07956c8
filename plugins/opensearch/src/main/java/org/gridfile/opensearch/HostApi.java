// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch;

import java.util.List;
import java.util.Map;
import org.apache.lucene.search.Query;
import org.opensearch.common.lucene.search.function.FunctionScoreQuery;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.index.query.functionscore.FunctionScoreQueryBuilder;
import org.opensearch.search.DocValueFormat;
import org.opensearch.search.aggregations.InternalAggregations;
import org.opensearch.search.aggregations.bucket.filter.FiltersAggregationBuilder;
import org.opensearch.search.aggregations.bucket.filter.InternalFilters;
import org.opensearch.search.aggregations.bucket.range.GeoDistanceAggregationBuilder;
import org.opensearch.search.aggregations.bucket.range.InternalRange;
import org.opensearch.search.aggregations.bucket.range.RangeAggregator;

/** OpenSearch's form of the calls that the shared sources make, where the hosts' differ. */
final class HostApi {
  private HostApi() {}

  static MappedFieldType fieldType(QueryShardContext context, String name) {
    return context.fieldMapper(name);
  }

  /** Returns a copy of a query around another child. The request has what the query hides. */
  static FunctionScoreQuery withChild(
      FunctionScoreQuery host,
      Query child,
      FunctionScoreQuery.ScoreMode mode,
      FunctionScoreQueryBuilder request) {
    return new FunctionScoreQuery(
        child,
        request.query().queryName(),
        mode,
        host.getFunctions(),
        host.getCombineFunction(),
        host.getMinScore(),
        request.maxBoost());
  }

  static InternalFilters.InternalBucket filterBucket(
      FiltersAggregationBuilder filters, String key, long count) {
    return new InternalFilters.InternalBucket(
        key, count, InternalAggregations.EMPTY, filters.isKeyed());
  }

  static InternalFilters filtersResult(
      FiltersAggregationBuilder filters,
      List<InternalFilters.InternalBucket> buckets,
      Map<String, Object> metadata) {
    return new InternalFilters(filters.getName(), buckets, filters.isKeyed(), metadata);
  }

  static <B extends InternalRange.Bucket> B ringBucket(
      InternalRange.Factory<B, ?> factory,
      GeoDistanceAggregationBuilder rings,
      RangeAggregator.Range range,
      long count) {
    return factory.createBucket(
        range.getKey(),
        range.getFrom(),
        range.getTo(),
        count,
        InternalAggregations.EMPTY,
        rings.keyed(),
        DocValueFormat.RAW);
  }
}
