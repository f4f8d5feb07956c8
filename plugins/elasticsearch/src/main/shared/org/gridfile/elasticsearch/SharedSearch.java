// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import org.apache.lucene.search.FieldComparator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.elasticsearch.common.bytes.BytesReference;
import org.elasticsearch.common.geo.GeoDistance;
import org.elasticsearch.common.geo.GeoPoint;
import org.elasticsearch.common.unit.DistanceUnit;
import org.elasticsearch.common.xcontent.XContentHelper;
import org.elasticsearch.index.mapper.GeoPointFieldMapper;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.query.ParsedQuery;
import org.elasticsearch.index.query.QueryBuilder;
import org.elasticsearch.search.aggregations.AggregationBuilder;
import org.elasticsearch.search.aggregations.AggregatorFactories;
import org.elasticsearch.search.aggregations.SearchContextAggregations;
import org.elasticsearch.search.aggregations.bucket.filter.FiltersAggregationBuilder;
import org.elasticsearch.search.aggregations.bucket.filter.FiltersAggregator;
import org.elasticsearch.search.aggregations.bucket.range.GeoDistanceAggregationBuilder;
import org.elasticsearch.search.aggregations.support.ValuesSourceAggregationBuilder;
import org.elasticsearch.search.builder.SearchSourceBuilder;
import org.elasticsearch.search.internal.SearchContext;
import org.elasticsearch.search.sort.GeoDistanceSortBuilder;
import org.elasticsearch.search.sort.SortAndFormats;
import org.elasticsearch.search.sort.SortMode;
import org.elasticsearch.search.sort.SortOrder;
import org.elasticsearch.xcontent.ToXContent;
import org.elasticsearch.xcontent.XContentBuilder;
import org.elasticsearch.xcontent.XContentFactory;
import org.gridfile.plugins.internal.search.Aggregation;
import org.gridfile.plugins.internal.search.CellRequest;
import org.gridfile.plugins.internal.search.DistanceRanges;
import org.gridfile.plugins.internal.search.DistanceSort;
import org.gridfile.plugins.internal.search.GridRules;
import org.gridfile.plugins.internal.search.QueryRewriter;
import org.gridfile.plugins.internal.search.ShardSearch;
import org.gridfile.plugins.internal.search.Takeover;
import org.gridfile.query.host.HostAggregation;

/** Shows a search context to {@link Takeover}, as far as both hosts' contexts are alike. */
abstract class SharedSearch implements ShardSearch {
  private static final GridRules GRID_RULES = new HostGridRules();

  final SearchContext context;
  private final SearchSourceBuilder source;

  SharedSearch(SearchContext context) {
    this.context = context;
    source = Objects.requireNonNullElseGet(context.request().source(), SearchSourceBuilder::new);
  }

  /** Returns whether slices are searched at once, where the host's profile depends on that. */
  abstract boolean isConcurrent();

  abstract boolean needsTimeSeriesOrder();

  /** Returns a field's type, or null if it is not mapped. */
  abstract MappedFieldType mappedField(String name);

  /** Returns a query in the form that the host expects of its context's final query. */
  abstract Query prepare(Query query) throws IOException;

  abstract Query toQuery(QueryBuilder filter) throws IOException;

  abstract DistanceUnit unit(GeoDistanceAggregationBuilder rings, Aggregation described);

  abstract StandInBuilder.Maker cellAggregators(CellRequest request);

  abstract SearchContextAggregations build(AggregatorFactories.Builder builders) throws IOException;

  @Override
  public boolean has(Option option) {
    return switch (option) {
      case EXPLAIN -> context.explain();
      case PROFILE -> context.getProfilers() != null;
      case CONCURRENT_PROFILE -> has(Option.PROFILE) && isConcurrent();
      case NO_HITS -> context.size() == 0;
      case NO_COUNT -> context.trackTotalHitsUpTo() == SearchContext.TRACK_TOTAL_HITS_DISABLED;
      case EXACT_COUNT -> context.trackTotalHitsUpTo() == SearchContext.TRACK_TOTAL_HITS_ACCURATE;
      case SCROLL -> context.scrollContext() != null;
      case COLLAPSE -> context.collapse() != null;
      case MIN_SCORE -> context.minimumScore() != null;
      case TERMINATE_AFTER -> context.terminateAfter() != SearchContext.DEFAULT_TERMINATE_AFTER;
      case TIME_SERIES_ORDER -> needsTimeSeriesOrder();
    };
  }

  @Override
  public IndexSearcher searcher() {
    return context.searcher();
  }

  @Override
  public String pointField(String name) {
    return mappedField(name) instanceof GeoPointFieldMapper.GeoPointFieldType type
            && FieldTypes.isIndexed(type)
            && type.hasDocValues()
        ? type.name()
        : null;
  }

  @Override
  public Query query() {
    return context.query();
  }

  @Override
  public void describeQuery(QueryRewriter rewriter) {
    QueryHints hints = new QueryHints(rewriter);
    hints.add(source.query());
    hints.add(context.request().getAliasFilter().getQueryBuilder());
  }

  /**
   * The context's only setter takes both its parsed and its final query from one object. Running
   * {@code preProcess} again to part them would boost twice, and parse the alias's filter again.
   */
  @Override
  public void replaceQuery(Query query) throws IOException {
    Query prepared = prepare(query);
    AtomicBoolean setting = new AtomicBoolean(true);
    context.parsedQuery(
        new ParsedQuery(context.parsedQuery().query(), context.parsedQuery()) {
          @Override
          public Query query() {
            return setting.get() ? prepared : super.query();
          }
        });
    setting.set(false);
  }

  @Override
  public DistanceSort distanceSort() {
    if (context.sort() == null
        || source.sorts() == null
        || !(source.sorts().get(0) instanceof GeoDistanceSortBuilder sort)) {
      return null;
    }
    boolean nearestFirst =
        sort.order() == SortOrder.ASC
            && sort.points().length == 1
            && sort.geoDistance() == GeoDistance.ARC
            && (sort.sortMode() == null || sort.sortMode() == SortMode.MIN)
            && sort.getNestedSort() == null;
    GeoPoint origin = sort.points()[0];
    return new DistanceSort(
        sort.fieldName(), nearestFirst, origin.lat(), origin.lon(), sort.unit().toMeters(1));
  }

  @Override
  public void replaceSort(UnaryOperator<FieldComparator<?>> wrapper) {
    SortField[] keys = context.sort().sort.getSort().clone();
    keys[0] = new SortField(keys[0].getField(), new WrappedSort(keys[0], wrapper));
    context.sort(new SortAndFormats(new Sort(keys), context.sort().formats));
  }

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
  public void replaceAggregations(
      Map<String, CellRequest> cells, Map<String, HostAggregation> zones) throws IOException {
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
        HostAggregation request = zones.get(builder.getName());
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
