// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.FilterWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IOSupplier;
import org.gridfile.cli.data.Row.Cell;

/**
 * A JSON value that keeps its numbers as they were typed. Asking for a part that it lacks gives
 * {@link #NULL}, or nothing. An array stays text until it is asked for its items, so that a long
 * one takes no more memory than in the file.
 *
 * @param text the text of a string, number, boolean or null, or the JSON of an array
 * @param repeatedKey a key that this object, or one among its members, has twice; or null
 */
public record Json(JsonToken kind, String text, Map<String, Json> members, String repeatedKey) {
  private static final int MAX_DEPTH = 200;

  /** The most keys in one value, outside its arrays. */
  public static final int MAX_KEYS = 100_000;

  public static final Json NULL = new Json(JsonToken.VALUE_NULL, "null", Map.of(), null);

  public static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
          // Python writes NaN. As a coordinate it makes a bad row, not a broken file.
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_RS_CONTROL_CHAR)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
          .build();

  public static Json string(String text) {
    return new Json(JsonToken.VALUE_STRING, text, Map.of(), null);
  }

  public static Json object(Map<String, Json> members, String repeatedKey) {
    for (Json member : members.values()) {
      repeatedKey = repeatedKey != null ? repeatedKey : member.repeatedKey;
    }
    return new Json(JsonToken.START_OBJECT, "{...}", members, repeatedKey);
  }

  /** Reads the value that starts at the parser's current token. */
  public static Json read(JsonParser parser) throws IOException {
    return read(parser, new int[1]);
  }

  /** Like the other {@code read}, and adds the number of keys that it reads to a counter. */
  public static Json read(JsonParser parser, int[] keys) throws IOException {
    JsonToken kind = parser.currentToken();
    if (kind == JsonToken.START_OBJECT) {
      Map<String, Json> members = new LinkedHashMap<>();
      String repeated = null;
      for (String name; (name = parser.nextFieldName()) != null; ) {
        countKey(keys);
        parser.nextToken();
        repeated = members.put(name, read(parser, keys)) != null ? name : repeated;
      }
      return object(members, repeated);
    }
    if (kind == JsonToken.START_ARRAY) {
      return new Json(kind, written(out -> copy(parser, out)), Map.of(), null);
    }
    String text = parser.getText();
    return new Json(
        kind.isNumeric() && isWord(text) ? JsonToken.VALUE_STRING : kind, text, Map.of(), null);
  }

  public static void countKey(int[] keys) throws StreamConstraintsException {
    if (++keys[0] > MAX_KEYS) {
      throw new StreamConstraintsException("an object has more than " + MAX_KEYS + " keys");
    }
  }

  /** NaN and Infinity are not JSON, so they must go out as strings. */
  private static boolean isWord(String number) {
    return !Character.isDigit(number.charAt(number.length() - 1));
  }

  private static void copy(JsonParser parser, JsonGenerator out) throws IOException {
    int depth = 0;
    do {
      JsonToken token = parser.currentToken();
      depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
      if (!token.isNumeric()) {
        out.copyCurrentEvent(parser);
      } else if (isWord(parser.getText())) {
        out.writeString(parser.getText());
      } else {
        out.writeNumber(parser.getText());
      }
    } while (depth > 0 && parser.nextToken() != null);
  }

  private static String written(IOConsumer<JsonGenerator> content) throws IOException {
    StringWriter json = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(json)) {
      content.accept(out);
    }
    return json.toString();
  }

  /** Returns a generator that also escapes the controls which JSON allows and a terminal obeys. */
  public static JsonGenerator generator(Writer target) throws IOException {
    return FACTORY.createGenerator(
        new FilterWriter(target) {
          @Override
          public void write(char[] text, int offset, int length) throws IOException {
            int from = offset;
            for (int i = offset; i < offset + length; i++) {
              if (text[i] >= 0x7F && text[i] <= 0x9F) {
                out.write(text, from, i - from);
                out.write(String.format("\\u%04X", (int) text[i]));
                from = i + 1;
              }
            }
            out.write(text, from, offset + length - from);
          }
        });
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
    return new Cell(
        written(
            out -> {
              out.writeStartArray();
              for (Cell cell : cells) {
                cell.writeTo(out);
              }
              out.writeEndArray();
            }),
        true);
  }

  public Json get(String name) {
    return members.getOrDefault(name, NULL);
  }

  public boolean isNull() {
    return kind == JsonToken.VALUE_NULL;
  }

  /** Parses an array's items as they are reached; one past a limit is an illegal argument. */
  public Stream<Json> items() {
    if (kind != JsonToken.START_ARRAY) {
      return Stream.empty();
    }
    JsonParser parser = inMemory(() -> FACTORY.createParser(text));
    inMemory(parser::nextToken);
    IOSupplier<Json> next =
        () -> {
          if (parser.nextToken() != JsonToken.END_ARRAY) {
            return read(parser);
          }
          parser.close();
          return null;
        };
    return Stream.iterate(inMemory(next), item -> item != null, item -> inMemory(next));
  }

  public List<Json> firstItems(int most) {
    return items().limit(most).toList();
  }

  public Cell toCell() {
    return kind == JsonToken.START_OBJECT
        ? new Cell(inMemory(() -> written(this::write)), true)
        : new Cell(text, kind != JsonToken.VALUE_STRING);
  }

  private void write(JsonGenerator out) throws IOException {
    if (kind != JsonToken.START_OBJECT) {
      toCell().writeTo(out);
      return;
    }
    out.writeStartObject();
    for (Map.Entry<String, Json> member : members.entrySet()) {
      out.writeFieldName(member.getKey());
      member.getValue().write(out);
    }
    out.writeEndObject();
  }

  private static <T> T inMemory(IOSupplier<T> step) {
    try {
      return step.get();
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(problem(e), e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
