// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch.aggregation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.CollectionTerminatedException;
import org.gridfile.plugins.internal.aggregation.CellRequest;
import org.gridfile.query.host.CellCollector;
import org.gridfile.query.host.CellRows;
import org.opensearch.search.aggregations.Aggregator;
import org.opensearch.search.aggregations.AggregatorFactories;
import org.opensearch.search.aggregations.CardinalityUpperBound;
import org.opensearch.search.aggregations.InternalAggregation;
import org.opensearch.search.aggregations.InternalAggregations;
import org.opensearch.search.aggregations.LeafBucketCollector;
import org.opensearch.search.aggregations.LeafBucketCollectorBase;
import org.opensearch.search.aggregations.bucket.BucketsAggregator;
import org.opensearch.search.internal.SearchContext;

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
      SearchContext context,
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
            context.searcher(),
            context::query,
            scoreMode().needsScores(),
            this::addRequestCircuitBreakerBytes);
  }

  @Override
  protected void preGetSubLeafCollectors(LeafReaderContext next) throws IOException {
    counter.cells.flush();
  }

  @Override
  protected LeafBucketCollector getLeafCollector(LeafReaderContext segment, LeafBucketCollector sub)
      throws IOException {
    CellCollector.DocCollector collector = counter.segment(segment, sub::collect);
    if (collector == null && parent == null) {
      throw new CollectionTerminatedException();
    } else if (collector == null) {
      return LeafBucketCollector.NO_OP_COLLECTOR; // The parent must go on counting.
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
  public InternalAggregation[] buildAggregations(long[] owners) throws IOException {
    CellRows cells = counter.finish();
    long[] rows = IntStream.range(0, cells.size()).mapToLong(cells::row).toArray();
    InternalAggregations[] others =
        subAggregators.length == 0 ? null : buildSubAggsForBuckets(rows);
    InternalAggregation result =
        buckets.of(
            cells,
            cell ->
                metrics.of(
                    cells, cell, others == null ? InternalAggregations.EMPTY : others[cell]));
    return new InternalAggregation[] {result};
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
