// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.solr;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** A client of one core, or of a SolrCloud collection. */
record Core(Endpoint base) {
  private static final String ALL_ROWS = "1000000";

  void add(List<Place> places) throws IOException {
    update(places.stream().map(Place::document).toList());
  }

  /** Adds places in three commits, so that the index has several segments. */
  void load(List<Place> places) throws IOException {
    for (int third = 0; third < 3; third++) {
      add(places.subList(places.size() * third / 3, places.size() * (third + 1) / 3));
      commit();
    }
  }

  void update(Object commands) throws IOException {
    base.at("update").postJson(commands);
  }

  void deleteMatching(String query) throws IOException {
    update(Map.of("delete", Map.of("query", query)));
  }

  void commit() throws IOException {
    base.at("update").call("commit", "true");
  }

  void forceMerge() throws IOException {
    base.at("update").call("optimize", "true", "maxSegments", "1");
  }

  void setLocationClass(String className) throws IOException {
    Map<String, Object> type = Map.of("name", "location", "class", className, "docValues", true);
    base.at("schema").postJson(Map.of("replace-field-type", type));
  }

  JsonNode select(String... parameters) throws IOException {
    return base.at("select").call(parameters);
  }

  /** Returns the IDs of all documents that match a query. */
  Set<String> ids(String query, String... more) throws IOException {
    String[] parameters =
        Stream.concat(Stream.of("q", query, "fl", "id", "rows", ALL_ROWS), Stream.of(more))
            .toArray(String[]::new);
    return new TreeSet<>(select(parameters).at("/response/docs").findValuesAsText("id"));
  }

  /** Returns the Lucene query that Solr makes of a query. */
  String parsed(String query) throws IOException {
    return select("q", query, "rows", "0", "debug", "query").at("/debug/parsedquery").asText();
  }

  List<JsonNode> segments() throws IOException {
    List<JsonNode> segments = new ArrayList<>();
    base.at("admin/segments").call().get("segments").forEach(segments::add);
    return segments;
  }

  /** Counts the segments that only the plugin can read. */
  long gridSegments() throws IOException {
    return segments().stream()
        .filter(segment -> segment.path("attributes").has("GridFile.wrapped"))
        .count();
  }
}
