// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch.aggregation;

import java.io.IOException;
import java.util.Collection;
import java.util.Map;
import org.gridfile.plugins.internal.aggregation.Aggregation;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.aggregations.AggregationBuilder;
import org.opensearch.search.aggregations.Aggregator;
import org.opensearch.search.aggregations.AggregatorFactories;
import org.opensearch.search.aggregations.AggregatorFactory;
import org.opensearch.search.aggregations.CardinalityUpperBound;
import org.opensearch.search.internal.SearchContext;

/** Stands in for an aggregation's builder on one shard, and makes our aggregators. */
final class StandInBuilder extends LocalBuilder {
  /** Makes the aggregator of one thread. */
  interface Maker {
    Aggregator make(AggregatorFactories children, SearchContext context, Aggregator parent)
        throws IOException;
  }

  private final Maker maker;

  StandInBuilder(AggregationBuilder host, Collection<AggregationBuilder> children, Maker maker) {
    super(host, children);
    this.maker = maker;
  }

  @Override
  protected AggregatorFactory build(QueryShardContext context, AggregatorFactory parent)
      throws IOException {
    return new AggregatorFactory(
        name, context, parent, factoriesBuilder, Aggregation.metadataOrNull(getMetadata())) {
      @Override
      protected Aggregator createInternal(
          SearchContext search,
          Aggregator above,
          CardinalityUpperBound one,
          Map<String, Object> metadata)
          throws IOException {
        return maker.make(factories, search, above);
      }

      @Override
      protected boolean supportsConcurrentSegmentSearch() {
        return true;
      }
    };
  }
}
