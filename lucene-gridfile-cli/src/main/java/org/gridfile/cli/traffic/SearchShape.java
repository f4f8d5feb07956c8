// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.traffic;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What is left of a search without its values.
 *
 * @param key is equal for searches with the same clauses on the same fields
 * @param label names the main clauses, for a reader
 */
public record SearchShape(String key, String label) {
  /** Keys whose strings name a field, or a way of searching. */
  private static final Set<String> KEPT = Set.of("field", "path", "sort", "order", "distance_type");

  /** Keys of objects whose own keys are names that the client has made up. */
  private static final Set<String> NAMED = Set.of("aggs", "aggregations", "filters", "after");

  /** Keys that hold only data, however it is nested. */
  private static final Set<String> DATA = Set.of("coordinates", "search_after", "params");

  private static final Set<String> IGNORED = Set.of("stats", "profile");

  /** Keys of a compound query that hold more queries. */
  private static final List<String> CLAUSES =
      List.of("query", "must", "filter", "should", "must_not", "queries", "positive", "negative");

  private static final Set<String> WRAPPERS =
      Set.of("bool", "constant_score", "dis_max", "boosting");

  private static final Set<String> COMPOUNDS =
      Set.of("function_score", "script_score", "nested", "has_child", "has_parent", "gridfile");

  private static final Set<String> DECAYS = Set.of("exp", "gauss", "linear");

  public static SearchShape of(JsonNode body) {
    String key =
        body.propertyStream()
            .filter(member -> !IGNORED.contains(member.getKey()))
            .map(member -> member.getKey() + ":" + outline(member.getKey(), member.getValue()))
            .sorted()
            .collect(Collectors.joining(","));
    return new SearchShape(key, label(body));
  }

  /**
   * A list, but for the sort, counts as the set of its items' shapes, so that its length is a value
   * too.
   */
  private static String outline(String key, JsonNode value) {
    if (DATA.contains(key)) {
      return "?";
    } else if (value.isArray()) {
      Stream<String> items = value.valueStream().map(item -> outline(key, item));
      return key.equals("sort") ? items.toList().toString() : distinct(items);
    } else if (!value.isObject()) {
      return KEPT.contains(key) ? value.asText() : "?";
    }
    // A filters aggregation holds its filters under the same key again.
    boolean named = NAMED.contains(key) && !(key.equals("filters") && value.has("filters"));
    return distinct(
        value
            .propertyStream()
            .map(
                member ->
                    named
                        ? outline("", member.getValue())
                        : member.getKey() + ":" + outline(member.getKey(), member.getValue())));
  }

  private static String distinct(Stream<String> outlines) {
    return outlines.distinct().sorted().collect(Collectors.joining(",", "(", ")"));
  }

  private static String label(JsonNode body) {
    List<String> parts = new ArrayList<>();
    parts.add(aggregations(body));
    Set<String> queries = new LinkedHashSet<>();
    addQueries(body.path("query"), queries);
    parts.add(queries.isEmpty() ? "" : "query " + String.join(", ", queries));
    String sorts =
        items(body.path("sort"))
            .flatMap(sort -> sort.isObject() ? keys(sort) : Stream.of(sort.asText()))
            .collect(Collectors.joining(", "));
    parts.add(sorts.isEmpty() ? "" : "sort " + sorts);
    Stream.of("knn", "collapse", "post_filter", "search_after", "rescore", "suggest")
        .filter(body::has)
        .forEach(parts::add);
    parts.removeIf(String::isEmpty);
    return parts.isEmpty() ? "match_all" : String.join("; ", parts);
  }

  private static String aggregations(JsonNode parent) {
    return parent
        .path(parent.has("aggs") ? "aggs" : "aggregations")
        .valueStream()
        .map(
            aggregation -> {
              String type =
                  keys(aggregation)
                      .filter(key -> !key.matches("aggs|aggregations|meta"))
                      .collect(Collectors.joining());
              String children = aggregations(aggregation);
              return children.isEmpty() ? type : type + "(" + children + ")";
            })
        .distinct()
        .collect(Collectors.joining(", "));
  }

  private static void addQueries(JsonNode query, Set<String> types) {
    query.forEachEntry(
        (type, options) -> {
          if (!WRAPPERS.contains(type)) {
            types.add(type);
          }
          if (type.equals("function_score")) {
            Stream.concat(Stream.of(options), items(options.path("functions")))
                .forEach(function -> keys(function).filter(DECAYS::contains).forEach(types::add));
          }
          if (WRAPPERS.contains(type) || COMPOUNDS.contains(type)) {
            CLAUSES.stream()
                .flatMap(clause -> items(options.path(clause)))
                .forEach(inner -> addQueries(inner, types));
          }
        });
  }

  /** The hosts take one item for a list of one. */
  private static Stream<JsonNode> items(JsonNode value) {
    return value.isArray() ? value.valueStream() : Stream.of(value).filter(v -> !v.isMissingNode());
  }

  private static Stream<String> keys(JsonNode object) {
    return object.propertyStream().map(Map.Entry::getKey);
  }
}
