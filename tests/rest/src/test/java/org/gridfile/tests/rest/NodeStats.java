// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads the plugin's statistics and the circuit breakers, summed over a cluster's nodes. */
record NodeStats(Rest rest) {
  /** Returns a figure of {@code _gridfile/stats}, such as {@code /sort/taken_over}. */
  long get(String pointer) {
    return sum(rest.call("GET", "/_gridfile/stats"), pointer);
  }

  /** Returns how often taking over has failed, which an answer does not show. */
  long errors() {
    return Stream.of("query", "ranking", "sort", "cells", "zones")
        .mapToLong(part -> get("/" + part + "/left_to_host/error"))
        .sum();
  }

  /** Returns how often each type of aggregation has been used. */
  Map<String, Long> aggregationUsage() {
    Map<String, Long> usage = new TreeMap<>();
    for (JsonNode node : rest.call("GET", "/_nodes/usage/aggregations").get("nodes")) {
      node.path("aggregations")
          .forEachEntry(
              (type, bySource) ->
                  bySource.forEach(count -> usage.merge(type, count.asLong(), Long::sum)));
    }
    return usage;
  }

  long breakerBytes(String breaker) {
    return sum(
        rest.call("GET", "/_nodes/stats/breaker"),
        "/breakers/" + breaker + "/estimated_size_in_bytes");
  }

  /** Waits until a breaker is back at zero, which may be just after the last response. */
  void awaitEmpty(String breaker) {
    Wait.until(
        () -> "the breaker " + breaker + " to get back " + breakerBytes(breaker) + " bytes",
        () -> breakerBytes(breaker) == 0);
  }

  private static long sum(JsonNode answer, String pointer) {
    return answer.get("nodes").valueStream().mapToLong(node -> node.at(pointer).asLong()).sum();
  }
}
