// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.shape;

import com.fasterxml.jackson.core.JsonToken;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridfile.cli.data.Json;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Turns the polygons of well-known text into GeoJSON, so that both are read and printed alike. */
public final class Wkt {
  private static final int MAX_DEPTH = 200;

  private Wkt() {}

  /**
   * Returns a Polygon or MultiPolygon, or {@link Json#NULL} for a geometry without any.
   *
   * @param faults is told if a ring had to be closed
   * @throws IllegalArgumentException if the text is not one geometry
   */
  public static Json toGeoJson(String text, Consumer<String> faults) {
    Geometry geometry = parse(text, faults);
    List<?> polygons = PolygonExtracter.getPolygons(geometry);
    if (polygons.isEmpty()) {
      return Json.NULL;
    }
    String coordinates =
        geometry instanceof Polygon polygon
            ? rings(polygon)
            : array(polygons.stream().map(Polygon.class::cast).map(Wkt::rings));
    Map<String, Json> members = new LinkedHashMap<>();
    members.put("type", Json.string(geometry instanceof Polygon ? "Polygon" : "MultiPolygon"));
    members.put("coordinates", new Json(JsonToken.START_ARRAY, coordinates, Map.of(), null));
    return Json.object(members, null);
  }

  private static Geometry parse(String text, Consumer<String> faults) {
    checkBrackets(text);
    WKTReader reader = new WKTReader();
    try {
      try {
        return reader.read(text);
      } catch (IllegalArgumentException openOrTooShort) {
        faults.accept("a ring does not end where it starts, or has too few positions");
        reader.setFixStructure(true);
        return reader.read(text);
      }
    } catch (ParseException e) {
      throw new IllegalArgumentException(e.getMessage().replaceAll(" \\(line \\d+\\)", ""), e);
    }
  }

  /** JTS ignores whatever follows a geometry, and recurses into collections without a limit. */
  private static void checkBrackets(String text) {
    int depth = 0;
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) == '(' && ++depth > MAX_DEPTH) {
        throw new IllegalArgumentException("it has more than " + MAX_DEPTH + " levels of nesting");
      }
      if (text.charAt(i) == ')' && --depth == 0 && !text.substring(i + 1).isBlank()) {
        throw new IllegalArgumentException("text follows its last bracket");
      }
    }
    if (depth > 0) {
      throw new IllegalArgumentException(
          "a bracket is left open; did a spreadsheet cut the cell short?");
    }
  }

  private static String rings(Polygon polygon) {
    Stream<LinearRing> holes =
        IntStream.range(0, polygon.getNumInteriorRing()).mapToObj(polygon::getInteriorRingN);
    return array(
        Stream.concat(Stream.of(polygon.getExteriorRing()), holes)
            .filter(ring -> !ring.isEmpty())
            .map(ring -> array(Arrays.stream(ring.getCoordinates()).map(Wkt::position))));
  }

  private static String position(Coordinate vertex) {
    if (!vertex.isValid()) {
      throw new IllegalArgumentException("a coordinate is not a finite number");
    }
    return "[" + vertex.x + "," + vertex.y + "]";
  }

  private static String array(Stream<String> items) {
    return items.collect(Collectors.joining(",", "[", "]"));
  }
}
