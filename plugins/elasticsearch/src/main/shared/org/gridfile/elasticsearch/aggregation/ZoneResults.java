// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch.aggregation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import org.elasticsearch.search.DocValueFormat;
import org.elasticsearch.search.aggregations.AggregationBuilder;
import org.elasticsearch.search.aggregations.InternalAggregation;
import org.elasticsearch.search.aggregations.bucket.filter.FiltersAggregationBuilder;
import org.elasticsearch.search.aggregations.bucket.filter.InternalFilters;
import org.elasticsearch.search.aggregations.bucket.range.GeoDistanceAggregationBuilder;
import org.elasticsearch.search.aggregations.bucket.range.InternalGeoDistance;
import org.elasticsearch.search.aggregations.bucket.range.InternalRange;
import org.elasticsearch.search.aggregations.bucket.range.RangeAggregator;

/** Makes the host's result of a {@code filters} or {@code geo_distance} aggregation from counts. */
record ZoneResults(AggregationBuilder host, boolean keyedRings, Map<String, Object> metadata) {
  InternalAggregation of(IntToLongFunction counts) {
    InternalRange.Factory<?, ?> ranges = InternalGeoDistance.FACTORY;
    return host instanceof FiltersAggregationBuilder filters
        ? shapes(filters, counts)
        : rings((GeoDistanceAggregationBuilder) host, ranges, counts);
  }

  private InternalAggregation shapes(FiltersAggregationBuilder filters, IntToLongFunction counts) {
    List<String> keys = new ArrayList<>();
    filters.filters().forEach(filter -> keys.add(filter.key()));
    if (filters.otherBucket()) {
      keys.add(filters.otherBucketKey());
    }
    List<InternalFilters.InternalBucket> buckets = new ArrayList<>(keys.size());
    for (String key : keys) {
      long count = counts.applyAsLong(buckets.size());
      buckets.add(HostBuckets.filterBucket(filters, key, count));
    }
    return HostBuckets.filtersResult(filters, buckets, metadata);
  }

  /** The class of the buckets is not public. */
  private <B extends InternalRange.Bucket> InternalAggregation rings(
      GeoDistanceAggregationBuilder rings,
      InternalRange.Factory<B, ?> factory,
      IntToLongFunction counts) {
    List<B> buckets = new ArrayList<>();
    for (RangeAggregator.Range range : rings.range()) {
      long count = counts.applyAsLong(buckets.size());
      buckets.add(HostBuckets.ringBucket(factory, rings, range, count));
    }
    return factory.create(rings.getName(), buckets, DocValueFormat.RAW, keyedRings, metadata);
  }
}
