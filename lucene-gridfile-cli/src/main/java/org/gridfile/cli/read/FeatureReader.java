// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.read;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Queue;
import java.util.regex.Pattern;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.data.Json;
import org.gridfile.cli.data.PointType;
import org.gridfile.cli.text.TextInput;

/**
 * Streams the features, or bare geometries, of GeoJSON: from feature collections, from arrays, or
 * one to a line.
 */
final class FeatureReader {
  private static final Pattern START =
      Pattern.compile("[\\s\\x1E]*+(?:\\{\\s*+[\"'}/]|\\[\\s*+[{\\]])");
  private static final Pattern DEGREES =
      Pattern.compile("(?i).*(CRS:?84h?|\\b(4326|4979|4269|4258|4283|7844))");

  private final TextInput text;
  private final PointType type;
  private final Queue<Json> waiting = new ArrayDeque<>();

  /** Not null if each line is parsed alone, so that a broken one can be skipped. */
  private final BufferedReader lines;

  private final JsonParser parser;

  /** The members so far of the top-level object that the parser is in, or null. */
  private Map<String, Json> members;

  private boolean inCollection;
  private long line;

  FeatureReader(TextInput text, PointType type) throws IOException {
    this.text = text;
    this.type = type;
    boolean byLine = isLineDelimited(text.head());
    lines = byLine ? new BufferedReader(text) : null;
    parser = byLine ? null : Json.FACTORY.createParser(text);
  }

  static boolean isJson(String head) {
    return START.matcher(head).lookingAt();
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
    if (lines != null) {
      return nextByLine();
    }
    try {
      return nextInStream();
    } catch (JsonProcessingException e) {
      throw new Failure("line " + parser.currentLocation().getLineNr() + ": " + Json.problem(e));
    }
  }

  private Json nextByLine() throws IOException {
    while (waiting.isEmpty()) {
      text.startRecord(++line);
      String record = lines.readLine();
      if (record == null) {
        return null;
      }
      try (JsonParser one = Json.FACTORY.createParser(record)) {
        while (one.nextToken() != null) {
          waiting.add(Json.read(one));
        }
      } catch (JsonProcessingException e) {
        waiting.clear();
        throw new BadRow(line, Json.problem(e));
      }
    }
    return checked(waiting.remove());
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
        Json object = checked(Json.object(members));
        members = null;
        if (!object.members().containsKey("features")) {
          return object;
        }
      } else if (token == JsonToken.END_ARRAY) {
        inCollection = false;
      } else if (inCollection || token.isScalarValue()) {
        return checked(Json.read(parser));
      } else if (token == JsonToken.START_OBJECT) {
        members = new LinkedHashMap<>();
      } else {
        inCollection = true;
      }
    }
    return null;
  }

  private void readMember() throws IOException {
    String name = parser.currentName();
    inCollection = parser.nextToken() == JsonToken.START_ARRAY && name.equals("features");
    members.put(name, inCollection ? Json.NULL : Json.read(parser));
    checked(Json.object(members));
  }

  /** Older GeoJSON may name a projection, whose metres must not pass for degrees. */
  private Json checked(Json object) {
    Json crs = object.get("crs").get("properties").get("name");
    if (type == PointType.LATLON && !crs.isNull() && !DEGREES.matcher(crs.text()).matches()) {
      throw new Failure(
          "the coordinates are in "
              + Failure.quote(crs.text())
              + ", not in degrees; reproject them to WGS 84, or index them with --planar");
    }
    return object;
  }

  /** Returns a feature's geometry, or the value itself if it is no feature. */
  static Json geometryOf(Json feature) {
    return feature.get("type").text().equals("Feature") || feature.members().containsKey("geometry")
        ? feature.get("geometry")
        : feature;
  }
}
