// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.CollectionTerminatedException;
import org.gridfile.query.host.CellCollector;
import org.gridfile.query.host.HostAggregation;
import org.opensearch.search.DocValueFormat;
import org.opensearch.search.aggregations.AggregationBuilder;
import org.opensearch.search.aggregations.AggregatorBase;
import org.opensearch.search.aggregations.AggregatorFactories;
import org.opensearch.search.aggregations.CardinalityUpperBound;
import org.opensearch.search.aggregations.InternalAggregation;
import org.opensearch.search.aggregations.InternalAggregations;
import org.opensearch.search.aggregations.LeafBucketCollector;
import org.opensearch.search.aggregations.bucket.filter.FiltersAggregationBuilder;
import org.opensearch.search.aggregations.bucket.filter.InternalFilters;
import org.opensearch.search.aggregations.bucket.range.GeoDistanceAggregationBuilder;
import org.opensearch.search.aggregations.bucket.range.InternalGeoDistance;
import org.opensearch.search.aggregations.bucket.range.InternalRange;
import org.opensearch.search.aggregations.bucket.range.RangeAggregator;
import org.opensearch.search.internal.SearchContext;

/**
 * Runs a {@link CellCollector}, and answers with the host's own results. A profile shows its name.
 */
final class GridFileZonesAggregator extends AggregatorBase {
  private final AggregationBuilder host;
  private final CellCollector zones;

  GridFileZonesAggregator(
      AggregationBuilder host,
      HostAggregation request,
      SearchContext context,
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
    zones =
        new CellCollector(
            request, context.searcher(), context::query, this::addRequestCircuitBreakerBytes);
  }

  @Override
  protected LeafBucketCollector getLeafCollector(
      LeafReaderContext segment, LeafBucketCollector none) throws IOException {
    CellCollector.DocCollector collector = zones.segment(segment);
    if (collector == null) {
      throw new CollectionTerminatedException();
    }
    return new LeafBucketCollector() {
      @Override
      public void collect(int doc, long owner) throws IOException {
        collector.collect(doc);
      }
    };
  }

  @Override
  public InternalAggregation[] buildAggregations(long[] owners) throws IOException {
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
      buckets.add(
          new InternalFilters.InternalBucket(
              key, count, InternalAggregations.EMPTY, filters.isKeyed()));
    }
    return new InternalFilters(name, buckets, filters.isKeyed(), metadata());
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
              rings.keyed(),
              DocValueFormat.RAW));
    }
    return factory.create(name, buckets, DocValueFormat.RAW, rings.keyed(), metadata());
  }
}
