// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch.aggregation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import org.apache.lucene.index.LeafReaderContext;
import org.elasticsearch.common.util.LongArray;
import org.elasticsearch.search.aggregations.AggregationExecutionContext;
import org.elasticsearch.search.aggregations.Aggregator;
import org.elasticsearch.search.aggregations.AggregatorFactories;
import org.elasticsearch.search.aggregations.CardinalityUpperBound;
import org.elasticsearch.search.aggregations.InternalAggregation;
import org.elasticsearch.search.aggregations.InternalAggregations;
import org.elasticsearch.search.aggregations.LeafBucketCollector;
import org.elasticsearch.search.aggregations.LeafBucketCollectorBase;
import org.elasticsearch.search.aggregations.bucket.BucketsAggregator;
import org.elasticsearch.search.aggregations.support.AggregationContext;
import org.gridfile.plugins.internal.aggregation.CellRequest;
import org.gridfile.query.host.CellCollector;
import org.gridfile.query.host.CellRows;

/**
 * Runs a {@link CellCollector}, and answers with the host's own results. A profile shows its name.
 * It has one bucket above it at most.
 */
final class GridFileCellsAggregator extends BucketsAggregator {
  private final CellRequest request;
  private final CellRequest.Counter counter;
  private final BucketResults buckets;
  private final MetricResults metrics;

  GridFileCellsAggregator(
      CellRequest request,
      BucketResults buckets,
      MetricResults metrics,
      AggregatorFactories children,
      AggregationContext context,
      Aggregator parent)
      throws IOException {
    super(
        request.aggregation().name(),
        children,
        context,
        parent,
        CardinalityUpperBound.MANY,
        request.aggregation().metadata());
    this.request = request;
    this.buckets = buckets;
    this.metrics = metrics;
    counter =
        request.newCounter(
            searcher(),
            this::topLevelQuery,
            scoreMode().needsScores(),
            this::addRequestCircuitBreakerBytes);
  }

  @Override
  protected void preGetSubLeafCollectors(LeafReaderContext next) throws IOException {
    counter.cells.flush();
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
  protected void doPostCollection() throws IOException {
    counter.cells.flush();
  }

  @Override
  public InternalAggregation[] buildAggregations(LongArray owners) throws IOException {
    CellRows cells = counter.finish();
    IntFunction<InternalAggregations> others = others(cells);
    InternalAggregation result =
        buckets.of(
            cells,
            cell -> {
              checkRealMemoryCBForInternalBucket();
              return metrics.of(cells, cell, others.apply(cell));
            });
    return new InternalAggregation[] {result};
  }

  private IntFunction<InternalAggregations> others(CellRows cells) throws IOException {
    if (subAggregators.length == 0) {
      return cell -> InternalAggregations.EMPTY;
    }
    try (LongArray rows = bigArrays().newLongArray(cells.size())) {
      for (int i = 0; i < cells.size(); i++) {
        rows.set(i, cells.row(i));
      }
      return buildSubAggsForBuckets(rows);
    }
  }

  @Override
  public InternalAggregation buildEmptyAggregation() {
    CellRows none = CellRows.empty(request.counting());
    try {
      return buckets.of(none, cell -> metrics.of(none, cell, buildEmptySubAggregations()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  protected void doClose() {
    // The host closes an aggregator whose constructor has failed, too.
    if (counter != null) {
      counter.cells.close();
    }
  }

  @Override
  public void collectDebugInfo(BiConsumer<String, Object> add) {
    counter.describe(add);
  }
}
