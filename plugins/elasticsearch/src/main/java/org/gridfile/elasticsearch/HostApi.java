// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch;

import java.util.List;
import java.util.Map;
import org.apache.lucene.search.Query;
import org.elasticsearch.common.lucene.search.function.FunctionScoreQuery;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.index.query.functionscore.FunctionScoreQueryBuilder;
import org.elasticsearch.search.DocValueFormat;
import org.elasticsearch.search.aggregations.InternalAggregations;
import org.elasticsearch.search.aggregations.bucket.filter.FiltersAggregationBuilder;
import org.elasticsearch.search.aggregations.bucket.filter.InternalFilters;
import org.elasticsearch.search.aggregations.bucket.range.GeoDistanceAggregationBuilder;
import org.elasticsearch.search.aggregations.bucket.range.InternalRange;
import org.elasticsearch.search.aggregations.bucket.range.RangeAggregator;

/** Elasticsearch's form of the calls that the shared sources make, where the hosts' differ. */
final class HostApi {
  private HostApi() {}

  static MappedFieldType fieldType(SearchExecutionContext context, String name) {
    return context.getFieldType(name);
  }

  /** Returns a copy of a query around another child. The request has what the query hides. */
  static FunctionScoreQuery withChild(
      FunctionScoreQuery host,
      Query child,
      FunctionScoreQuery.ScoreMode mode,
      FunctionScoreQueryBuilder request) {
    return new FunctionScoreQuery(
        child,
        mode,
        host.getFunctions(),
        host.getCombineFunction(),
        host.getMinScore(),
        request.maxBoost());
  }

  static InternalFilters.InternalBucket filterBucket(
      FiltersAggregationBuilder filters, String key, long count) {
    return new InternalFilters.InternalBucket(key, count, InternalAggregations.EMPTY);
  }

  static InternalFilters filtersResult(
      FiltersAggregationBuilder filters,
      List<InternalFilters.InternalBucket> buckets,
      Map<String, Object> metadata) {
    return new InternalFilters(
        filters.getName(), buckets, filters.isKeyed(), filters.keyedBucket(), metadata);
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
        DocValueFormat.RAW);
  }
}
