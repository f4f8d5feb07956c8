// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.read;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.data.Json;
import org.gridfile.cli.data.Layout;
import org.gridfile.cli.data.Row.Cell;
import org.gridfile.cli.text.TextInput;

/**
 * Streams the features, bare geometries or plain records of a JSON file: from feature collections,
 * from arrays, or one to a line.
 */
final class FeatureReader {
  private static final String PROPERTIES = "properties.";
  private static final Pattern START =
      Pattern.compile("[\\s\\x1E]*+(?:\\{\\s*+[\"'}/]|\\[\\s*+[{\\]])");

  private final TextInput text;
  private final Crs crs;

  /** Not null if each line is parsed alone, so that a broken one can be skipped. */
  private final BufferedReader lines;

  /** Parses the file, or the current line if there is one. */
  private JsonParser parser;

  /** The members so far of the top-level object that the parser is in, or null. */
  private Map<String, Json> members;

  private int[] keys;
  private String repeatedKey;
  private boolean inCollection;
  private long line;

  FeatureReader(TextInput text, Crs crs) throws IOException {
    this.text = text;
    this.crs = crs;
    boolean byLine = isLineDelimited(text.head());
    lines = byLine ? new BufferedReader(text) : null;
    parser = byLine ? null : Json.FACTORY.createParser(text);
  }

  static boolean isJson(String head) {
    return START.matcher(head).lookingAt();
  }

  /**
   * Fails with a helpful message if the text would be JSON but for a leading line, such as a
   * comment.
   */
  static void checkNotBelowALine(String head) {
    String[] lines = head.strip().split("\\R", 2);
    if (lines.length == 2 && isJson(lines[1])) {
      throw new Failure("remove " + Failure.quote(lines[0]) + ", which stands before the JSON");
    }
  }

  /** Returns the file's first good values, as far as they lie in its head. */
  static List<Json> sample(TextInput text) throws IOException {
    FeatureReader reader = new FeatureReader(text.headAlone(), new Crs(true, unusedNote -> {}));
    List<Json> values = new ArrayList<>();
    for (int i = 0; i < Sample.MAX_ROWS; i++) {
      try {
        Json value = reader.nextValue();
        if (value == null) {
          break;
        }
        values.add(value);
      } catch (BadRow e) {
        // Ignored in a sample. Reading the whole file reports the error.
      } catch (Failure cutShort) {
        break;
      }
    }
    return values;
  }

  /** Returns whether a value is GeoJSON, and not a plain record. */
  static boolean isGeoJson(Json value) {
    Json geometry = geometryOf(value);
    return value.get("type").text().equals("Feature")
        || (geometry
                .get("type")
                .text()
                .matches("(Multi)?(Point|LineString|Polygon)|GeometryCollection")
            && !(geometry.get("coordinates").isNull() && geometry.get("geometries").isNull()));
  }

  private static boolean isLineDelimited(String head) throws IOException {
    String first = head.lines().filter(line -> !line.isBlank()).findFirst().orElse("");
    try (JsonParser parser = Json.FACTORY.createParser(first)) {
      return parser.nextToken() == JsonToken.START_OBJECT
          && Json.read(parser).get("features").isNull()
          && parser.nextToken() == null;
    } catch (JsonProcessingException notOneValue) {
      return false;
    }
  }

  /** Returns the line on which the last feature started. */
  long line() {
    return line;
  }

  /** Returns the next feature, or null after the last. */
  Json next() throws IOException {
    Json feature = nextValue();
    if (feature != null) {
      crs.check(feature.get("crs"));
      crs.check(feature.get("geometry").get("crs"));
      if (feature.repeatedKey() != null) {
        throw new BadRow(
            line, "the key " + Failure.quote(feature.repeatedKey()) + " is there twice");
      }
    }
    return feature;
  }

  private Json nextValue() throws IOException {
    try {
      return lines != null ? nextByLine() : nextInStream();
    } catch (JsonProcessingException e) {
      if (lines == null) {
        throw new Failure("line " + parser.currentLocation().getLineNr() + ": " + Json.problem(e));
      }
      parser = null;
      throw new BadRow(line, Json.problem(e));
    }
  }

  private Json nextByLine() throws IOException {
    while (parser == null || parser.nextToken() == null) {
      text.startRecord(++line);
      String record = lines.readLine();
      if (record == null) {
        return null;
      }
      parser = Json.FACTORY.createParser(record);
    }
    return Json.read(parser);
  }

  private Json nextInStream() throws IOException {
    for (JsonToken token; (token = parser.nextToken()) != null; ) {
      if (members == null || inCollection) {
        line = parser.currentTokenLocation().getLineNr();
        text.startRecord(line);
      }
      if (token == JsonToken.FIELD_NAME) {
        readMember();
      } else if (token == JsonToken.END_OBJECT) {
        Json object = Json.object(members, repeatedKey);
        members = null;
        if (!object.members().containsKey("features")) {
          return object;
        }
      } else if (token == JsonToken.END_ARRAY) {
        inCollection = false;
      } else if (inCollection || token.isScalarValue()) {
        return Json.read(parser);
      } else if (token == JsonToken.START_OBJECT) {
        members = new LinkedHashMap<>();
        keys = new int[1];
        repeatedKey = null;
      } else {
        inCollection = true;
      }
    }
    return null;
  }

  private void readMember() throws IOException {
    String name = parser.currentName();
    Json.countKey(keys);
    inCollection = parser.nextToken() == JsonToken.START_ARRAY && name.equals("features");
    Json value = inCollection ? Json.NULL : Json.read(parser, keys);
    repeatedKey = members.put(name, value) != null ? name : repeatedKey;
    if (name.equals("crs")) {
      crs.check(value);
    }
  }

  /** Returns a feature's geometry, or the value itself if it is no feature. */
  static Json geometryOf(Json feature) {
    return feature.get("type").text().equals("Feature") || feature.members().containsKey("geometry")
        ? feature.get("geometry")
        : feature;
  }

  /** Returns a geometry, or the members of a collection. */
  static Stream<Json> parts(Json geometry) {
    return geometry.get("type").text().equals("GeometryCollection")
        ? geometry.get("geometries").items().flatMap(FeatureReader::parts)
        : Stream.of(geometry);
  }

  /** Returns a feature's id and properties, under names that mean the same in every feature. */
  static Map<String, Cell> cellsOf(Json feature, Predicate<String> reserved) {
    Map<String, Cell> cells = new LinkedHashMap<>();
    if (!feature.get("id").isNull()) {
      cells.put(Layout.ID, feature.get("id").toCell());
    }
    for (Map.Entry<String, Json> property : feature.get("properties").members().entrySet()) {
      String name = property.getKey();
      String bare = name.startsWith(PROPERTIES) ? name.replaceFirst("(properties\\.)++", "") : name;
      boolean clashes = bare.equals(Layout.ID) || bare.equals(Layout.Z) || reserved.test(bare);
      cells.put(clashes ? PROPERTIES + name : name, property.getValue().toCell());
    }
    return cells;
  }
}
