// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import static org.gridfile.tests.rest.Sightings.clamp;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/** Draws searches of {@link Sightings}: what the plugin takes over, and what it must not. */
final class RandomSearches {
  private final Host host;
  private final List<Place> places;
  private final Random random;
  private final RandomAggregations aggregations;

  RandomSearches(Host host, List<Place> places, long seed) {
    this.host = host;
    this.places = places;
    random = new Random(seed);
    aggregations = new RandomAggregations(host, this, random);
  }

  /** Returns the body of a search whose answer does not depend on the timing of threads. */
  String next() {
    return next(aggregations::any);
  }

  /** Returns a search whose aggregations, if it has any, are of rings or shapes. */
  String nextOfZones() {
    return next(() -> "'aggs': {'a': " + aggregations.zones() + "}");
  }

  /** Returns a search whose aggregations, if it has any, are those that a map's layers send. */
  String nextOfMaps() {
    return next(() -> "'aggs': {'a': " + aggregations.ofMap() + "}");
  }

  private String next(Supplier<String> drawn) {
    List<String> parts = new ArrayList<>();
    maybe(parts, 0.85, () -> "'query': " + query(2));
    boolean sorted = maybe(parts, 0.45, this::sort);
    boolean counted = maybe(parts, sorted ? 0.15 : 0.8, drawn);
    parts.add("'size': " + (counted && !sorted ? pick(0, 0, 0, 5) : pick(0, 1, 10, 10, 60)));
    maybe(parts, 0.6, () -> "'track_total_hits': " + pick("false", "false", "true", "20", "500"));
    maybe(parts, 0.08, () -> "'post_filter': " + query(0));
    maybe(parts, 0.06, () -> "'min_score': " + pick(0.5, 1.0, 1.5));
    maybe(parts, 0.05, () -> "'track_scores': true");
    maybe(parts, 0.04, () -> "'explain': true");
    maybe(parts, 0.08, () -> "'highlight': {'fields': {'name': {}}}");
    maybe(parts, 0.1, () -> "'timeout': '5m'");
    parts.add("'_source': false");
    return "{" + String.join(", ", parts) + "}";
  }

  /** Returns a search with one more parameter. */
  String nextWith(String parameter) {
    return "{" + parameter + ", " + next().substring(1);
  }

  boolean maybe(List<String> parts, double chance, Supplier<String> part) {
    return random.nextDouble() < chance && parts.add(part.get());
  }

  @SafeVarargs
  final <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  String field() {
    return random.nextInt(12) == 0
        ? pick("where", "unindexed")
        : pick("location", "location", "several");
  }

  String query(int depth) {
    return switch (random.nextInt(depth == 0 ? 8 : 15)) {
      case 0, 1, 2 -> box(field());
      case 3 -> circle(field());
      case 4 -> polygon(field(), pick("intersects", "intersects", "within", "disjoint"));
      case 5 -> pick("{'term': {'kind': 'k3'}}", "{'term': {'half': 'h1'}}", nothing());
      case 6 -> pick("{'match': {'name': 'san de la'}}", "{'match_all': {}}");
      case 7 ->
          pick(
              "{'range': {'n': {'gte': 1000}}}",
              "{'range': {'n': {'lt': 200}}}",
              "{'exists': {'field': 'location'}}");
      case 8, 9, 10 ->
          "{'bool': {'%s': %s, 'filter': %s}}"
              .formatted(
                  pick("must", "must", "should", "must_not"), query(depth - 1), query(depth - 1));
      case 11 -> "{'bool': {'should': [%s, %s]}}".formatted(query(depth - 1), query(depth - 1));
      case 12 ->
          pick(
                  "{'constant_score': {'boost': 2, 'filter': %s}}",
                  "{'dis_max': {'queries': [%s, {'term': {'kind': 'k1'}}]}}",
                  "{'gridfile': {'query': %s}}")
              .formatted(query(depth - 1));
      default -> functionScore(query(depth - 1));
    };
  }

  /** Returns a query without hits. Only some show that before they are run, or cached. */
  private String nothing() {
    String term = "{'term': {'kind': 'k%d'}}";
    return pick(
        "{'term': {'kind': 'none'}}",
        "{'match_none': {}}",
        "{'bool': {'filter': [%s, %s]}}"
            .formatted(term.formatted(random.nextInt(9)), term.formatted(9)),
        "{'bool': {'must_not': {'terms': {'half': ['h0', 'h1']}}}}");
  }

  private String functionScore(String query) {
    return "{'function_score': {'query': %s%s}}"
        .formatted(
            query,
            pick(
                "",
                ", 'max_boost': 20, 'boost_mode': 'replace', 'field_value_factor': {'field': 'n'}",
                ", 'min_score': 2, 'score_mode': 'sum', 'functions': [{'weight': 1},"
                    + " {'filter': {'term': {'half': 'h0'}}, 'weight': 3}]"));
  }

  private Place place() {
    return places.get(random.nextInt(places.size()));
  }

  String point() {
    Place place = place();
    return random.nextInt(8) == 0
        ? Sightings.EDGES.get(random.nextInt(Sightings.EDGES.size()))
        : place.lat() + "," + place.lon();
  }

  String box() {
    String box = "{'bottom': %s, 'top': %s, 'left': %s, 'right': %s}";
    Place place = place();
    double size = pick(0.5, 8.0, 25.0, 70.0);
    double south = clamp(place.lat() - size * pick(0.0, random.nextDouble()), 89);
    double west = clamp(place.lon() - size * pick(0.0, random.nextDouble()), 179);
    return switch (random.nextInt(8)) {
      case 0 -> box.formatted(-90, 90, -180, 180);
      case 1 -> box.formatted(south, 90, pick(100.0, 179.5, 11.0), pick(-179.5, -60.0, 10.0));
      case 2 ->
          box.formatted(
              pick(-90, -45, 0),
              pick(45.0, 66.51326044311186, 86.0),
              pick(-180, -90, 0),
              pick(45, 90, 180));
      default -> box.formatted(south, clamp(south + size, 90), west, clamp(west + 2 * size, 180));
    };
  }

  String box(String field) {
    return "{'geo_bounding_box': {'%s': %s}}".formatted(field, box());
  }

  String circle(String field) {
    return "{'geo_distance': {'distance': '%s', '%s': '%s', '_name': 'near'}}"
        .formatted(pick("1m", "40km", "900km", "6000km", "21000km"), field, point());
  }

  String polygon(String field, String relation) {
    Place centre = place();
    double radius = pick(1.0, 10.0, 30.0);
    List<String> ring = new ArrayList<>();
    for (int i = 0, corners = pick(3, 8, 60); i < corners; i++) {
      double angle = 2 * Math.PI * i / corners;
      double reach = radius * (0.5 + random.nextDouble() / 2);
      ring.add(
          "[%s, %s]"
              .formatted(
                  clamp(centre.lon(), 149) + reach * Math.cos(angle),
                  clamp(centre.lat(), 59) + reach * Math.sin(angle)));
    }
    ring.add(ring.get(0));
    return "{'geo_shape': {'%s': {'relation': '%s', 'shape': {'type': 'polygon', 'coordinates': [%s]}}}}"
        .formatted(field, host == Host.ELASTICSEARCH ? relation : "intersects", ring);
  }

  private String sort() {
    String origin =
        random.nextInt(15) == 0 ? "['%s', '%s']".formatted(point(), point()) : "'" + point() + "'";
    String odd =
        random.nextInt(6) == 0
            ? pick(
                ", 'order': 'desc'",
                ", 'mode': 'max'",
                ", 'mode': 'min'",
                ", 'distance_type': 'plane'")
            : "";
    String key =
        "{'_geo_distance': {'%s': %s, 'unit': '%s'%s}}"
            .formatted(field(), origin, pick("m", "m", "km", "km", "mi", "mm"), odd);
    return switch (random.nextInt(8)) {
      case 0 ->
          "'sort': [%s, {'n': 'desc'}], 'search_after': [%s, 5000]"
              .formatted(key, pick(0, 30, 4000, 900_000));
      case 1 -> "'sort': [%s, 'n'], 'from': %d".formatted(key, pick(3, 200));
      case 2 -> "'sort': [%s, %s]".formatted(key, pick("{'n': 'desc'}", "'_score'", "'kind'"));
      case 3 -> "'sort': ['half', %s]".formatted(key);
      case 4 -> "'sort': [%s]%s".formatted(key, pick("", ", 'collapse': {'field': 'kind'}"));
      default -> "'sort': [%s]".formatted(key);
    };
  }
}
