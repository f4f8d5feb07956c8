// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch.aggregation;

import java.io.IOException;
import java.util.Map;
import org.elasticsearch.common.util.LongArray;
import org.elasticsearch.search.aggregations.AggregationBuilder;
import org.elasticsearch.search.aggregations.AggregationExecutionContext;
import org.elasticsearch.search.aggregations.AggregatorBase;
import org.elasticsearch.search.aggregations.AggregatorFactories;
import org.elasticsearch.search.aggregations.CardinalityUpperBound;
import org.elasticsearch.search.aggregations.InternalAggregation;
import org.elasticsearch.search.aggregations.LeafBucketCollector;
import org.elasticsearch.search.aggregations.support.AggregationContext;
import org.gridfile.plugins.internal.aggregation.ZoneRequest;
import org.gridfile.query.host.CellCollector;

/**
 * Runs a {@link CellCollector}, and answers with the host's own results. A profile shows its name.
 */
final class GridFileZonesAggregator extends AggregatorBase {
  private final ZoneResults results;
  private final ZoneRequest request;
  private final CellCollector zones;

  GridFileZonesAggregator(
      AggregationBuilder host,
      ZoneRequest request,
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
    this.request = request;
    results = new ZoneResults(host, SharedAggregations.hasKeyedRings(host), metadata());
    zones =
        new CellCollector(
            request.counting(),
            searcher(),
            this::topLevelQuery,
            this::addRequestCircuitBreakerBytes);
  }

  @Override
  protected LeafBucketCollector getLeafCollector(
      AggregationExecutionContext segment, LeafBucketCollector none) throws IOException {
    CellCollector.DocCollector collector = request.segment(zones, segment.getLeafReaderContext());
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
    return new InternalAggregation[] {results.of(zones::count)};
  }

  @Override
  public InternalAggregation buildEmptyAggregation() {
    return results.of(bucket -> 0);
  }

  @Override
  protected void doClose() {
    zones.close();
  }
}
