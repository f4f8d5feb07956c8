// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch.aggregation;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import org.elasticsearch.common.geo.GeoPoint;
import org.elasticsearch.common.util.LongArray;
import org.elasticsearch.search.aggregations.AggregationExecutionContext;
import org.elasticsearch.search.aggregations.AggregatorFactories;
import org.elasticsearch.search.aggregations.CardinalityUpperBound;
import org.elasticsearch.search.aggregations.InternalAggregation;
import org.elasticsearch.search.aggregations.InternalAggregations;
import org.elasticsearch.search.aggregations.LeafBucketCollector;
import org.elasticsearch.search.aggregations.LeafBucketCollectorBase;
import org.elasticsearch.search.aggregations.bucket.BucketsAggregator;
import org.elasticsearch.search.aggregations.bucket.geogrid.GeoHashGridAggregator;
import org.elasticsearch.search.aggregations.bucket.geogrid.GeoTileGridAggregator;
import org.elasticsearch.search.aggregations.bucket.geogrid.InternalGeoGrid;
import org.elasticsearch.search.aggregations.bucket.geogrid.InternalGeoGridBucket;
import org.elasticsearch.search.aggregations.metrics.InternalGeoBounds;
import org.elasticsearch.search.aggregations.metrics.InternalGeoCentroid;
import org.elasticsearch.search.aggregations.support.AggregationContext;
import org.gridfile.plugins.internal.aggregation.Aggregation;
import org.gridfile.plugins.internal.aggregation.CellRequest;
import org.gridfile.query.host.CellCollector;

/**
 * Runs a {@link CellCollector}, and answers with the host's own results. A profile shows its name.
 */
final class GridFileCellsAggregator extends BucketsAggregator {
  private final CellRequest request;
  private final CellRequest.Counter counter;
  private final InternalGeoGrid<?> empty;

  GridFileCellsAggregator(
      CellRequest request,
      AggregatorFactories children,
      AggregationContext context,
      Map<String, Object> metadata)
      throws IOException {
    super(
        request.aggregation().name(),
        children,
        context,
        null,
        CardinalityUpperBound.MANY,
        metadata);
    this.request = request;
    counter =
        request.newCounter(searcher(), this::topLevelQuery, this::addRequestCircuitBreakerBytes);
    empty = emptyResult();
  }

  /** Only the host's aggregators can make a first result, from which others are then made. */
  private InternalGeoGrid<?> emptyResult() throws IOException {
    AggregatorFactories none = AggregatorFactories.EMPTY;
    CardinalityUpperBound one = CardinalityUpperBound.ONE;
    int size = request.size();
    return request.aggregation().type().equals(Aggregation.TILES)
        ? new GeoTileGridAggregator(
                name, none, bytes -> null, size, size, context, null, one, metadata())
            .buildEmptyAggregation()
        : new GeoHashGridAggregator(
                name, none, bytes -> null, size, size, context, null, one, metadata())
            .buildEmptyAggregation();
  }

  @Override
  protected LeafBucketCollector getLeafCollector(
      AggregationExecutionContext segment, LeafBucketCollector sub) throws IOException {
    CellCollector.DocCollector collector =
        counter.segment(segment.getLeafReaderContext(), sub::collect);
    if (collector == null) {
      return LeafBucketCollector.NO_OP_COLLECTOR;
    }
    return new LeafBucketCollectorBase(sub, null) {
      @Override
      public void collect(int doc, long owner) throws IOException {
        collector.collect(doc);
      }
    };
  }

  @Override
  public InternalAggregation[] buildAggregations(LongArray owners) throws IOException {
    int[] rows = counter.topRows();
    IntFunction<InternalAggregations> children =
        request.summarized() ? i -> summaries(rows[i]) : collected(rows);
    List<InternalGeoGridBucket> buckets = new ArrayList<>(rows.length);
    for (int i = 0; i < rows.length; i++) {
      checkRealMemoryCBForInternalBucket();
      Cell cell = new Cell(counter.cells.key(rows[i]), counter.cells.count(rows[i]));
      buckets.add(empty.createBucket(children.apply(i), cell));
    }
    return new InternalAggregation[] {empty.create(buckets)};
  }

  private IntFunction<InternalAggregations> collected(int[] rows) throws IOException {
    try (LongArray numbers = bigArrays().newLongArray(rows.length)) {
      for (int i = 0; i < rows.length; i++) {
        numbers.set(i, rows[i]);
      }
      return buildSubAggsForBuckets(numbers);
    }
  }

  private InternalAggregations summaries(int row) {
    List<InternalAggregation> results = new ArrayList<>(request.summaries().size());
    for (Aggregation child : request.summaries()) {
      if (child.type().equals(Aggregation.CENTROID)) {
        GeoPoint mean = new GeoPoint(counter.cells.latitude(row), counter.cells.longitude(row));
        results.add(
            new InternalGeoCentroid(
                child.name(), mean, counter.cells.points(row), child.metadata()));
      } else {
        double[] b = counter.cells.bounds(row);
        results.add(
            new InternalGeoBounds(
                child.name(),
                b[0],
                b[1],
                b[2],
                b[3],
                b[4],
                b[5],
                child.wrapLongitude(),
                child.metadata()));
      }
    }
    return InternalAggregations.from(results);
  }

  @Override
  public InternalAggregation buildEmptyAggregation() {
    return empty;
  }

  @Override
  protected void doClose() {
    counter.cells.close();
  }

  @Override
  public void collectDebugInfo(BiConsumer<String, Object> add) {
    counter.describe(add);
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
