// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.traffic;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gridfile.cli.console.Failure;

/** Reads the entries of both hosts' search slow logs, as JSON or as plain text. */
final class SlowLog {
  /**
   * @param index the shard's index; null in OpenSearch's log of whole requests
   * @param part the shard and the phase; null likewise
   */
  record Entry(String index, String part, boolean dfs, ObjectNode body) {}

  private record Key(String index, ObjectNode body) {}

  private static final String PREFIX = "elasticsearch.slowlog.";
  private static final String SOURCE = " source[";
  private static final String DFS = "DFS_QUERY_THEN_FETCH";
  private static final Pattern SHARD = Pattern.compile("\\[([^\\[\\] ]+)]\\[(\\d+)](?: took\\[|$)");
  private static final Pattern FETCH = Pattern.compile("(?:slowlog|i\\.s\\.s)\\.fetch");

  /** The entries of one search lie close together, so only this many searches are remembered. */
  private static final int REMEMBERED = 200;

  private final Map<Key, Set<String>> recent = new LinkedHashMap<>();
  private final Set<String> noted = new HashSet<>();
  private final Consumer<String> notes;

  /** The first entry that was used, or null. */
  private Entry first;

  SlowLog(Consumer<String> notes) {
    this.notes = notes;
  }

  static boolean isEntry(ObjectNode line) {
    return line.has(PREFIX + "search_type") || (line.has("search_type") && line.has("source"));
  }

  static Entry ofJson(ObjectNode line) throws BadLine {
    String source = field(line, "source");
    // Some versions escape the source once more than JSON needs.
    if (source.startsWith("{\\\"")) {
      source = Bodies.parse("{\"source\":\"" + source + "\"}").get("source").asText();
    }
    String logger = field(line, "log.logger") + field(line, "component");
    return entry(
        field(line, "message"),
        logger,
        field(line, "search_type").equals(DFS),
        Bodies.parse(source));
  }

  private static String field(JsonNode line, String name) {
    return line.path(line.has(PREFIX + name) ? PREFIX + name : name).asText();
  }

  static Entry ofText(String line) throws BadLine {
    int source = line.indexOf(SOURCE);
    String before = source < 0 ? line : line.substring(0, source);
    if (!before.contains("search_type[")) {
      throw new BadLine(
          "neither a JSON object nor an entry of a search slow log: " + Failure.quote(line));
    } else if (source < 0) {
      throw new BadLine("the entry has no source; is it cut short?");
    }
    ObjectNode body = Bodies.parseStart(line.substring(source + SOURCE.length()));
    return entry(before, before, before.contains(DFS), body);
  }

  private static Entry entry(String message, String logger, boolean dfs, ObjectNode body) {
    Matcher shard = SHARD.matcher(message);
    return shard.find()
        ? new Entry(shard.group(1), shard.group() + FETCH.matcher(logger).find(), dfs, body)
        : new Entry(null, null, dfs, body);
  }

  /** Returns whether an entry tells again of searches that other entries have. */
  boolean isCopy(Entry entry) {
    if (first != null && (first.part() == null) != (entry.part() == null)) {
      note(
          "has entries of both shards and whole requests, and only those of "
              + (first.part() == null ? "whole requests" : "shards")
              + " are used, which come first");
      return true;
    }
    return entry
        .body()
        .path("stats")
        .valueStream()
        .anyMatch(s -> s.asText().startsWith(Search.RUN));
  }

  private void note(String note) {
    if (noted.add(note)) {
      notes.accept("the log " + note);
    }
  }

  /**
   * Returns whether an entry is the first of its search, which has one for each shard and phase.
   * The same body on the same shard again is another search.
   *
   * @param target the index that it would be sent to
   */
  boolean startsSearch(Entry entry, String target) {
    first = first != null ? first : entry;
    if (entry.part() == null) {
      return true;
    } else if (!entry.index().equals(target) && !entry.index().equals(first.index())) {
      note(
          "is of several indices, and has each search as their shards rewrote it;"
              + " without --index, each would go to its own index");
    }
    Key key = new Key(target, entry.body());
    Set<String> parts = recent.remove(key);
    boolean starts = parts == null || parts.contains(entry.part());
    parts = starts ? new HashSet<>() : parts;
    parts.add(entry.part());
    recent.put(key, parts);
    if (recent.size() > REMEMBERED) {
      recent.remove(recent.keySet().iterator().next());
    }
    return starts;
  }
}
