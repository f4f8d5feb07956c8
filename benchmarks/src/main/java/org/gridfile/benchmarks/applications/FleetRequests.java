// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.applications;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What Kibana Maps and OpenSearch Dashboards ask of the fleet. */
final class FleetRequests {
  private static final String CENTROID = "'gridCentroid': {'geo_centroid': {'field': 'location'}}";
  private static final String SPEEDS =
      "'avg_of_speed': {'avg': {'field': 'speed'}}, 'max_of_speed': {'max': {'field': 'speed'}}";
  private static final String TOP_TERM =
      "'terms_of_kind': {'terms': {'field': 'kind', 'size': 1, 'shard_size': 5}}";
  private static final String ENTITIES =
      "'totalEntities': {'cardinality': {'precision_threshold': 1, 'field': 'vehicle'}}";
  private static final String EXISTS = "{'exists': {'field': 'location'}}";
  private static final String NO_VEHICLE = "{'match_phrase': {'vehicle': ''}}";

  /** The hosts round the end of a range up to a whole second if it has no milliseconds. */
  private static final DateTimeFormatter TIME =
      new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

  /** The length of the geohashes that Dashboards asks for, by zoom. */
  private static final int[] GEOHASHES = {1, 1, 2, 2, 2, 3, 3, 4, 4, 4, 5, 5, 6, 6};

  /** What a person has chosen: a view, and as filters a time range and perhaps a term. */
  private record Choice(View view, String filters, Random random) {}

  private final Fleet fleet;
  private final LongSupplier now;
  private final List<Integer> hours;
  private final boolean picksTerms;
  private final boolean hasRuntimeFields;

  /**
   * @param hours the lengths of time that a person picks among
   */
  FleetRequests(
      Fleet fleet,
      LongSupplier now,
      List<Integer> hours,
      boolean picksTerms,
      boolean hasRuntimeFields) {
    this.picksTerms = picksTerms;
    this.fleet = fleet;
    this.now = now;
    this.hours = hours;
    this.hasRuntimeFields = hasRuntimeFields;
  }

  List<Request> map() {
    return List.of(
        request("clusters+centroid", c -> clusters(c, CENTROID)),
        request("clusters+avg,max", c -> clusters(c, CENTROID + ", " + SPEEDS)),
        request(
            "clusters+cardinality",
            c -> clusters(c, CENTROID + ", 'n': {'cardinality': {'field': 'vehicle'}}")),
        request("clusters+top term", c -> clusters(c, CENTROID + ", " + TOP_TERM)),
        request("composite+top term", c -> composite(c, 10_922, CENTROID + ", " + TOP_TERM))
            .paged(FleetRequests::nextBuckets),
        request("composite, pages of 200", c -> composite(c, 200, CENTROID))
            .paged(FleetRequests::nextBuckets),
        request("heat map tile (_mvt's search)", FleetRequests::heatMap),
        request(
            "fit to bounds",
            c -> page("'fitToBounds': {'geo_bounds': {'field': 'location'}}", c.filters(), "")),
        request("20 districts, counts", c -> districts(c, "")),
        request("20 districts+avg", c -> districts(c, ", 'aggs': {" + SPEEDS + "}")));
  }

  List<Request> mapOther() {
    String latest =
        """
        'entitySplit': {'terms': {'field': 'vehicle', 'size': 65535, 'shard_size': 65535},
         'aggs': {'entityHits': {'top_hits': {'size': 1, '_source': false, 'fields': ['location'],
          'sort': [{'@timestamp': {'order': 'desc'}}]}}}}
        """;
    String tracks = "'entitySplit': {'terms': {'field': 'vehicle', 'size': 250}}";
    return List.of(
        request(
            "choropleth (terms join)",
            c -> page("'join': {'terms': {'field': 'district', 'size': 65535}}", c.filters(), "")),
        request(
            "latest per vehicle (top_hits)",
            c -> page(ENTITIES + ", " + latest, onScreen(c), NO_VEHICLE)),
        request("tracks' entities", c -> page(ENTITIES + ", " + tracks, onScreen(c), NO_VEHICLE)),
        request("documents tile (_mvt's search)", FleetRequests::documents),
        new Request("nearest now, last 24h", fleet, this::nearest));
  }

  List<Request> wallboard() {
    String europe = "'top_left': [-45.0, 66.51326], 'bottom_right': [45.0, 21.94305]";
    Function<Integer, String> body =
        span -> page(grid(europe, 6, CENTROID), inBox(europe) + ", " + last(span), "");
    return List.of(
        new Request("auto-refresh, 24h", fleet, random -> body.apply(24)),
        new Request("auto-refresh, 7d", fleet, random -> body.apply(7 * 24)));
  }

  List<Request> dashboards() {
    String filtered =
        """
        'filter_agg': {'filter': {'geo_bounding_box': {'ignore_unmapped': true, 'location': {%s}}},
         'aggs': {%s}}
        """;
    return List.of(
        request("cluster layer: geohash+avg", c -> page(geohashes(c.view()), onScreen(c), "")),
        request(
            "coordinate map: filter>geohash",
            c ->
                page(filtered.formatted(c.view().screen(), geohashes(c.view())), c.filters(), "")));
  }

  private Request request(String name, Function<Choice, String> body) {
    return new Request(name, fleet, random -> body.apply(choose(random)));
  }

  private Choice choose(Random random) {
    List<String> filters = new ArrayList<>();
    if (random.nextInt(3) == 0 && picksTerms) {
      String status = Fleet.STATUSES.get(random.nextInt(Fleet.STATUSES.size()));
      filters.add("{'match_phrase': {'status': '" + status + "'}}");
    }
    filters.add(last(hours.get(random.nextInt(hours.size()))));
    return new Choice(View.near(fleet.anyTown(random), random), String.join(", ", filters), random);
  }

  private String last(int span) {
    Instant end = Instant.ofEpochMilli(now.getAsLong());
    return "{'range': {'@timestamp': {'format': 'strict_date_optional_time', 'gte': '%s', 'lte': '%s'}}}"
        .formatted(TIME.format(end.minus(Duration.ofHours(span))), TIME.format(end));
  }

  /** Wraps aggregations and filters as both applications do. */
  private String page(String aggregations, String filters, String excluded) {
    return """
        {'size': 0, 'track_total_hits': false, 'aggs': {%s}, 'script_fields': {}, 'stored_fields': ['*'], %s
         'fields': [{'field': '@timestamp', 'format': 'date_time'}], '_source': {'excludes': []},
         'query': {'bool': {'must': [], 'filter': [%s], 'should': [], 'must_not': [%s]}}}
        """
        .formatted(
            aggregations, hasRuntimeFields ? "'runtime_mappings': {}," : "", filters, excluded);
  }

  private static String inBox(String box) {
    return "{'bool': {'must': [%s, {'geo_bounding_box': {'location': {%s}}}]}}"
        .formatted(EXISTS, box);
  }

  private static String onScreen(Choice choice) {
    return inBox(choice.view().screen()) + ", " + choice.filters();
  }

  private static String inTile(Choice choice) {
    return "{'bool': {'filter': [{'bool': {'filter': [%s, %s]}}, %s]}}"
        .formatted(EXISTS, choice.filters(), choice.view().tileShape());
  }

  private static String grid(String box, int precision, String children) {
    return """
        'gridSplit': {'geotile_grid': {'field': 'location', 'bounds': {%s}, 'precision': %s,
         'size': 65535, 'shard_size': 65535}, 'aggs': {%s}}
        """
        .formatted(box, precision, children);
  }

  private String clusters(Choice choice, String children) {
    View view = choice.view();
    return page(grid(view.screen(), view.zoom() + 2, children), onScreen(choice), "");
  }

  private String composite(Choice choice, int size, String children) {
    String aggregation =
        """
        'compositeSplit': {'composite': {'size': %s, 'sources': [{'gridSplit': {'geotile_grid':
         {'field': 'location', 'bounds': {%s}, 'precision': %s}}}]}, 'aggs': {%s}}
        """
            .formatted(size, choice.view().screen(), choice.view().zoom() + 4, children);
    return page(aggregation, onScreen(choice), "");
  }

  /** Asks for more until a page is not full. */
  private static boolean nextBuckets(ObjectNode body, JsonNode answer, int page) {
    ObjectNode composite = body.withObject("/aggs/compositeSplit/composite");
    JsonNode result = answer.at("/aggregations/compositeSplit");
    composite.set("after", result.get("after_key"));
    return result.path("buckets").size() == composite.get("size").asInt();
  }

  private static String heatMap(Choice choice) {
    return """
        {'size': 0, '_source': false, 'query': %s,
         'aggs': {'grid': {'geotile_grid': {'field': 'location', 'precision': %s, 'size': 65536, 'bounds': {%s}},
           'aggs': {%s}},
          'count': {'stats_bucket': {'buckets_path': 'grid._count'}}}}
        """
        .formatted(inTile(choice), choice.view().zoom() + 8, choice.view().tile(), CENTROID);
  }

  private static String documents(Choice choice) {
    return """
        {'size': 10000, 'track_total_hits': 10001, '_source': false, 'fields': ['location'], 'query': %s,
         'aggs': {'bounds': {'geo_bounds': {'field': 'location', 'wrap_longitude': false}}}}
        """
        .formatted(inTile(choice));
  }

  private String districts(Choice choice, String children) {
    String shapes =
        IntStream.range(0, 20)
            .mapToObj(i -> "'d" + i + "': " + choice.view().district(i, 60, choice.random()))
            .collect(Collectors.joining(", "));
    String aggregation = "'d': {'filters': {'filters': {%s}}%s}".formatted(shapes, children);
    return page(aggregation, choice.filters(), "");
  }

  private String nearest(Random random) {
    long end = now.getAsLong();
    return """
        {'size': 10, 'query': {'bool': {'filter': [{'range': {'@timestamp': {'gte': %s, 'lte': %s}}}]}},
         'sort': [{'_geo_distance': {'location': %s}}, '@timestamp']}
        """
        .formatted(
            end - Duration.ofDays(1).toMillis(),
            end,
            fleet.anyTown(random).near(0.1, random).array());
  }

  private static String geohashes(View view) {
    return """
        '2': {'geohash_grid': {'field': 'location', 'precision': %s},
         'aggs': {'1': {'avg': {'field': 'speed'}}, '3': {'geo_centroid': {'field': 'location'}}}}
        """
        .formatted(GEOHASHES[view.zoom()]);
  }
}
