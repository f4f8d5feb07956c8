// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;

/** Administers a cluster's indices. */
record Indices(Rest rest) {
  static final String ENABLED = "'index.gridfile.enabled': true";

  private static final String MAPPING =
      """
      {'properties': {
        'n': {'type': 'integer'}, 'name': {'type': 'text'}, 'location': {'type': 'geo_point'},
        'where': {'type': 'alias', 'path': 'location'},
        'unindexed': {'type': 'geo_point', 'index': false}}}
      """;

  /** Creates an index for {@link Place}s, with two shards and a replica unless told otherwise. */
  void create(String index, String... settings) {
    String all = String.join(", ", settings);
    String shards = all.contains("number_of_shards") ? "" : "'number_of_shards': 2";
    String separator = shards.isEmpty() || all.isEmpty() ? "" : ", ";
    create(index, Rest.parse("{" + shards + separator + all + "}"), MAPPING);
  }

  void create(String index, JsonNode settings, String mapping) {
    rest.call(
        "PUT",
        "/" + index + "?timeout=5m",
        "{'settings': " + settings + ", 'mappings': " + mapping + "}");
    awaitGreen(index);
  }

  void awaitGreen(String index) {
    String health = "/_cluster/health/" + index + "?wait_for_status=green&timeout=1s";
    Wait.until(
        () ->
            index
                + " to turn green: "
                + rest.send("GET", "/_cluster/allocation/explain", "").body(),
        () -> rest.succeeds("GET", health));
  }

  /** Indexes places, in a new segment of each shard. */
  void add(String index, List<Place> places) {
    StringBuilder lines = new StringBuilder();
    places.forEach(place -> lines.append(place.indexAction()));
    write(index, lines);
  }

  /** Runs bulk actions that must all succeed, and makes them visible. */
  void write(String index, CharSequence lines) {
    write(index, lines, true);
  }

  void write(String index, CharSequence lines, boolean refresh) {
    JsonNode errors = errorsOf(index, lines, refresh);
    if (!errors.isEmpty()) {
      throw new AssertionError("writing to " + index + " failed: " + errors.get(0));
    }
  }

  /**
   * Runs bulk actions, and in the same segment has some {@link Sightings} fail on an immense term.
   * Lucene has their points by then, and keeps them as deleted documents.
   */
  void writeWithFailures(String index, CharSequence lines, CharSequence failing) {
    String note = ",\"note\":\"" + "x".repeat(1 << 15) + "\"}\n";
    List<String> doomed = failing.toString().lines().toList();
    StringBuilder all = new StringBuilder(lines);
    for (int i = 0; i < doomed.size(); i += 2) {
      String document = doomed.get(i + 1);
      all.append(doomed.get(i))
          .append('\n')
          .append(document, 0, document.length() - 1)
          .append(note);
    }
    JsonNode errors = errorsOf(index, all, true);
    if (errors.size() != doomed.size() / 2
        || !errors.valueStream().allMatch(error -> error.toString().contains("immense term"))) {
      throw new AssertionError("writing to " + index + " gave other failures: " + errors);
    }
  }

  private JsonNode errorsOf(String index, CharSequence lines, boolean refresh) {
    String path = "/" + index + "/_bulk?filter_path=items.*.error&refresh=" + refresh;
    return rest.bulk(path, lines).path("items");
  }

  void forceMerge(String index) {
    rest.call("POST", "/" + index + "/_forcemerge?max_num_segments=1");
    rest.call("POST", "/" + index + "/_refresh");
  }

  /** Sets {@code index.gridfile.enabled} on an existing index, or with null removes it. */
  void setEnabled(String index, Boolean enabled) {
    rest.call("POST", "/" + index + "/_close?wait_for_active_shards=all&timeout=5m");
    rest.call("PUT", "/" + index + "/_settings", "{'index.gridfile.enabled': " + enabled + "}");
    rest.call("POST", "/" + index + "/_open?timeout=5m");
    awaitGreen(index);
  }

  /** Returns the attributes of each searched segment, of primaries and replicas alike. */
  List<JsonNode> segmentAttributes(String index) {
    List<JsonNode> attributes = new ArrayList<>();
    for (JsonNode ofCopy : rest.call("GET", "/" + index + "/_segments").findValues("segments")) {
      for (JsonNode segment : ofCopy) {
        if (segment.get("search").asBoolean()) {
          attributes.add(segment.path("attributes"));
        }
      }
    }
    return attributes;
  }

  /** Returns for each searched segment whether the grid codec wrote it. */
  List<Boolean> gridSegments(String index) {
    return segmentAttributes(index).stream().map(each -> each.has("GridFile.wrapped")).toList();
  }

  /** Takes a snapshot of an index, and restores it under another name. */
  void snapshotAndRestore(String repository, String index, String restored) {
    String snapshot = "/_snapshot/" + repository + "/" + restored;
    JsonNode taken =
        rest.call(
            "PUT",
            snapshot + "?wait_for_completion=true",
            "{'indices': '" + index + "', 'include_global_state': false}");
    if (!taken.at("/snapshot/state").asText().equals("SUCCESS")) {
      throw new AssertionError("the snapshot failed: " + taken);
    }
    rest.call(
        "POST",
        snapshot + "/_restore?wait_for_completion=true",
        "{'rename_pattern': '.+', 'rename_replacement': '" + restored + "'}");
    awaitGreen(restored);
  }
}
