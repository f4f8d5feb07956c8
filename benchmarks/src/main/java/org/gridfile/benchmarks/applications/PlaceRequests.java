// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.applications;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** What two geocoders and some store finders ask of the places. */
record PlaceRequests(Places places) {
  private static final String VENUES = "{'term': {'layer': 'venue'}}";
  private static final String POPULARITY =
      "{'field_value_factor': {'modifier': 'log1p', 'field': 'popularity', 'missing': 1}, 'weight': 1}";

  List<Request> photon() {
    String typeahead =
        """
        {'bool': {'should': [{'match': {'prefix': '%1$s'}},
         {'match': {'name': {'query': '%1$s', 'fuzziness': '0'}}}]}}
        """;
    String search =
        """
        {'bool': {'must': [{'match': {'name': {'query': '%s', 'operator': 'and', 'boost': 0.1}}}],
         'should': [{'match': {'city': '%s'}}]}}
        """;
    String reverse =
        """
        {'size': 1, 'timeout': '7s', 'query': {'bool': {'filter': [%s]}},
         'sort': [{'_geo_distance': {'location': %s, 'order': 'asc'}}]}
        """;
    return List.of(
        request("typeahead+exp bias", (at, r) -> biased(typeahead.formatted(places.typed(r)), at)),
        request(
            "search+exp bias",
            (at, r) -> biased(search.formatted(places.street(r), at.name()), at)),
        request("reverse", (at, r) -> reverse.formatted(within("1km", at), at.object())));
  }

  private static String biased(String query, Town at) {
    return """
        {'size': 23, 'timeout': '7s', 'query': {'bool': {'must': [{'function_score': {'query': %s,
         'score_mode': 'sum', 'boost_mode': 'sum', 'functions': [
          {'weight': 0.4, 'filter': {'bool': {'must_not': %s}}},
          {'field_value_factor': {'field': 'importance', 'factor': 12, 'missing': 1e-05}},
          {'weight': 18, 'exp': {'location': {'origin': %s, 'decay': 0.5, 'offset': '4km', 'scale': '16km'}}}]}}]}}}
        """
        .formatted(query, VENUES, at.object());
  }

  List<Request> pelias() {
    String autocomplete =
        """
        {'size': 20, 'sort': ['_score'], 'track_scores': true, 'query': {'bool': {
         'must': [{'constant_score': {'filter':
          {'multi_match': {'fields': ['prefix'], 'query': '%s', 'type': 'phrase', 'slop': 3}}}}],
         'should': [
          {'function_score': {'query': {'match_all': {}}, 'functions': [%s],
           'score_mode': 'avg', 'boost_mode': 'replace'}},
          {'function_score': {'query': {'match_all': {}}, 'max_boost': 20, 'functions': [%s],
           'score_mode': 'first', 'boost_mode': 'replace'}}],
         'filter': [{'bool': {'minimum_should_match': 1, 'should': [{'terms': {'layer': ['venue', 'locality']}},
          {'geo_distance': {'distance': '600km', 'location': %s, 'distance_type': 'plane'}}]}}]}}}
        """;
    String search =
        """
        {'size': 20, 'sort': ['_score'], 'track_scores': true, 'query': {'function_score': {
         'query': {'bool': {'minimum_should_match': 1, 'should': [{'bool': {'_name': 'fallback.street', 'boost': 5,
          'must': [{'match_phrase': {'name': {'query': '%s', 'slop': 4}}}],
          'filter': {'term': {'layer': 'street'}}}}]}},
         'max_boost': 20, 'functions': [%s, %s], 'score_mode': 'avg', 'boost_mode': 'multiply'}}}
        """;
    String reverse =
        """
        {'size': 20, 'track_scores': true, 'query': {'bool': {'filter': [
          {'geo_distance': {'distance': '1km', 'location': %1$s, 'distance_type': 'plane'}},
          {'terms': {'layer': ['venue', 'address', 'street']}}]}},
         'sort': ['_score', {'_geo_distance': {'location': %1$s, 'order': 'asc', 'distance_type': 'plane'}}]}
        """;
    return Stream.of(
            request(
                "autocomplete+focus",
                (at, r) ->
                    autocomplete.formatted(
                        places.typed(r), focus(15, at), POPULARITY, at.object())),
            request(
                "search+focus",
                (at, r) -> search.formatted(places.street(r), focus(3, at), POPULARITY)),
            request("reverse", (at, r) -> reverse.formatted(at.object())))
        .map(request -> request.with("search_type", "dfs_query_then_fetch"))
        .toList();
  }

  private static String focus(int weight, Town at) {
    return "{'weight': %s, 'exp': {'location': {'origin': %s, 'offset': '0km', 'scale': '50km', 'decay': 0.5}}}"
        .formatted(weight, at.object());
  }

  List<Request> decay() {
    String decay =
        """
        {'size': 10, 'query': {'function_score': {'query': %s,
         'functions': [{'%s': {'location': {'origin': %s, 'offset': '1km', 'scale': '10km'}}}]}}}
        """;
    String feature =
        """
        {'size': 10, 'query': {'bool': {'must': %s,
         'should': {'distance_feature': {'field': 'location', 'origin': %s, 'pivot': '5km'}}}}}
        """;
    return List.of(
        request("match*gauss", (at, r) -> decay.formatted(word(r), "gauss", at.object())),
        request("match*linear", (at, r) -> decay.formatted(word(r), "linear", at.object())),
        request("match+distance_feature", (at, r) -> feature.formatted(word(r), at.array())));
  }

  List<Request> sorts() {
    return List.of(
        request(
            "rating, then distance",
            (at, r) -> list(category(r), "{'rating': 'desc'}, " + nearest(at), "")),
        request(
            "nearest, collapse by brand",
            (at, r) -> list(category(r), nearest(at), ", 'collapse': {'field': 'brand'}")),
        request(
            "nearest of a category, plane",
            (at, r) -> list(category(r), nearest("location", at, "plane", ""), "")));
  }

  List<Request> stores() {
    String counted = "{'size': 20, 'track_total_hits': true, 'query': %s, 'sort': [%s]}";
    return List.of(
        request("nearest of a category", (at, r) -> list(category(r), nearest(at), "")),
        request(
            "nearest within 25 km",
            (at, r) -> list(category(r) + ", " + within("25km", at), nearest(at), "")),
        request(
                "nearest, 3 pages search_after",
                (at, r) -> list(VENUES, nearest(at) + ", 'id'", ""))
            .paged(PlaceRequests::nextHits),
        request("match, nearest, exact total", (at, r) -> counted.formatted(word(r), nearest(at))),
        request("nearest+facets+post_filter", (at, r) -> list(VENUES, nearest(at), facets(r))),
        request(
            "the same within 25 km",
            (at, r) -> list(VENUES + ", " + within("25km", at), nearest(at), facets(r))),
        new Request("nested branches", new Chains(places), this::branches));
  }

  private static boolean nextHits(ObjectNode body, JsonNode answer, int page) {
    JsonNode hits = answer.at("/hits/hits");
    body.set("search_after", hits.path(hits.size() - 1).get("sort"));
    return page < 3 && !hits.isEmpty();
  }

  private String facets(Random random) {
    return """
        , 'aggs': {'category': {'terms': {'field': 'category'}}, 'brand': {'terms': {'field': 'brand'}}},
        'post_filter': %s
        """
        .formatted(category(random));
  }

  private String branches(Random random) {
    Town at = places.point(random);
    return """
        {'size': 10, '_source': ['id'], 'query': {'bool': {'filter': [%s, {'nested': {'path': 'branches',
          'query': {'geo_distance': {'distance': '50km', 'branches.location': %s}}, 'inner_hits': {'size': 1}}}]}},
         'sort': [%s, 'id']}
        """
        .formatted(
            category(random),
            at.object(),
            nearest("branches.location", at, "arc", ", 'nested': {'path': 'branches'}"));
  }

  private Request request(String name, BiFunction<Town, Random, String> body) {
    return new Request(name, places, random -> body.apply(places.point(random), random));
  }

  private static String list(String filters, String sorts, String more) {
    return """
        {'from': 0, 'size': 20, 'track_scores': false, 'version': true,
         'query': {'bool': {'filter': [%s]}}, 'sort': [%s]%s}
        """
        .formatted(filters, sorts, more);
  }

  private String word(Random random) {
    return "{'match': {'name': '" + places.category(random) + "'}}";
  }

  private String category(Random random) {
    return "{'term': {'category': '" + places.category(random) + "'}}";
  }

  private static String within(String distance, Town at) {
    return "{'geo_distance': {'distance': '%s', 'location': %s}}".formatted(distance, at.object());
  }

  private static String nearest(Town at) {
    return nearest("location", at, "arc", "");
  }

  private static String nearest(String field, Town at, String type, String more) {
    return """
        {'_geo_distance': {'%s': [%s], 'order': 'asc', 'unit': 'km', 'distance_type': '%s',
         'ignore_unmapped': false%s}}
        """
        .formatted(field, at.object(), type, more);
  }
}
