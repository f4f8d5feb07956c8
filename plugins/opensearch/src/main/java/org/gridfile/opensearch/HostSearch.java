// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch;

import java.io.IOException;
import org.apache.lucene.search.Query;
import org.gridfile.plugins.internal.search.Aggregation;
import org.gridfile.plugins.internal.search.CellRequest;
import org.opensearch.common.unit.DistanceUnit;
import org.opensearch.core.common.io.stream.NamedWriteableRegistry;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.query.QueryBuilder;
import org.opensearch.search.aggregations.AggregatorFactories;
import org.opensearch.search.aggregations.SearchContextAggregations;
import org.opensearch.search.aggregations.bucket.range.GeoDistanceAggregationBuilder;
import org.opensearch.search.internal.SearchContext;

/** What is particular to OpenSearch's search context. */
final class HostSearch extends SharedSearch {
  private final NamedWriteableRegistry readers;

  HostSearch(SearchContext context, NamedWriteableRegistry readers) {
    super(context);
    this.readers = readers;
  }

  @Override
  boolean isConcurrent() {
    return context.shouldUseConcurrentSearch();
  }

  @Override
  boolean needsTimeSeriesOrder() {
    return false;
  }

  @Override
  MappedFieldType mappedField(String name) {
    return context.getQueryShardContext().fieldMapper(name);
  }

  @Override
  Query prepare(Query query) throws IOException {
    return context.searcher().rewrite(query);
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
