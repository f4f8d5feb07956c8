// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch.aggregation;

import java.util.Collection;
import java.util.Map;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.search.aggregations.AggregationBuilder;
import org.elasticsearch.search.aggregations.AggregatorFactories;
import org.elasticsearch.search.aggregations.PipelineAggregationBuilder;
import org.elasticsearch.xcontent.XContentBuilder;

/**
 * An aggregation's builder that never leaves its shard, so it cannot be changed, sent or printed.
 * The usual base class would count the aggregation in the node's usage a second time.
 */
abstract class LocalBuilder extends AggregationBuilder {
  private final AggregationBuilder host;

  /** Takes those of the host's sub-aggregations that the aggregator is to run. */
  LocalBuilder(AggregationBuilder host, Collection<AggregationBuilder> children) {
    super(host.getName());
    this.host = host;
    children.forEach(factoriesBuilder::addAggregator);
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

  static UnsupportedOperationException staysHere() {
    return new UnsupportedOperationException("this builder is not part of a request");
  }
}
