// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch;

import java.io.IOException;
import java.util.Collection;
import java.util.Map;
import org.gridfile.plugins.internal.search.Aggregation;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.aggregations.AggregationBuilder;
import org.opensearch.search.aggregations.Aggregator;
import org.opensearch.search.aggregations.AggregatorFactories;
import org.opensearch.search.aggregations.AggregatorFactory;
import org.opensearch.search.aggregations.CardinalityUpperBound;
import org.opensearch.search.aggregations.PipelineAggregationBuilder;
import org.opensearch.search.internal.SearchContext;

/**
 * Stands in for an aggregation's builder on one shard, which it never leaves. The usual base class
 * would count the aggregation in the node's usage a second time.
 */
final class StandInBuilder extends AggregationBuilder {
  /** Makes the aggregator of one thread. */
  interface Maker {
    Aggregator make(
        AggregatorFactories children, SearchContext context, Map<String, Object> metadata)
        throws IOException;
  }

  private final AggregationBuilder host;
  private final Maker maker;

  /** Takes those of the host's sub-aggregations that the aggregator is to run. */
  StandInBuilder(AggregationBuilder host, Collection<AggregationBuilder> children, Maker maker) {
    super(host.getName());
    this.host = host;
    this.maker = maker;
    children.forEach(factoriesBuilder::addAggregator);
  }

  @Override
  protected AggregatorFactory build(QueryShardContext context, AggregatorFactory parent)
      throws IOException {
    return new AggregatorFactory(
        name, context, parent, factoriesBuilder, Aggregation.metadataOrNull(getMetadata())) {
      @Override
      protected Aggregator createInternal(
          SearchContext search,
          Aggregator none,
          CardinalityUpperBound one,
          Map<String, Object> metadata)
          throws IOException {
        return maker.make(factories, search, metadata);
      }

      @Override
      protected boolean supportsConcurrentSegmentSearch() {
        return true;
      }
    };
  }

  @Override
  public String getType() {
    return host.getType();
  }

  @Override
  public Map<String, Object> getMetadata() {
    return host.getMetadata();
  }

  @Override
  public BucketCardinality bucketCardinality() {
    return host.bucketCardinality();
  }

  @Override
  public AggregationBuilder setMetadata(Map<String, Object> metadata) {
    throw staysHere();
  }

  @Override
  public AggregationBuilder subAggregation(AggregationBuilder child) {
    throw staysHere();
  }

  @Override
  public AggregationBuilder subAggregation(PipelineAggregationBuilder child) {
    throw staysHere();
  }

  @Override
  public AggregationBuilder subAggregations(AggregatorFactories.Builder children) {
    throw staysHere();
  }

  @Override
  protected AggregationBuilder shallowCopy(
      AggregatorFactories.Builder children, Map<String, Object> metadata) {
    throw staysHere();
  }

  @Override
  public String getWriteableName() {
    throw staysHere();
  }

  @Override
  public void writeTo(StreamOutput out) {
    throw staysHere();
  }

  @Override
  public XContentBuilder toXContent(XContentBuilder json, Params params) {
    throw staysHere();
  }

  private static UnsupportedOperationException staysHere() {
    return new UnsupportedOperationException("this builder is not part of a request");
  }
}
