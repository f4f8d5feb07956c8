// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.traffic;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Set;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.data.Json;

/** Parses the JSON of a line as the hosts do, and tells a search's body from other objects. */
final class Bodies {
  private static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .build();

  /** Any body worth timing has one of these keys. The host judges the others. */
  private static final Set<String> KEYS =
      Set.of(
          "query",
          "aggs",
          "aggregations",
          "sort",
          "size",
          "from",
          "knn",
          "retriever",
          "suggest",
          "post_filter",
          "track_total_hits",
          "fields",
          "_source");

  private Bodies() {}

  /** Parses a text that is one object. */
  static ObjectNode parse(String text) throws BadLine {
    return parse(text, true);
  }

  /** Parses the object at the start of a text. */
  static ObjectNode parseStart(String text) throws BadLine {
    return parse(text, false);
  }

  private static ObjectNode parse(String text, boolean whole) throws BadLine {
    try (JsonParser parser = JSON.createParser(text)) {
      JsonNode value = JSON.readTree(parser);
      if (!(value instanceof ObjectNode object)) {
        throw new BadLine("not a JSON object: " + Failure.quote(text));
      } else if (whole && parser.nextToken() != null) {
        throw new BadLine("more follows the JSON object; give each its own line");
      }
      return object;
    } catch (JsonProcessingException e) {
      // The parser has a class for only some of the places where a text may end too soon.
      boolean cut = e.getOriginalMessage().startsWith("Unexpected end-of-input");
      throw new BadLine(Json.problem(cut ? new JsonEOFException(null, null, "") : e));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static boolean isSearch(ObjectNode object) {
    return KEYS.stream().anyMatch(object::has);
  }

  static void check(ObjectNode body) throws BadLine {
    if (body.has("pit")) {
      throw new BadLine("the search needs a point in time, which is not replayed");
    }
    if (!body.isEmpty() && !isSearch(body)) {
      throw new BadLine(
          "not a search, a header of _msearch or an entry of a search slow log: "
              + Failure.quote(body.toString()));
    }
  }
}
