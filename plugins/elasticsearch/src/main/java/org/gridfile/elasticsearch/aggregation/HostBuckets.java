// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch.aggregation;

import java.util.List;
import java.util.Map;
import org.elasticsearch.search.DocValueFormat;
import org.elasticsearch.search.aggregations.InternalAggregations;
import org.elasticsearch.search.aggregations.bucket.filter.FiltersAggregationBuilder;
import org.elasticsearch.search.aggregations.bucket.filter.InternalFilters;
import org.elasticsearch.search.aggregations.bucket.range.GeoDistanceAggregationBuilder;
import org.elasticsearch.search.aggregations.bucket.range.InternalRange;
import org.elasticsearch.search.aggregations.bucket.range.RangeAggregator;

/** Makes Elasticsearch's buckets and results, where the hosts' constructors differ. */
final class HostBuckets {
  private HostBuckets() {}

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
