// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.replay;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds where two answers to one search differ. */
final class Answers {
  /** These tell how a search ran. Whether it stopped at a capped total depends on the caches. */
  private static final Set<String> NOT_RESULTS =
      Set.of("took", "phase_took", "_shards", "_clusters", "num_reduce_phases", "terminated_early");

  /** A floating-point sum depends on the order of summing by less than this share. */
  private static final double SUM_ERROR = 1e-9;

  /** OpenSearch rounds a shard's centroid to a step of 8e-8 degrees, on either side of the sum. */
  private static final double CENTROID_DEGREES = 1e-7;

  private Answers() {}

  /** Lets the hits of two copies of an index be equal. */
  static void removeIndexNames(Reply reply) {
    if (reply.answer() != null) {
      removeIndexNames(reply.answer());
    }
  }

  private static void removeIndexNames(JsonNode value) {
    if (value instanceof ObjectNode object) {
      object.remove("_index");
    }
    value.forEach(Answers::removeIndexNames);
  }

  /** Returns the first difference, with its path, or null. */
  static String difference(Reply host, Reply ours) {
    if (host.error() != null || ours.error() != null) {
      return host.error() == null
          ? "only the host answers; with the plugin, " + ours.error()
          : ours.error() == null ? "the host alone fails, with " + host.error() : null;
    }
    return difference(host.answer(), ours.answer(), "");
  }

  private static String difference(JsonNode host, JsonNode ours, String path) {
    if (host.equals(ours) || isRounding(host, ours, path)) {
      return null;
    } else if (!host.isContainerNode() || host.getNodeType() != ours.getNodeType()) {
      return "at " + path + " the host has " + shown(host) + ", and the plugin " + shown(ours);
    }
    Stream<String> differences =
        host.isArray()
            ? IntStream.range(0, Math.max(host.size(), ours.size()))
                .mapToObj(i -> difference(host.path(i), ours.path(i), path + "/" + i))
            : Stream.concat(host.propertyStream(), ours.propertyStream())
                .map(member -> member.getKey())
                .distinct()
                .filter(key -> isResult(key, path, host, ours))
                .map(key -> difference(host.path(key), ours.path(key), path + "/" + key));
    return differences.filter(difference -> difference != null).findFirst().orElse(null);
  }

  private static boolean isResult(String key, String path, JsonNode host, JsonNode ours) {
    if (key.endsWith("_as_string")) {
      // The text of a sum may differ if the sum does, which is judged by itself.
      String number = key.substring(0, key.length() - "_as_string".length());
      return host.path(number).equals(ours.path(number));
    }
    return !(path.isEmpty() && NOT_RESULTS.contains(key));
  }

  private static boolean isRounding(JsonNode host, JsonNode ours, String path) {
    if (!host.isDouble()
        || !ours.isDouble()
        || !path.startsWith("/aggregations/")
        || path.contains("/hits/hits/")) {
      return false;
    }
    boolean centroid = path.endsWith("/location/lat") || path.endsWith("/location/lon");
    return Math.abs(host.asDouble() - ours.asDouble())
        <= (centroid ? CENTROID_DEGREES : SUM_ERROR * Math.max(1, Math.abs(host.asDouble())));
  }

  private static String shown(JsonNode value) {
    String text = value.isMissingNode() ? "nothing" : value.toString();
    return text.length() > 100 ? text.substring(0, 100) + "..." : text;
  }
}
