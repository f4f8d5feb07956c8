// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sends the same searches with {@code index.gridfile.search} off and on, and compares the answers.
 */
record OnAndOff(Rest admin, String index) {
  /** A centroid's last digits depend on the order of summing. */
  private static final double CENTROID_DEGREES = 1e-9;

  /**
   * @param path the path of the search, ready for one more parameter
   */
  record Search(Rest client, String path, String body) {
    /** The error of a search that a circuit breaker has refused. */
    static final String BREAKER = "circuit_breaking_exception";

    /** Returns the whole response but its timing, or of a refusal the first cause. */
    JsonNode send(boolean requestCache) {
      HttpResponse<String> response =
          client.send("POST", path + "request_cache=" + requestCache, body);
      ObjectNode answer = (ObjectNode) Rest.parse(response.body());
      if (response.statusCode() != 200) {
        // A failure while the shards' answers are merged has no root cause.
        String merging = answer.at("/error/caused_by/type").asText();
        return Rest.JSON
            .createObjectNode()
            .put("status", response.statusCode())
            .put("error", answer.at("/error/root_cause/0/type").asText(merging));
      }
      return comparable(answer);
    }

    /**
     * Returns whether an error is OpenSearch's own, for a {@code geo_bounds} beneath a bucket that
     * has no documents. It then has no answer to compare with.
     */
    boolean failsInEmptyBounds(JsonNode answer) {
      return answer.path("error").asText().equals("array_index_out_of_bounds_exception")
          && client
              .send("POST", path + "request_cache=false&error_trace=true", body)
              .body()
              .contains(
                  "org.opensearch.geo.search.aggregations.metrics.GeoBoundsAggregator.buildAggregation");
    }

    /** Drops what differs between two of the host's own answers. */
    JsonNode comparable(ObjectNode answer) {
      if (client.isOpenSearch3() && !(path + body).contains("terminate_after")) {
        // It also sets this for a capped total, but not once its query cache has the hits.
        answer.remove("terminated_early");
      }
      return answer.without(List.of("took", "pit_id"));
    }
  }

  void set(boolean on) {
    admin.call(
        "PUT", "/" + index + "/_settings?timeout=5m", "{'index.gridfile.search': " + on + "}");
  }

  /**
   * Sends each search twice with the plugin, so that it meets cold and warm caches, and every third
   * through the request cache. The index must not be refreshed meanwhile.
   */
  void compare(List<Search> searches) {
    set(false);
    List<JsonNode> expected = searches.stream().map(search -> search.send(false)).toList();
    long refused = expected.stream().filter(answer -> answer.has("error")).count();
    if (refused > 1 + searches.size() / 5) {
      throw new AssertionError(
          "the host refuses "
              + refused
              + " searches: "
              + expected.stream().filter(answer -> answer.has("error")).toList());
    }
    int[] comparable =
        IntStream.range(0, searches.size())
            .filter(i -> !searches.get(i).failsInEmptyBounds(expected.get(i)))
            .toArray();
    set(true);
    admin.call("POST", "/" + index + "/_cache/clear?query=true");
    for (int round = 0; round < 2; round++) {
      for (int i : comparable) {
        Search search = searches.get(i);
        assertSame(expected.get(i), search.send(i % 3 == 0), search.path() + " " + search.body());
      }
    }
  }

  /** Sends searches that must succeed once each with the plugin, and then without it. */
  void comparePluginFirst(List<Search> searches) {
    set(true);
    List<JsonNode> answers = searches.stream().map(search -> search.send(false)).toList();
    set(false);
    List<JsonNode> expected = searches.stream().map(search -> search.send(false)).toList();
    set(true);
    for (int i = 0; i < searches.size(); i++) {
      String request = "search %d, %.2000s".formatted(i, searches.get(i).body());
      if (expected.get(i).has("error")) {
        throw new AssertionError("the host gives " + expected.get(i) + " for " + request);
      }
      assertSame(expected.get(i), answers.get(i), request);
    }
  }

  static void assertSame(JsonNode expected, JsonNode actual, String request) {
    String difference = difference(expected, actual, "");
    if (difference != null) {
      throw new AssertionError(difference + "\nfor " + request);
    }
  }

  private static String difference(JsonNode host, JsonNode ours, String path) {
    if (host.isContainerNode()
        && host.getNodeType() == ours.getNodeType()
        && host.size() == ours.size()) {
      Stream<String> differences =
          host.isArray()
              ? IntStream.range(0, host.size())
                  .mapToObj(i -> difference(host.get(i), ours.get(i), path + "/" + i))
              : host.propertyStream()
                  .map(
                      field ->
                          difference(
                              field.getValue(),
                              ours.path(field.getKey()),
                              path + "/" + field.getKey()));
      return differences.filter(Objects::nonNull).findFirst().orElse(null);
    }
    boolean same =
        host.equals(ours)
            || (host.isDouble()
                && ours.isDouble()
                && path.contains("/centre/location/")
                && Math.abs(host.asDouble() - ours.asDouble()) < CENTROID_DEGREES);
    return same
        ? null
        : "at %s the host has %.600s, and the plugin %.600s".formatted(path, host, ours);
  }
}
