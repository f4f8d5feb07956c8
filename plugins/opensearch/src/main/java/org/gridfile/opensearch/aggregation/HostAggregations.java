// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch.aggregation;

import java.io.IOException;
import org.apache.lucene.search.Query;
import org.gridfile.plugins.internal.aggregation.Aggregation;
import org.gridfile.plugins.internal.aggregation.CellRequest;
import org.opensearch.common.unit.DistanceUnit;
import org.opensearch.core.common.io.stream.NamedWriteableRegistry;
import org.opensearch.index.query.QueryBuilder;
import org.opensearch.search.aggregations.AggregationBuilder;
import org.opensearch.search.aggregations.AggregatorFactories;
import org.opensearch.search.aggregations.SearchContextAggregations;
import org.opensearch.search.aggregations.bucket.range.GeoDistanceAggregationBuilder;
import org.opensearch.search.aggregations.support.CoreValuesSourceType;
import org.opensearch.search.aggregations.support.ValuesSource;
import org.opensearch.search.aggregations.support.ValuesSourceConfig;
import org.opensearch.search.internal.SearchContext;

/** What is particular to OpenSearch's aggregations. */
public final class HostAggregations extends SharedAggregations {
  private final NamedWriteableRegistry readers;

  public HostAggregations(SearchContext context, NamedWriteableRegistry readers) {
    super(context);
    this.readers = readers;
  }

  @Override
  Query toQuery(QueryBuilder filter) throws IOException {
    return filter.toQuery(context.getQueryShardContext());
  }

  @Override
  DistanceUnit unit(GeoDistanceAggregationBuilder rings, Aggregation described) {
    return rings.unit();
  }

  @Override
  StandInBuilder.Maker aggregators(CellRequest request, AggregationBuilder builder) {
    MetricResults metrics = new HostMetricResults(request.metrics(), this::mappedField, readers);
    return (children, search, parent) ->
        new GridFileCellsAggregator(
            request,
            new HostBucketResults(request.aggregation(), builder, readers),
            metrics,
            children,
            search,
            parent);
  }

  @Override
  ValuesSource valuesOf(String keyword) {
    return ValuesSourceConfig.resolve(
            context.getQueryShardContext(),
            null,
            keyword,
            null,
            null,
            null,
            null,
            CoreValuesSourceType.BYTES)
        .getValuesSource();
  }

  @Override
  public int maxBuckets() {
    return context.aggregations().multiBucketConsumer().getLimit();
  }

  @Override
  SearchContextAggregations build(AggregatorFactories.Builder builders) throws IOException {
    return new SearchContextAggregations(
        builders.build(context.getQueryShardContext(), null),
        context.aggregations().multiBucketConsumer());
  }
}
