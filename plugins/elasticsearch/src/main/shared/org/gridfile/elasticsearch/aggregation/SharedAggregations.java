// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch.aggregation;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.lucene.search.Query;
import org.elasticsearch.common.bytes.BytesReference;
import org.elasticsearch.common.unit.DistanceUnit;
import org.elasticsearch.common.xcontent.XContentHelper;
import org.elasticsearch.index.query.QueryBuilder;
import org.elasticsearch.search.aggregations.AggregationBuilder;
import org.elasticsearch.search.aggregations.AggregatorFactories;
import org.elasticsearch.search.aggregations.SearchContextAggregations;
import org.elasticsearch.search.aggregations.bucket.filter.FiltersAggregationBuilder;
import org.elasticsearch.search.aggregations.bucket.filter.FiltersAggregator;
import org.elasticsearch.search.aggregations.bucket.range.GeoDistanceAggregationBuilder;
import org.elasticsearch.search.aggregations.support.ValuesSourceAggregationBuilder;
import org.elasticsearch.search.internal.SearchContext;
import org.elasticsearch.xcontent.ToXContent;
import org.elasticsearch.xcontent.XContentBuilder;
import org.elasticsearch.xcontent.XContentFactory;
import org.gridfile.elasticsearch.search.HostSearch;
import org.gridfile.plugins.internal.aggregation.AggregatedSearch;
import org.gridfile.plugins.internal.aggregation.Aggregation;
import org.gridfile.plugins.internal.aggregation.CellRequest;
import org.gridfile.plugins.internal.aggregation.DistanceRanges;
import org.gridfile.plugins.internal.aggregation.GridRules;
import org.gridfile.plugins.internal.aggregation.ZoneRequest;

/** Shows a search's aggregations, as far as both hosts' contexts are alike. */
abstract class SharedAggregations extends HostSearch implements AggregatedSearch {
  private static final GridRules GRID_RULES = new HostGridRules();

  SharedAggregations(SearchContext context) {
    super(context);
  }

  abstract Query toQuery(QueryBuilder filter) throws IOException;

  abstract DistanceUnit unit(GeoDistanceAggregationBuilder rings, Aggregation described);

  abstract StandInBuilder.Maker cellAggregators(CellRequest request);

  abstract SearchContextAggregations build(AggregatorFactories.Builder builders) throws IOException;

  @Override
  public List<Aggregation> aggregations() throws IOException {
    return context.aggregations() == null || source.aggregations() == null
        ? List.of()
        : describe(source.aggregations().getAggregatorFactories());
  }

  private static List<Aggregation> describe(Collection<AggregationBuilder> builders)
      throws IOException {
    List<Aggregation> all = new ArrayList<>();
    for (AggregationBuilder builder : builders) {
      all.add(
          new Aggregation(
              builder.getName(),
              builder.getType(),
              parameters(builder),
              builder.getMetadata(),
              describe(builder.getSubAggregations())));
    }
    return all;
  }

  private static Map<String, Object> parameters(AggregationBuilder builder) throws IOException {
    if (builder instanceof FiltersAggregationBuilder filters) {
      List<String> queries =
          filters.filters().stream().map(each -> each.filter().getName()).toList();
      return Aggregation.ofFilters(queries, filters.otherBucket());
    }
    if (!Aggregation.GEO_TYPES.contains(builder.getType())
        || !(builder instanceof ValuesSourceAggregationBuilder<?> onField)) {
      return Map.of();
    }
    XContentBuilder json = XContentFactory.jsonBuilder();
    onField.internalXContent(json, ToXContent.EMPTY_PARAMS);
    return XContentHelper.convertToMap(BytesReference.bytes(json), false, json.contentType()).v2();
  }

  static boolean hasKeyedRings(AggregationBuilder builder) throws IOException {
    return Boolean.TRUE.equals(parameters(builder).get("keyed"));
  }

  @Override
  public GridRules gridRules() {
    return GRID_RULES;
  }

  private AggregationBuilder builder(Aggregation topLevel) {
    return source.aggregations().getAggregatorFactories().stream()
        .filter(builder -> builder.getName().equals(topLevel.name()))
        .findFirst()
        .orElseThrow();
  }

  @Override
  public List<Query> filters(Aggregation aggregation) throws IOException {
    List<Query> queries = new ArrayList<>();
    for (FiltersAggregator.KeyedFilter each :
        ((FiltersAggregationBuilder) builder(aggregation)).filters()) {
      queries.add(toQuery(each.filter()));
    }
    return queries;
  }

  @Override
  public DistanceRanges rings(Aggregation aggregation) {
    GeoDistanceAggregationBuilder rings = (GeoDistanceAggregationBuilder) builder(aggregation);
    return new DistanceRanges(
        rings.origin().lat(),
        rings.origin().lon(),
        unit(rings, aggregation).toMeters(1),
        rings.range().stream()
            .map(range -> new DistanceRanges.Range(range.getFrom(), range.getTo()))
            .toList());
  }

  @Override
  public void replaceAggregations(Map<String, CellRequest> cells, Map<String, ZoneRequest> zones)
      throws IOException {
    AggregatorFactories.Builder builders = new AggregatorFactories.Builder();
    for (AggregationBuilder builder : source.aggregations().getAggregatorFactories()) {
      if (cells.containsKey(builder.getName())) {
        CellRequest request = cells.get(builder.getName());
        builders.addAggregator(
            new StandInBuilder(
                builder,
                request.summarized() ? List.of() : builder.getSubAggregations(),
                cellAggregators(request)));
      } else if (zones.containsKey(builder.getName())) {
        ZoneRequest request = zones.get(builder.getName());
        builders.addAggregator(
            new StandInBuilder(
                builder,
                List.of(),
                (none, search, metadata) ->
                    new GridFileZonesAggregator(builder, request, search, metadata)));
      } else {
        builders.addAggregator(builder);
      }
    }
    context.aggregations(build(builders));
  }
}
