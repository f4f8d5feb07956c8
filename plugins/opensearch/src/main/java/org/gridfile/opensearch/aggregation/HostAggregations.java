// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch.aggregation;

import java.io.IOException;
import org.apache.lucene.search.Query;
import org.gridfile.plugins.internal.aggregation.Aggregation;
import org.gridfile.plugins.internal.aggregation.CellRequest;
import org.opensearch.common.unit.DistanceUnit;
import org.opensearch.core.common.io.stream.NamedWriteableRegistry;
import org.opensearch.index.query.QueryBuilder;
import org.opensearch.search.aggregations.AggregatorFactories;
import org.opensearch.search.aggregations.SearchContextAggregations;
import org.opensearch.search.aggregations.bucket.range.GeoDistanceAggregationBuilder;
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
  StandInBuilder.Maker cellAggregators(CellRequest request) {
    return (children, search, metadata) ->
        new GridFileCellsAggregator(request, children, search, metadata, readers);
  }

  @Override
  SearchContextAggregations build(AggregatorFactories.Builder builders) throws IOException {
    return new SearchContextAggregations(
        builders.build(context.getQueryShardContext(), null),
        context.aggregations().multiBucketConsumer());
  }
}
