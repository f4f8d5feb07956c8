// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch.aggregation;

import java.io.IOException;
import org.apache.lucene.search.Query;
import org.elasticsearch.common.unit.DistanceUnit;
import org.elasticsearch.index.query.QueryBuilder;
import org.elasticsearch.search.aggregations.AggregatorFactories;
import org.elasticsearch.search.aggregations.SearchContextAggregations;
import org.elasticsearch.search.aggregations.bucket.range.GeoDistanceAggregationBuilder;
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
  StandInBuilder.Maker cellAggregators(CellRequest request) {
    return (children, search, metadata) ->
        new GridFileCellsAggregator(request, children, search, metadata);
  }

  @Override
  SearchContextAggregations build(AggregatorFactories.Builder builders) throws IOException {
    SearchContextAggregations host = context.aggregations();
    return new SearchContextAggregations(
        builders.build(host.factories().context(), null), host::getAggregationReduceContextBuilder);
  }
}
