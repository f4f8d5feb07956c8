// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch;

import java.io.IOException;
import java.util.Map;
import org.gridfile.plugins.internal.search.CellRequest;
import org.opensearch.core.common.io.stream.NamedWriteableRegistry;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.aggregations.AbstractAggregationBuilder;
import org.opensearch.search.aggregations.AggregationBuilder;
import org.opensearch.search.aggregations.Aggregator;
import org.opensearch.search.aggregations.AggregatorFactories;
import org.opensearch.search.aggregations.AggregatorFactory;
import org.opensearch.search.aggregations.CardinalityUpperBound;
import org.opensearch.search.aggregations.support.CoreValuesSourceType;
import org.opensearch.search.internal.SearchContext;

/** Stands in for a grid aggregation's builder on one shard, which it never leaves. */
final class CellsBuilder extends AbstractAggregationBuilder<CellsBuilder> {
  private final CellRequest request;
  private final NamedWriteableRegistry readers;

  CellsBuilder(AggregationBuilder host, CellRequest request, NamedWriteableRegistry readers) {
    super(host.getName());
    this.request = request;
    this.readers = readers;
    metadata = request.aggregation().metadata();
    if (!request.summarized()) {
      host.getSubAggregations().forEach(factoriesBuilder::addAggregator);
    }
  }

  @Override
  protected AggregatorFactory doBuild(
      QueryShardContext context, AggregatorFactory parent, AggregatorFactories.Builder children)
      throws IOException {
    return new AggregatorFactory(name, context, parent, children, metadata) {
      @Override
      protected Aggregator createInternal(
          SearchContext search,
          Aggregator none,
          CardinalityUpperBound one,
          Map<String, Object> metadata)
          throws IOException {
        return new GridFileCellsAggregator(request, factories, search, metadata, readers);
      }

      @Override
      protected boolean supportsConcurrentSegmentSearch() {
        return true;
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
