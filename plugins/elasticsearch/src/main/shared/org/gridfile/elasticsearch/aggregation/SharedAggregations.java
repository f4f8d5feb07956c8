// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch.aggregation;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.lucene.search.Query;
import org.elasticsearch.common.bytes.BytesReference;
import org.elasticsearch.common.unit.DistanceUnit;
import org.elasticsearch.common.xcontent.XContentHelper;
import org.elasticsearch.index.mapper.DateFieldMapper;
import org.elasticsearch.index.mapper.KeywordFieldMapper;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.mapper.NumberFieldMapper;
import org.elasticsearch.index.query.QueryBuilder;
import org.elasticsearch.search.aggregations.AggregationBuilder;
import org.elasticsearch.search.aggregations.AggregatorFactories;
import org.elasticsearch.search.aggregations.SearchContextAggregations;
import org.elasticsearch.search.aggregations.bucket.composite.CompositeAggregationBuilder;
import org.elasticsearch.search.aggregations.bucket.filter.FilterAggregationBuilder;
import org.elasticsearch.search.aggregations.bucket.filter.FiltersAggregationBuilder;
import org.elasticsearch.search.aggregations.bucket.filter.FiltersAggregator;
import org.elasticsearch.search.aggregations.bucket.range.GeoDistanceAggregationBuilder;
import org.elasticsearch.search.aggregations.support.ValuesSource;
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
import org.gridfile.query.host.HostMetric;

/** Shows a search's aggregations, as far as both hosts' contexts are alike. */
abstract class SharedAggregations extends HostSearch implements AggregatedSearch {
  private static final GridRules GRID_RULES = new HostGridRules();

  private final IdentityHashMap<Aggregation, AggregationBuilder> builders = new IdentityHashMap<>();
  private List<Aggregation> topLevel;

  SharedAggregations(SearchContext context) {
    super(context);
  }

  abstract Query toQuery(QueryBuilder filter) throws IOException;

  abstract DistanceUnit unit(GeoDistanceAggregationBuilder rings, Aggregation described);

  abstract ValuesSource valuesOf(String keyword);

  abstract StandInBuilder.Maker aggregators(CellRequest request, AggregationBuilder builder);

  abstract SearchContextAggregations build(AggregatorFactories.Builder builders) throws IOException;

  @Override
  public List<Aggregation> aggregations() throws IOException {
    topLevel =
        context.aggregations() == null || source.aggregations() == null
            ? List.of()
            : describe(source.aggregations().getAggregatorFactories(), true);
    return topLevel;
  }

  private List<Aggregation> describe(Collection<AggregationBuilder> siblings, boolean isTopLevel)
      throws IOException {
    List<Aggregation> all = new ArrayList<>();
    for (AggregationBuilder builder : siblings) {
      Aggregation aggregation =
          new Aggregation(
              builder.getName(),
              builder.getType(),
              parameters(builder, isTopLevel),
              builder.getMetadata(),
              describe(builder.getSubAggregations(), false));
      builders.put(aggregation, builder);
      all.add(aggregation);
    }
    return all;
  }

  private static Map<String, Object> parameters(AggregationBuilder builder, boolean isTopLevel)
      throws IOException {
    if (builder instanceof FiltersAggregationBuilder
        || builder instanceof FilterAggregationBuilder) {
      return Aggregation.ofFilters(
          queries(builder).stream().map(QueryBuilder::getName).toList(),
          builder instanceof FiltersAggregationBuilder filters && filters.otherBucket());
    }
    boolean matters =
        builder instanceof CompositeAggregationBuilder composite
            ? hasTiles(composite)
            : Aggregation.needsParameters(builder.getType(), isTopLevel);
    if (!matters) {
      return Map.of();
    }
    XContentBuilder json = XContentFactory.jsonBuilder();
    if (builder instanceof ValuesSourceAggregationBuilder<?> onField) {
      return toMap(onField.internalXContent(json, ToXContent.EMPTY_PARAMS));
    }
    // Other builders print only the whole of themselves: {name: {type: parameters}}.
    builder.toXContent(json.startObject(), ToXContent.EMPTY_PARAMS);
    Map<?, ?> named = (Map<?, ?>) toMap(json.endObject()).get(builder.getName());
    return Aggregation.withStringKeys(named.get(builder.getType()));
  }

  /** The class of that source is in a module on OpenSearch, and its type is not public. */
  private static boolean hasTiles(CompositeAggregationBuilder composite) {
    return composite.sources().stream()
        .anyMatch(each -> each.getClass().getSimpleName().startsWith("GeoTileGrid"));
  }

  private static Map<String, Object> toMap(XContentBuilder json) {
    return XContentHelper.convertToMap(BytesReference.bytes(json), false, json.contentType()).v2();
  }

  private static List<QueryBuilder> queries(AggregationBuilder builder) {
    return builder instanceof FilterAggregationBuilder one
        ? List.of(one.getFilter())
        : ((FiltersAggregationBuilder) builder)
            .filters().stream().map(FiltersAggregator.KeyedFilter::filter).toList();
  }

  @Override
  public Query query() {
    return context.query();
  }

  @Override
  public TypedField numberField(String name) {
    MappedFieldType type = mappedField(name);
    return (type instanceof NumberFieldMapper.NumberFieldType
                || type instanceof DateFieldMapper.DateFieldType)
            && type.hasDocValues()
        ? new TypedField(type.name(), type.typeName())
        : null;
  }

  @Override
  public HostMetric.Terms keywordField(String name) {
    return mappedField(name) instanceof KeywordFieldMapper.KeywordFieldType type
            && type.hasDocValues()
            && valuesOf(name) instanceof ValuesSource.Bytes.WithOrdinals values
        ? new HostMetric.Terms(type.name(), values::globalOrdinalsValues)
        : null;
  }

  @Override
  public GridRules gridRules() {
    return GRID_RULES;
  }

  @Override
  public List<Query> filters(Aggregation aggregation) throws IOException {
    List<Query> queries = new ArrayList<>();
    for (QueryBuilder each : queries(builders.get(aggregation))) {
      queries.add(toQuery(each));
    }
    return queries;
  }

  @Override
  public DistanceRanges rings(Aggregation aggregation) {
    GeoDistanceAggregationBuilder rings = (GeoDistanceAggregationBuilder) builders.get(aggregation);
    return new DistanceRanges(
        rings.origin().lat(),
        rings.origin().lon(),
        unit(rings, aggregation).toMeters(1),
        rings.range().stream()
            .map(range -> new DistanceRanges.Range(range.getFrom(), range.getTo()))
            .toList());
  }

  @Override
  public void replaceAggregations(Function<Aggregation, CellRequest> taken) throws IOException {
    AggregatorFactories.Builder all = new AggregatorFactories.Builder();
    topLevel.forEach(aggregation -> all.addAggregator(replace(aggregation, taken)));
    context.aggregations(build(all));
  }

  private AggregationBuilder replace(
      Aggregation aggregation, Function<Aggregation, CellRequest> taken) {
    AggregationBuilder builder = builders.get(aggregation);
    CellRequest request = taken.apply(aggregation);
    if (request != null) {
      List<AggregationBuilder> others =
          request.metrics().others().stream().map(other -> replace(other, taken)).toList();
      return new StandInBuilder(builder, others, aggregators(request, builder));
    } else if (builder instanceof FilterAggregationBuilder filter) {
      FilterAggregationBuilder copy =
          new FilterAggregationBuilder(filter.getName(), filter.getFilter());
      if (aggregation.metadata() != null) {
        copy.setMetadata(aggregation.metadata());
      }
      aggregation.children().forEach(child -> copy.subAggregation(replace(child, taken)));
      return copy;
    }
    return builder;
  }
}
