// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gridfile.cli.data.Row.Cell;

/**
 * A JSON value that keeps its numbers as they were typed. Asking for a part that it lacks gives
 * {@link #NULL}, or nothing.
 *
 * @param text the text of a string, number, boolean or null
 */
public record Json(JsonToken kind, String text, List<Json> items, Map<String, Json> members) {
  static final int MAX_DEPTH = 200;
  public static final Json NULL = new Json(JsonToken.VALUE_NULL, "null", List.of(), Map.of());

  public static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          // Python writes NaN. As a coordinate it makes a bad row, not a broken file.
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_RS_CONTROL_CHAR)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
          .build();

  public static Json object(Map<String, Json> members) {
    return new Json(JsonToken.START_OBJECT, "{...}", List.of(), members);
  }

  /** Reads the value that starts at the parser's current token. */
  public static Json read(JsonParser parser) throws IOException {
    JsonToken kind = parser.currentToken();
    if (kind == JsonToken.START_OBJECT) {
      Map<String, Json> members = new LinkedHashMap<>();
      for (String name; (name = parser.nextFieldName()) != null; ) {
        parser.nextToken();
        members.put(name, read(parser));
      }
      return object(members);
    }
    if (kind == JsonToken.START_ARRAY) {
      List<Json> items = new ArrayList<>(2);
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(parser));
      }
      return new Json(kind, "[...]", items, Map.of());
    }
    String text = parser.getText();
    // NaN and Infinity are not JSON, so they must go out as strings.
    boolean isWord = kind.isNumeric() && !Character.isDigit(text.charAt(text.length() - 1));
    return new Json(isWord ? JsonToken.VALUE_STRING : kind, text, List.of(), Map.of());
  }

  /** Says what is wrong with a text, without the parser's advice to programmers. */
  public static String problem(JsonProcessingException e) {
    if (e instanceof JsonEOFException) {
      return "the JSON ends in the middle of a value; is it cut short?";
    }
    String message = e.getOriginalMessage();
    return e instanceof StreamConstraintsException
        ? "the JSON is past a limit: " + message.replaceAll(", from `.*`", "")
        : "not valid JSON: " + message.replaceAll("(?s)( \\((for|start|not rec)|: enable).*", "");
  }

  public static Cell array(List<Cell> cells) throws IOException {
    List<Json> items = new ArrayList<>();
    for (Cell cell : cells) {
      JsonToken kind = cell.isJson() ? JsonToken.VALUE_EMBEDDED_OBJECT : JsonToken.VALUE_STRING;
      items.add(new Json(kind, cell.text(), List.of(), Map.of()));
    }
    return new Json(JsonToken.START_ARRAY, "[...]", items, Map.of()).toCell();
  }

  public Json get(String name) {
    return members.getOrDefault(name, NULL);
  }

  public boolean isNull() {
    return kind == JsonToken.VALUE_NULL;
  }

  public Cell toCell() throws IOException {
    if (!kind.isStructStart()) {
      return new Cell(text, kind != JsonToken.VALUE_STRING);
    }
    StringWriter json = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(json)) {
      write(out);
    }
    return new Cell(json.toString(), true);
  }

  private void write(JsonGenerator out) throws IOException {
    switch (kind) {
      case START_OBJECT -> {
        out.writeStartObject();
        for (Map.Entry<String, Json> member : members.entrySet()) {
          out.writeFieldName(member.getKey());
          member.getValue().write(out);
        }
        out.writeEndObject();
      }
      case START_ARRAY -> {
        out.writeStartArray();
        for (Json item : items) {
          item.write(out);
        }
        out.writeEndArray();
      }
      case VALUE_STRING -> out.writeString(text);
      default -> out.writeRawValue(text);
    }
  }
}
