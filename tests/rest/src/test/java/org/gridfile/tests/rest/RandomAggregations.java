// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Draws the aggregations of {@link RandomSearches}. */
final class RandomAggregations {
  private final Host host;
  private final RandomSearches draw;
  private final Random random;

  RandomAggregations(Host host, RandomSearches draw, Random random) {
    this.host = host;
    this.draw = draw;
    this.random = random;
  }

  String any() {
    return "'aggs': {%s}"
        .formatted(
            switch (random.nextInt(17)) {
              case 0 -> "'a': %s, 'b': %s".formatted(grid(), grid());
              case 1 -> "'a': %s, 'kinds': {'terms': {'field': 'kind'}}".formatted(grid());
              case 2 ->
                  "'a': %s, 'most': {'max_bucket': {'buckets_path': 'a>_count'}}".formatted(grid());
              case 3 ->
                  "'a': %s, 'all': {%s, 'aggs': {'b': %s}}"
                      .formatted(
                          grid(), draw.pick("'global': {}", "'filter': " + draw.query(0)), grid());
              case 4 -> "'a': %s, 'b': %s".formatted(zones(), draw.pick(grid(), zones()));
              case 5, 6 -> "'a': " + zones();
              case 7, 8, 9 -> "'a': " + ofMap();
              case 10 ->
                  "'centre': {'geo_centroid': {'field': '%s'%s}}"
                      .formatted(draw.field(), draw.pick("", "", ", 'missing': '1,1'"));
              default -> "'a': " + grid();
            });
  }

  String zones() {
    List<String> parts = new ArrayList<>();
    parts.add(random.nextBoolean() ? rings() : shapes());
    draw.maybe(parts, 0.1, () -> draw.pick("'meta': {'layer': 1}", "'meta': {}"));
    draw.maybe(parts, 0.5, () -> "'aggs': {" + children(draw.field()) + "}");
    return "{" + String.join(", ", parts) + "}";
  }

  private String rings() {
    List<String> ranges = new ArrayList<>();
    double from = 0;
    for (int i = draw.pick(1, 3, 6); i > 0; i--) {
      double to = from + draw.pick(0.001, 50.0, 700.0, 5000.0);
      List<String> range = new ArrayList<>();
      draw.maybe(range, 0.2, () -> "'key': 'ring " + ranges.size() + "'");
      range.add(from == 0 ? "'to': " + to : "'from': " + from + (i > 1 ? ", 'to': " + to : ""));
      ranges.add("{" + String.join(", ", range) + "}");
      from = draw.pick(to, to, (from + to) / 2, to + 10);
    }
    if (random.nextInt(10) == 0) {
      Collections.shuffle(ranges, random);
    }
    List<String> parameters = new ArrayList<>();
    parameters.add(
        "'field': '%s', 'origin': '%s', 'ranges': %s"
            .formatted(draw.field(), draw.point(), ranges));
    draw.maybe(parameters, 0.9, () -> "'unit': '" + draw.pick("km", "km", "mi", "NM") + "'");
    draw.maybe(parameters, 0.3, () -> "'keyed': true");
    draw.maybe(parameters, 0.1, () -> draw.pick("'distance_type': 'plane'", "'missing': '10,10'"));
    return "'geo_distance': {" + String.join(", ", parameters) + "}";
  }

  private String shapes() {
    String field = draw.field();
    boolean named = random.nextBoolean();
    List<String> filters = new ArrayList<>();
    for (int i = draw.pick(1, 3, 12); i > 0; i--) {
      String shape =
          draw.pick(draw.box(field), draw.circle(field), draw.polygon(field, "intersects"));
      String filter = i == 1 && random.nextInt(6) == 0 ? draw.query(0) : shape;
      filters.add(named ? "'zone " + i + "': " + filter : filter);
    }
    List<String> parameters = new ArrayList<>();
    parameters.add("'filters': " + (named ? "{" + String.join(", ", filters) + "}" : filters));
    draw.maybe(
        parameters,
        0.4,
        () -> draw.pick("'other_bucket': true", "'other_bucket_key': 'elsewhere'"));
    draw.maybe(parameters, host == Host.ELASTICSEARCH ? 0.2 : 0, () -> "'keyed': false");
    return "'filters': {" + String.join(", ", parameters) + "}";
  }

  private String grid() {
    String field = draw.field();
    boolean tiles = random.nextBoolean();
    int precision =
        tiles ? draw.pick(0, 1, 2, 3, 5, 5, 7, 10, 16, 29) : draw.pick(1, 1, 2, 2, 3, 5, 11, 12);
    List<String> parameters = new ArrayList<>();
    parameters.add("'field': '%s', 'precision': %d".formatted(field, precision));
    draw.maybe(
        parameters, precision > (tiles ? 5 : 2) ? 1 : 0.3, () -> "'size': " + draw.pick(1, 7, 150));
    draw.maybe(parameters, 0.15, () -> "'shard_size': " + draw.pick(1, 20, 5000));
    draw.maybe(parameters, 0.45, () -> "'bounds': " + draw.box());
    draw.maybe(parameters, 0.04, () -> "'missing': '10,10'");
    List<String> parts = new ArrayList<>();
    parts.add(
        "'%s': {%s}"
            .formatted(tiles ? "geotile_grid" : "geohash_grid", String.join(", ", parameters)));
    draw.maybe(parts, 0.1, () -> draw.pick("'meta': {'layer': 1}", "'meta': {}"));
    draw.maybe(parts, 0.7, () -> "'aggs': {" + children(field) + "}");
    return "{" + String.join(", ", parts) + "}";
  }

  private String children(String gridField) {
    String field = random.nextInt(8) == 0 ? draw.field() : gridField;
    String centroid =
        "'centre': {'geo_centroid': {'field': '%s'}%s}"
            .formatted(field, draw.pick("", "", ", 'meta': {'a': 'b'}"));
    String bounds =
        "'box': {'geo_bounds': {'field': '%s', 'wrap_longitude': %s}}"
            .formatted(field, random.nextBoolean());
    String mine =
        draw.pick(
            centroid,
            bounds,
            centroid + ", " + bounds,
            numbers("v"),
            terms(),
            numbers("v") + ", " + numbers("w") + ", " + terms());
    return draw.pick(centroid, mine, mine, hosts(), mine + ", " + hosts());
  }

  private String numbers(String name) {
    String type = draw.pick("avg", "sum", "min", "max", "stats", "value_count");
    String field = draw.pick("n", "speed", "speed", "load", "when", "unmapped");
    List<String> parameters = new ArrayList<>(List.of("'field': '" + field + "'"));
    draw.maybe(parameters, 0.1, () -> "'missing': 5");
    draw.maybe(
        parameters,
        type.equals("value_count") ? 0 : 0.2,
        () -> field.equals("when") ? "'format': 'yyyy-MM'" : "'format': '0.0'");
    return "'%s': {'%s': {%s}%s}"
        .formatted(
            name, type, String.join(", ", parameters), draw.pick("", "", "", ", 'meta': {'a': 1}"));
  }

  private String terms() {
    List<String> parameters = new ArrayList<>();
    parameters.add("'field': '" + draw.pick("kind", "kind", "tags", "tags", "half") + "'");
    draw.maybe(parameters, 0.8, () -> "'size': " + draw.pick(1, 1, 3));
    draw.maybe(parameters, 0.5, () -> "'shard_size': " + draw.pick(1, 2, 5));
    draw.maybe(parameters, 0.3, () -> "'show_term_doc_count_error': true");
    draw.maybe(parameters, 0.2, () -> "'min_doc_count': " + draw.pick(0, 3));
    draw.maybe(
        parameters,
        0.15,
        () -> draw.pick("'missing': 'none'", "'order': {'_key': 'desc'}", "'exclude': ['k1']"));
    return "'terms': {'terms': {" + String.join(", ", parameters) + "}}";
  }

  /** Returns a sub-aggregation that stays the host's. Some depend on the order of documents. */
  private String hosts() {
    return draw.pick(
        "'distinct': {'cardinality': {'field': 'tags'}}",
        "'kinds': {'terms': {'field': 'kind', 'size': 2, 'collect_mode': 'breadth_first'}, 'aggs': {'last': {'max': {'field': 'n'}}}}",
        "'best': {'top_hits': {'size': 1, '_source': false, 'sort': ['_score', 'n'], 'highlight': {'fields': {'name': {}}}}}",
        "'tied': {'top_hits': {'size': 2, '_source': false, 'sort': ['half']}}",
        "'inner': {'geohash_grid': {'field': 'several', 'precision': 1, 'size': 2}}",
        "'first': {'bucket_sort': {'size': 3}}",
        "'centre2': {'geo_centroid': {'field': 'location', 'missing': '1,1'}}");
  }

  /** Returns a page of tiles, something beneath a filter, or bounds by themselves. */
  String ofMap() {
    String field = draw.field();
    return switch (random.nextInt(7)) {
      case 0, 1, 2 -> page();
      case 3, 4 -> {
        String shape =
            draw.pick(draw.box(field), draw.box(field), draw.circle(field), draw.query(1));
        String beneath =
            draw.pick(
                "'b': " + grid(),
                "'b': " + grid(),
                numbers("v"),
                "'b': %s, %s"
                    .formatted(grid(), draw.pick(terms(), "'c': " + grid(), "'c': " + zones())),
                "'b': {'filter': %s, 'aggs': {'c': %s}}".formatted(draw.query(0), grid()));
        yield "{'filter': %s, 'aggs': {%s}%s}"
            .formatted(shape, beneath, draw.pick("", ", 'meta': {'a': 1}"));
      }
      case 5 ->
          "{'geo_bounds': {'field': '%s', 'wrap_longitude': %s}}"
              .formatted(field, random.nextBoolean());
      default ->
          "{'filter': %s, 'aggs': {'centre': {'geo_centroid': {'field': '%s'}}}}"
              .formatted(draw.query(0), field);
    };
  }

  private String page() {
    String field = draw.pick("single", "single", "single", draw.field());
    int zoom = draw.pick(0, 2, 5, 9, 16, 29);
    List<String> source =
        new ArrayList<>(List.of("'field': '%s', 'precision': %d".formatted(field, zoom)));
    draw.maybe(source, 0.4, () -> "'bounds': " + draw.box());
    draw.maybe(source, 0.3, () -> "'order': 'desc'");
    draw.maybe(source, 0.05, () -> "'missing_bucket': true");
    List<String> parameters = new ArrayList<>();
    parameters.add("'sources': [{'tile': {'geotile_grid': {" + String.join(", ", source) + "}}}]");
    draw.maybe(parameters, 0.8, () -> "'size': " + draw.pick(1, 7, 150));
    draw.maybe(
        parameters,
        0.6,
        () ->
            "'after': {'tile': '%d/%d/%d'}"
                .formatted(zoom, random.nextInt(1 << zoom), random.nextInt(1 << zoom)));
    List<String> parts =
        new ArrayList<>(List.of("'composite': {" + String.join(", ", parameters) + "}"));
    draw.maybe(parts, 0.1, () -> "'meta': {'layer': 1}");
    draw.maybe(parts, 0.7, () -> "'aggs': {" + children(field) + "}");
    return "{" + String.join(", ", parts) + "}";
  }
}
