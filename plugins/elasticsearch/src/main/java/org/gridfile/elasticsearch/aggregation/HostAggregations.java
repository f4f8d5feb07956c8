// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch.aggregation;

import java.io.IOException;
import org.apache.lucene.search.Query;
import org.elasticsearch.common.unit.DistanceUnit;
import org.elasticsearch.index.query.QueryBuilder;
import org.elasticsearch.search.aggregations.AggregationBuilder;
import org.elasticsearch.search.aggregations.AggregatorFactories;
import org.elasticsearch.search.aggregations.SearchContextAggregations;
import org.elasticsearch.search.aggregations.bucket.range.GeoDistanceAggregationBuilder;
import org.elasticsearch.search.aggregations.support.CoreValuesSourceType;
import org.elasticsearch.search.aggregations.support.ValuesSource;
import org.elasticsearch.search.aggregations.support.ValuesSourceConfig;
import org.elasticsearch.search.internal.SearchContext;
import org.gridfile.plugins.internal.aggregation.Aggregation;
import org.gridfile.plugins.internal.aggregation.CellRequest;

/** What is particular to Elasticsearch's aggregations. */
public final class HostAggregations extends SharedAggregations {
  public HostAggregations(SearchContext context) {
    super(context);
  }

  @Override
  Query toQuery(QueryBuilder filter) throws IOException {
    return context.aggregations().factories().context().buildQuery(filter);
  }

  @Override
  DistanceUnit unit(GeoDistanceAggregationBuilder rings, Aggregation described) {
    return DistanceUnit.fromString((String) described.parameters().get("unit"));
  }

  @Override
  StandInBuilder.Maker aggregators(CellRequest request, AggregationBuilder builder) {
    MetricResults metrics = new HostMetricResults(request.metrics(), this::mappedField);
    return (children, search, parent) ->
        new GridFileCellsAggregator(
            request,
            new HostBucketResults(request.aggregation(), builder, search),
            metrics,
            children,
            search,
            parent);
  }

  @Override
  ValuesSource valuesOf(String keyword) {
    return ValuesSourceConfig.resolve(
            context.aggregations().factories().context(),
            null,
            keyword,
            null,
            null,
            null,
            null,
            CoreValuesSourceType.KEYWORD)
        .getValuesSource();
  }

  @Override
  public int maxBuckets() {
    return context.aggregations().factories().context().maxBuckets();
  }

  @Override
  SearchContextAggregations build(AggregatorFactories.Builder builders) throws IOException {
    SearchContextAggregations host = context.aggregations();
    return new SearchContextAggregations(
        builders.build(host.factories().context(), null), host::getAggregationReduceContextBuilder);
  }
}
