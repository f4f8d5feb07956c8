// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch.aggregation;

import java.io.IOException;
import java.util.Collection;
import java.util.Map;
import org.elasticsearch.TransportVersion;
import org.elasticsearch.search.aggregations.AggregationBuilder;
import org.elasticsearch.search.aggregations.Aggregator;
import org.elasticsearch.search.aggregations.AggregatorFactories;
import org.elasticsearch.search.aggregations.AggregatorFactory;
import org.elasticsearch.search.aggregations.CardinalityUpperBound;
import org.elasticsearch.search.aggregations.support.AggregationContext;
import org.gridfile.plugins.internal.aggregation.Aggregation;

/** Stands in for an aggregation's builder on one shard, and makes our aggregators. */
final class StandInBuilder extends LocalBuilder {
  /** Makes the aggregator of one thread. */
  interface Maker {
    Aggregator make(AggregatorFactories children, AggregationContext context, Aggregator parent)
        throws IOException;
  }

  private final Maker maker;

  StandInBuilder(AggregationBuilder host, Collection<AggregationBuilder> children, Maker maker) {
    super(host, children);
    this.maker = maker;
  }

  @Override
  protected AggregatorFactory build(AggregationContext context, AggregatorFactory parent)
      throws IOException {
    return new AggregatorFactory(
        name, context, parent, factoriesBuilder, Aggregation.metadataOrNull(getMetadata())) {
      @Override
      protected Aggregator createInternal(
          Aggregator above, CardinalityUpperBound one, Map<String, Object> metadata)
          throws IOException {
        return maker.make(factories, context, above);
      }
    };
  }

  @Override
  public TransportVersion getMinimalSupportedVersion() {
    throw staysHere();
  }
}
