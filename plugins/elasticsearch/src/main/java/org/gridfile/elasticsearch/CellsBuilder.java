// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch;

import java.io.IOException;
import java.util.Map;
import org.elasticsearch.TransportVersion;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.search.aggregations.AbstractAggregationBuilder;
import org.elasticsearch.search.aggregations.AggregationBuilder;
import org.elasticsearch.search.aggregations.Aggregator;
import org.elasticsearch.search.aggregations.AggregatorFactories;
import org.elasticsearch.search.aggregations.AggregatorFactory;
import org.elasticsearch.search.aggregations.CardinalityUpperBound;
import org.elasticsearch.search.aggregations.support.AggregationContext;
import org.elasticsearch.search.aggregations.support.CoreValuesSourceType;
import org.elasticsearch.xcontent.XContentBuilder;
import org.gridfile.plugins.internal.search.CellRequest;

/** Stands in for a grid aggregation's builder on one shard, which it never leaves. */
final class CellsBuilder extends AbstractAggregationBuilder<CellsBuilder> {
  private final CellRequest request;

  CellsBuilder(AggregationBuilder host, CellRequest request) {
    super(host.getName());
    this.request = request;
    metadata = request.aggregation().metadata();
    if (!request.summarized()) {
      host.getSubAggregations().forEach(factoriesBuilder::addAggregator);
    }
  }

  @Override
  protected AggregatorFactory doBuild(
      AggregationContext context, AggregatorFactory parent, AggregatorFactories.Builder children)
      throws IOException {
    return new AggregatorFactory(name, context, parent, children, metadata) {
      @Override
      protected Aggregator createInternal(
          Aggregator none, CardinalityUpperBound one, Map<String, Object> metadata)
          throws IOException {
        return new GridFileCellsAggregator(request, factories, context, metadata);
      }

      @Override
      public String getStatsSubtype() {
        return CoreValuesSourceType.GEOPOINT.typeName();
      }
    };
  }

  @Override
  public String getType() {
    return request.aggregation().type();
  }

  @Override
  public BucketCardinality bucketCardinality() {
    return BucketCardinality.MANY;
  }

  @Override
  public TransportVersion getMinimalSupportedVersion() {
    throw staysHere();
  }

  @Override
  protected AggregationBuilder shallowCopy(
      AggregatorFactories.Builder children, Map<String, Object> metadata) {
    throw staysHere();
  }

  @Override
  protected void doWriteTo(StreamOutput out) {
    throw staysHere();
  }

  @Override
  protected XContentBuilder internalXContent(XContentBuilder json, Params params) {
    throw staysHere();
  }

  private static UnsupportedOperationException staysHere() {
    return new UnsupportedOperationException("this builder is not part of a request");
  }
}
