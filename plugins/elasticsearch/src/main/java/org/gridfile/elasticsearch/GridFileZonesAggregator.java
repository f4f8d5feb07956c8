// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import org.elasticsearch.common.util.LongArray;
import org.elasticsearch.search.DocValueFormat;
import org.elasticsearch.search.aggregations.AggregationBuilder;
import org.elasticsearch.search.aggregations.AggregationExecutionContext;
import org.elasticsearch.search.aggregations.AggregatorBase;
import org.elasticsearch.search.aggregations.AggregatorFactories;
import org.elasticsearch.search.aggregations.CardinalityUpperBound;
import org.elasticsearch.search.aggregations.InternalAggregation;
import org.elasticsearch.search.aggregations.InternalAggregations;
import org.elasticsearch.search.aggregations.LeafBucketCollector;
import org.elasticsearch.search.aggregations.bucket.filter.FiltersAggregationBuilder;
import org.elasticsearch.search.aggregations.bucket.filter.InternalFilters;
import org.elasticsearch.search.aggregations.bucket.range.GeoDistanceAggregationBuilder;
import org.elasticsearch.search.aggregations.bucket.range.InternalGeoDistance;
import org.elasticsearch.search.aggregations.bucket.range.InternalRange;
import org.elasticsearch.search.aggregations.bucket.range.RangeAggregator;
import org.elasticsearch.search.aggregations.support.AggregationContext;
import org.gridfile.query.host.CellCollector;
import org.gridfile.query.host.HostAggregation;

/**
 * Runs a {@link CellCollector}, and answers with the host's own results. A profile shows its name.
 */
final class GridFileZonesAggregator extends AggregatorBase {
  private final AggregationBuilder host;
  private final boolean keyedRings;
  private final CellCollector zones;

  GridFileZonesAggregator(
      AggregationBuilder host,
      boolean keyedRings,
      HostAggregation request,
      AggregationContext context,
      Map<String, Object> metadata)
      throws IOException {
    super(
        host.getName(),
        AggregatorFactories.EMPTY,
        context,
        null,
        CardinalityUpperBound.NONE,
        metadata);
    this.host = host;
    this.keyedRings = keyedRings;
    zones =
        new CellCollector(
            request, searcher(), this::topLevelQuery, this::addRequestCircuitBreakerBytes);
  }

  @Override
  protected LeafBucketCollector getLeafCollector(
      AggregationExecutionContext segment, LeafBucketCollector none) throws IOException {
    CellCollector.DocCollector collector = zones.segment(segment.getLeafReaderContext());
    if (collector == null) {
      return LeafBucketCollector.NO_OP_COLLECTOR;
    }
    return new LeafBucketCollector() {
      @Override
      public void collect(int doc, long owner) throws IOException {
        collector.collect(doc);
      }
    };
  }

  @Override
  public InternalAggregation[] buildAggregations(LongArray owners) throws IOException {
    zones.finish();
    return new InternalAggregation[] {result(zones::count)};
  }

  @Override
  public InternalAggregation buildEmptyAggregation() {
    return result(bucket -> 0);
  }

  @Override
  protected void doClose() {
    zones.close();
  }

  private InternalAggregation result(IntToLongFunction counts) {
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
      buckets.add(new InternalFilters.InternalBucket(key, count, InternalAggregations.EMPTY));
    }
    return new InternalFilters(name, buckets, filters.isKeyed(), filters.keyedBucket(), metadata());
  }

  /** The class of the buckets is not public. */
  private <B extends InternalRange.Bucket> InternalAggregation rings(
      GeoDistanceAggregationBuilder rings,
      InternalRange.Factory<B, ?> factory,
      IntToLongFunction counts) {
    List<B> buckets = new ArrayList<>();
    for (RangeAggregator.Range range : rings.range()) {
      long count = counts.applyAsLong(buckets.size());
      buckets.add(
          factory.createBucket(
              range.getKey(),
              range.getFrom(),
              range.getTo(),
              count,
              InternalAggregations.EMPTY,
              DocValueFormat.RAW));
    }
    return factory.create(name, buckets, DocValueFormat.RAW, keyedRings, metadata());
  }
}
