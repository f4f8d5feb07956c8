// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Shops, and random searches that order them by a score or by a later key with a distance. */
final class RandomRankings {
  static final String MAPPING =
      """
      {'properties': {
        'n': {'type': 'integer'}, 'name': {'type': 'text'}, 'location': {'type': 'geo_point'},
        'where': {'type': 'alias', 'path': 'location'}, 'half': {'type': 'keyword'},
        'kind': {'type': 'keyword'}, 'brand': {'type': 'keyword'}, 'stars': {'type': 'byte'},
        'rating': {'type': 'half_float'}, 'importance': {'type': 'float', 'index': false},
        'visits': {'type': 'long'}, 'balance': {'type': 'double'}}}
      """;

  private static final double[][] ODD_PLACES = {
    {90, 0}, {-90, 45}, {0, 180}, {0, -180}, {65, 179.999}, {-48.9, -123.4}, {47, 8}
  };

  private final List<Place> places;
  private final Random random;

  RandomRankings(List<Place> places, long stream) {
    this.places = places;
    random = new Random(100 * Seed.VALUE + stream);
  }

  /** Returns bulk actions. If the points are irregular, some shops have none or several. */
  CharSequence shops(int from, int to, boolean irregular) {
    StringBuilder lines = new StringBuilder();
    for (int n = from; n < to; n++) {
      ObjectNode shop = Rest.JSON.createObjectNode().put("n", n);
      shop.put("name", word(40) + " " + word(40) + (random.nextBoolean() ? "" : " " + word(400)));
      shop.put("half", "h" + n % 2).put("kind", "k" + n % 5).put("brand", word(300));
      shop.put("stars", random.nextInt(6)).put("importance", Math.pow(random.nextDouble(), 4));
      shop.put("balance", random.nextGaussian());
      if (random.nextInt(4) > 0) {
        shop.put("rating", random.nextInt(11) / 2.0);
        shop.putArray("visits").add((long) logUniform(1, 1e5)).add(500);
      }
      ArrayNode points = shop.putArray("location");
      int count = !irregular || random.nextInt(50) > 0 ? 1 : random.nextInt(5);
      Stream.generate(this::place).limit(count).forEach(points::add);
      lines.append(Place.action("index", n)).append(shop).append('\n');
    }
    return lines;
  }

  private String word(int among) {
    return "w" + (int) logUniform(1, among);
  }

  private double logUniform(double min, double max) {
    return min * Math.pow(max / min, random.nextDouble());
  }

  private String place() {
    if (random.nextInt(12) == 0) {
      double[] odd = ODD_PLACES[random.nextInt(ODD_PLACES.length)];
      return odd[0] + "," + odd[1];
    }
    Place place = places.get(random.nextInt(places.size()));
    return place.lat() + "," + place.lon();
  }

  private String any(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** Returns a member of an object after a comma, once in so many times. */
  private String maybe(int times, String member) {
    return random.nextInt(times) == 0 ? ", " + member : "";
  }

  private String filter() {
    return any(
        "{'term': {'half': 'h1'}}",
        "{'bool': {'must_not': {'term': {'kind': 'k2'}}}}",
        "{'range': {'stars': {'gte': 2}}}",
        Queries.distance(40, 10, "7000km"));
  }

  private String text() {
    return any(
        "{'match_all': {}}",
        "{'match': {'name': '" + word(3) + "'}}",
        "{'match': {'name': {'query': 'w1 " + word(400) + "', 'boost': 0.3}}}",
        "{'match': {'name': {'query': 'w1', 'fuzziness': 1}}}",
        "{'match_phrase': {'name': {'query': 'w1 w2', 'slop': 3}}}",
        "{'multi_match': {'query': 'w1 w5', 'fields': ['name', 'brand'], 'tie_breaker': 0.2}}",
        "{'constant_score': {'filter': " + filter() + ", 'boost': 2}}",
        "{'bool': {'must': {'match': {'name': 'w1'}}, 'should': " + filter() + "}}",
        "{'bool': {'filter': " + filter() + "}}");
  }

  private String decay(String origin) {
    return "'%s': {'%s': {'origin': '%s', 'scale': '%skm'%s%s}%s}"
        .formatted(
            any("exp", "gauss", "linear"),
            any("location", "location", "where"),
            origin,
            (float) logUniform(0.5, 3000),
            maybe(2, "'offset': " + (int) logUniform(1, 1e6)),
            maybe(2, "'decay': " + any("0.01", "0.33", "0.9")),
            maybe(4, "'multi_value_mode': '" + any("min", "max", "avg", "sum") + "'"));
  }

  private String factor() {
    return "'field_value_factor': {%s}"
        .formatted(
            any(
                "'field': 'importance', 'factor': 12",
                "'field': 'importance', 'modifier': '" + any("sqrt", "square", "ln1p") + "'",
                "'field': 'visits', 'missing': 1, 'modifier': '" + any("log", "ln", "log1p") + "'",
                "'field': 'visits', 'missing': 0.5, 'modifier': 'reciprocal'",
                "'field': 'rating', 'missing': %s, 'modifier': '%s'"
                    .formatted(any("0", "9"), any("none", "log2p", "ln2p")),
                "'field': 'balance', 'factor': -0.5, 'modifier': 'square'",
                "'field': 'stars', 'factor': 0.1",
                "'field': 'unmapped', 'missing': 2"));
  }

  private String function(String body) {
    String weight = "'weight': " + any("0", "0.4", "1", "3", "18");
    return "{"
        + (body == null ? weight : body + maybe(2, weight))
        + maybe(body == null ? 1 : 4, "'filter': " + filter())
        + "}";
  }

  private String functionScore(String inner, String origin) {
    List<String> functions = new ArrayList<>(List.of(function(decay(origin))));
    for (int more = random.nextInt(4); more > 0; more--) {
      String body =
          switch (random.nextInt(7)) {
            case 0 -> null;
            case 1 -> decay(random.nextBoolean() ? origin : place());
            case 2 -> "'gauss': {'stars': {'origin': 4, 'scale': 2}}";
            default -> factor();
          };
      functions.add(random.nextInt(functions.size() + 1), function(body));
    }
    return "{'function_score': {'query': %s, 'functions': %s, 'score_mode': '%s', 'boost_mode': '%s'%s%s%s}}"
        .formatted(
            inner,
            functions,
            any("multiply", "sum", "sum", "avg", "first", "max", "min"),
            any("multiply", "multiply", "replace", "sum", "sum", "avg", "max", "min"),
            maybe(4, "'max_boost': " + any("0.7", "5", "20")),
            maybe(5, "'boost': " + any("0.2", "3")),
            maybe(20, "'min_score': 0.01"));
  }

  private String scored() {
    String origin = place();
    String feature =
        "{'distance_feature': {'field': 'location', 'origin': '%s', 'pivot': '%skm'%s}}"
            .formatted(origin, (float) logUniform(0.5, 3000), maybe(2, "'boost': 6"));
    String all = "{'match_all': {}}";
    return switch (random.nextInt(10)) {
      case 0 -> "{'bool': {'must': %s, 'should': %s}}".formatted(text(), feature);
      case 1 -> random.nextBoolean() ? feature : functionScore(feature, origin);
      case 2 ->
          "{'bool': {'must': %s, 'should': [%s, {'function_score': {%s}}], 'filter': %s}}"
              .formatted(text(), functionScore(all, origin), factor(), filter());
      case 3 ->
          "{'bool': {'must': [%s, %s], 'boost': 1.5}}"
              .formatted(functionScore(text(), origin), text());
      case 4 -> functionScore(functionScore(text(), origin), origin);
      default -> functionScore(text(), origin);
    };
  }

  private String paging() {
    return "'_source': false, 'size': %s, 'track_total_hits': %s%s%s"
        .formatted(
            any("1", "10", "10", "23", "150"),
            any("false", "50", "50", "1500", "10000", "true"),
            maybe(6, "'from': 15"),
            maybe(8, "'post_filter': " + filter()));
  }

  /** Returns a search in order of score. */
  String nextByScore() {
    String order =
        any(
            "",
            "",
            "",
            ", 'sort': ['_score'], 'track_scores': true",
            ", 'sort': ['_score', {'n': 'desc'}], 'track_scores': " + random.nextBoolean(),
            ", 'rescore': {'window_size': 40, 'query': {'rescore_query': " + text() + "}}");
    String paging = paging();
    if (order.contains("desc") && !paging.contains("'from'")) {
      order += maybe(2, "'search_after': [" + any("0", "0.5", "1", "4") + ", 3000]");
    }
    return "{'query': " + scored() + ", " + paging + order + "}";
  }

  /** Returns a search with a distance as its second key, or with collapsing, or on a plane. */
  String nextBySort() {
    String distance =
        "{'_geo_distance': {'location': '%s', 'unit': '%s', 'distance_type': '%s'}}"
            .formatted(place(), any("m", "km", "mi"), any("arc", "plane"));
    String first =
        any(
            "",
            "",
            "{'stars': '" + any("asc", "desc") + "'}, ",
            "{'rating': '" + any("asc", "desc") + "'}, ",
            "{'visits': {'order': 'desc', 'mode': 'min'}}, ",
            "{'rating': {'order': 'desc', 'missing': '_first'}}, ",
            any("'_score', ", "'kind', ", "'balance', "));
    return "{'query': %s, %s, 'sort': [%s%s%s]%s%s}"
        .formatted(
            text(),
            paging(),
            first,
            distance,
            maybe(4, "{'n': 'desc'}"),
            maybe(2, "'collapse': {'field': '" + any("brand", "brand", "stars") + "'}"),
            maybe(10, "'aggs': {'kinds': {'terms': {'field': 'kind'}}}"));
  }
}
