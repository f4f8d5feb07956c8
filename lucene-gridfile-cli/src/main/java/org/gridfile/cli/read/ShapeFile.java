// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.read;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gridfile.cli.console.Console;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.data.Json;
import org.gridfile.cli.data.Place;
import org.gridfile.cli.data.PointType;
import org.gridfile.cli.text.TextInput;

/** Reads all the polygons of a GeoJSON file as one area. */
public final class ShapeFile {
  private final PointType type;
  private final List<List<List<Place>>> polygons = new ArrayList<>();

  private ShapeFile(PointType type) {
    this.type = type;
  }

  public static List<List<List<Place>>> read(Path file, PointType type, Console console)
      throws IOException {
    try (InputStream in = PointFile.stream(file, console)) {
      return PointFile.reading(
          file.toString(),
          () -> new ShapeFile(type).read(new TextInput(in, null, unusedNote -> {})));
    }
  }

  private List<List<List<Place>>> read(TextInput text) throws IOException {
    FeatureReader features = new FeatureReader(text, type);
    try {
      for (Json feature; (feature = features.next()) != null; ) {
        add(FeatureReader.geometryOf(feature));
      }
    } catch (IllegalArgumentException e) {
      throw new BadRow(features.line(), e.getMessage());
    }
    if (polygons.isEmpty()) {
      throw new Failure("there is no GeoJSON Polygon or MultiPolygon");
    }
    return polygons;
  }

  private void add(Json geometry) {
    Json kind = geometry.get("type");
    switch (kind.text()) {
      case "Polygon" -> addPolygon(geometry.get("coordinates"));
      case "MultiPolygon" -> geometry.get("coordinates").items().forEach(this::addPolygon);
      case "GeometryCollection" -> geometry.get("geometries").items().forEach(this::add);
      default -> {
        // Exports often carry a label point or a boundary line beside the area.
      }
    }
  }

  private void addPolygon(Json rings) {
    if (!rings.items().isEmpty()) {
      polygons.add(rings.items().stream().map(this::ring).toList());
    }
  }

  private List<Place> ring(Json positions) {
    List<Place> ring = positions.items().stream().map(this::place).toList();
    if (ring.size() < 4 || !ring.get(0).equals(ring.get(ring.size() - 1))) {
      throw new IllegalArgumentException(
          "a polygon's ring needs at least four positions, of which the last repeats the first");
    }
    return ring;
  }

  private Place place(Json position) {
    List<Json> numbers = position.items();
    if (numbers.size() < 2) {
      throw new IllegalArgumentException(
          "a polygon's coordinates must be rings of positions, each an array of two numbers");
    }
    int across = type.horizontalDimension();
    return new Place(number(numbers.get(0), across), number(numbers.get(1), 1 - across));
  }

  private double number(Json number, int dimension) {
    if (!number.kind().isNumeric()) {
      throw new IllegalArgumentException(
          type.axisName(dimension) + " " + Failure.quote(number.text()) + " is not a number");
    }
    return type.checked(dimension, number.text());
  }
}
