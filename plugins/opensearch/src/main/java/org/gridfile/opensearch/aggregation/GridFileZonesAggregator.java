// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch.aggregation;

import java.io.IOException;
import java.util.Map;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.CollectionTerminatedException;
import org.gridfile.plugins.internal.aggregation.ZoneRequest;
import org.gridfile.query.host.CellCollector;
import org.opensearch.search.aggregations.AggregationBuilder;
import org.opensearch.search.aggregations.AggregatorBase;
import org.opensearch.search.aggregations.AggregatorFactories;
import org.opensearch.search.aggregations.CardinalityUpperBound;
import org.opensearch.search.aggregations.InternalAggregation;
import org.opensearch.search.aggregations.LeafBucketCollector;
import org.opensearch.search.internal.SearchContext;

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
    this.request = request;
    results = new ZoneResults(host, SharedAggregations.hasKeyedRings(host), metadata());
    zones =
        new CellCollector(
            request.counting(),
            context.searcher(),
            context::query,
            this::addRequestCircuitBreakerBytes);
  }

  @Override
  protected LeafBucketCollector getLeafCollector(
      LeafReaderContext segment, LeafBucketCollector none) throws IOException {
    CellCollector.DocCollector collector = request.segment(zones, segment);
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
