// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.traffic;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipException;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.text.Lines;

/** Reads searches from lines that are bodies, {@code _msearch} pairs or slow log entries. */
public final class SearchFile {
  /** The keys of a header that are parameters of a single search too. */
  private static final Set<String> PARAMETERS =
      Set.of(
          "search_type",
          "preference",
          "routing",
          "request_cache",
          "ignore_unavailable",
          "ignore_throttled",
          "allow_no_indices",
          "expand_wildcards",
          "allow_partial_search_results",
          "ccs_minimize_roundtrips",
          "cancel_after_time_interval",
          "search_pipeline",
          "phase_took");

  private static final Pattern ARRAY = Pattern.compile("\\s*\\[\\s*(\\{|$)");

  private final String name;
  private final InputStream in;
  private final String index;
  private final Consumer<String> badLines;
  private final SlowLog slowLog;
  private Lines lines;
  private long line;
  private boolean ended;

  /** The header whose body comes next, or null. */
  private ObjectNode header;

  private long headerLine;

  /**
   * @param index takes every search; if null, each goes to the index that the file names for it
   * @param badLines is told of each line that is skipped for a fault
   */
  public SearchFile(
      String name,
      InputStream in,
      String index,
      Consumer<String> badLines,
      Consumer<String> notes) {
    slowLog = new SlowLog(note -> notes.accept(name + ": " + note));
    this.name = name;
    this.in = in;
    this.index = index;
    this.badLines = badLines;
  }

  /** Returns the next search, or null at the end. */
  public Search next() throws IOException {
    for (String text; (text = nextLine()) != null; ) {
      try {
        Search search = text.isBlank() ? null : read(text);
        if (search != null) {
          return search;
        }
      } catch (BadLine e) {
        header = null;
        badLines.accept(origin(line) + ": " + e.getMessage());
      }
    }
    dropHeader();
    return null;
  }

  private String nextLine() throws IOException {
    try {
      lines = lines != null ? lines : new Lines(in);
      line++;
      return ended ? null : lines.next();
    } catch (EOFException | ZipException e) {
      ended = true;
      header = null;
      badLines.accept(origin(Math.max(1, line)) + ": the gzip data is cut short or damaged");
      return null;
    } catch (Failure e) {
      throw new Failure(name + ": " + e.getMessage());
    }
  }

  /** Returns null for a line that is in order, but is no search of its own. */
  private Search read(String text) throws BadLine {
    if (text.length() > Lines.MAX_LENGTH) {
      throw new BadLine("the line is longer than the limit of " + Lines.MAX_LENGTH + " characters");
    } else if (text.indexOf('\uFFFD') >= 0) {
      throw new BadLine("the line has bytes that are not UTF-8; save the file as UTF-8");
    } else if (text.strip().equals("{")) {
      throw new BadLine("the JSON spans lines; put each search on one, as 'jq -c .' does");
    } else if (ARRAY.matcher(text).lookingAt()) {
      throw new BadLine("this is a JSON array; put each search on a line, as 'jq -c .[]' does");
    } else if (!text.stripLeading().startsWith("{")) {
      return logged(SlowLog.ofText(text));
    }
    ObjectNode object = Bodies.parse(text);
    if (SlowLog.isEntry(object)) {
      return logged(SlowLog.ofJson(object));
    }
    if (object.isEmpty() ? header == null : isHeader(object)) {
      dropHeader();
      header = object;
      headerLine = line;
      return null;
    }
    Map<String, String> given = new TreeMap<>();
    if (header != null) {
      header.forEachEntry((key, value) -> given.put(key, withCommas(value)));
      header = null;
    }
    String target = target(given.getOrDefault("index", given.get("indices")));
    given.keySet().retainAll(PARAMETERS);
    return search(target, given, object);
  }

  private static boolean isHeader(ObjectNode object) {
    return !Bodies.isSearch(object)
        && (object.has("index")
            || object.has("indices")
            || PARAMETERS.stream().anyMatch(object::has));
  }

  private static String withCommas(JsonNode value) {
    return value.isArray()
        ? value.valueStream().map(JsonNode::asText).collect(Collectors.joining(","))
        : value.asText();
  }

  private void dropHeader() {
    if (header != null) {
      badLines.accept(origin(headerLine) + ": no body follows this header of _msearch");
      header = null;
    }
  }

  private Search logged(SlowLog.Entry entry) throws BadLine {
    if (slowLog.isCopy(entry)) {
      return null;
    }
    String target = target(entry.index());
    if (!slowLog.startsSearch(entry, target)) {
      return null;
    }
    return search(
        target,
        entry.dfs() ? Map.of("search_type", "dfs_query_then_fetch") : Map.of(),
        entry.body());
  }

  private String target(String named) throws BadLine {
    if (index != null) {
      return index;
    } else if (named == null) {
      throw new BadLine("the line names no index; give one with --index");
    } else if (!Search.isIndex(named)) {
      throw new BadLine(Failure.quote(named) + " is not the name of an index");
    }
    return named;
  }

  private Search search(String target, Map<String, String> parameters, ObjectNode body)
      throws BadLine {
    Bodies.check(body);
    return new Search(origin(line), target, parameters, body);
  }

  private String origin(long number) {
    return name + ", line " + number;
  }
}
