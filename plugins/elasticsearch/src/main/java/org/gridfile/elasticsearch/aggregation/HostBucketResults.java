// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch.aggregation;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.elasticsearch.search.DocValueFormat;
import org.elasticsearch.search.aggregations.AggregationBuilder;
import org.elasticsearch.search.aggregations.AggregatorFactories;
import org.elasticsearch.search.aggregations.CardinalityUpperBound;
import org.elasticsearch.search.aggregations.InternalAggregation;
import org.elasticsearch.search.aggregations.InternalAggregations;
import org.elasticsearch.search.aggregations.bucket.filter.FiltersAggregationBuilder;
import org.elasticsearch.search.aggregations.bucket.filter.InternalFilters;
import org.elasticsearch.search.aggregations.bucket.geogrid.GeoHashGridAggregator;
import org.elasticsearch.search.aggregations.bucket.geogrid.GeoTileGridAggregator;
import org.elasticsearch.search.aggregations.bucket.geogrid.InternalGeoGrid;
import org.elasticsearch.search.aggregations.bucket.geogrid.InternalGeoGridBucket;
import org.elasticsearch.search.aggregations.bucket.range.InternalRange;
import org.elasticsearch.search.aggregations.bucket.range.RangeAggregator;
import org.elasticsearch.search.aggregations.support.AggregationContext;
import org.gridfile.plugins.internal.aggregation.Aggregation;
import org.gridfile.query.host.CellRows;

/** Makes Elasticsearch's buckets and results, where the hosts' classes differ. */
final class HostBucketResults extends BucketResults {
  /** Null unless the aggregation is a grid. */
  private final InternalGeoGrid<?> emptyGrid;

  HostBucketResults(Aggregation aggregation, AggregationBuilder builder, AggregationContext context)
      throws IOException {
    super(aggregation, builder);
    emptyGrid = emptyGrid(aggregation, context);
  }

  /** Only the host's aggregators can make a first result, from which others are then made. */
  private static InternalGeoGrid<?> emptyGrid(Aggregation grid, AggregationContext context)
      throws IOException {
    AggregatorFactories none = AggregatorFactories.EMPTY;
    CardinalityUpperBound one = CardinalityUpperBound.ONE;
    return switch (grid.type()) {
      case Aggregation.TILES ->
          new GeoTileGridAggregator(
                  grid.name(),
                  none,
                  bytes -> null,
                  grid.integer("size"),
                  1,
                  context,
                  null,
                  one,
                  grid.metadata())
              .buildEmptyAggregation();
      case Aggregation.GEOHASHES ->
          new GeoHashGridAggregator(
                  grid.name(),
                  none,
                  bytes -> null,
                  grid.integer("size"),
                  1,
                  context,
                  null,
                  one,
                  grid.metadata())
              .buildEmptyAggregation();
      default -> null;
    };
  }

  @Override
  InternalAggregation grid(CellRows cells, Children children) throws IOException {
    List<InternalGeoGridBucket> buckets = new ArrayList<>(cells.size());
    for (int i = 0; i < cells.size(); i++) {
      buckets.add(emptyGrid.createBucket(children.of(i), new Cell(cells.key(i), cells.count(i))));
    }
    return emptyGrid.create(buckets);
  }

  @Override
  InternalFilters.InternalBucket filterBucket(
      FiltersAggregationBuilder filters, String key, long count, InternalAggregations children) {
    return new InternalFilters.InternalBucket(key, count, children);
  }

  @Override
  InternalFilters filters(
      FiltersAggregationBuilder filters, List<InternalFilters.InternalBucket> buckets) {
    return new InternalFilters(
        aggregation.name(),
        buckets,
        filters.isKeyed(),
        filters.keyedBucket(),
        aggregation.metadata());
  }

  @Override
  <B extends InternalRange.Bucket> B ringBucket(
      InternalRange.Factory<B, ?> factory,
      RangeAggregator.Range range,
      long count,
      InternalAggregations children) {
    return factory.createBucket(
        range.getKey(), range.getFrom(), range.getTo(), count, children, DocValueFormat.RAW);
  }

  /** The pattern from which the host makes a bucket of its own class. */
  private static final class Cell extends InternalGeoGridBucket {
    Cell(long key, long count) {
      super(key, count, InternalAggregations.EMPTY);
    }

    @Override
    public Object getKey() {
      return hashAsLong;
    }

    @Override
    public String getKeyAsString() {
      return Long.toString(hashAsLong);
    }
  }
}
