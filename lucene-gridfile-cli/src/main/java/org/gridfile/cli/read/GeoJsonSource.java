// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.read;

import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.data.Json;
import org.gridfile.cli.data.Layout;
import org.gridfile.cli.data.PointType;
import org.gridfile.cli.data.Row;
import org.gridfile.cli.data.Row.Cell;
import org.gridfile.cli.read.Coordinates.DecimalMark;
import org.gridfile.cli.text.TextInput;

/** The points of a GeoJSON file: a row for each Point, and for each member of a MultiPoint. */
final class GeoJsonSource implements RowSource {
  private final FeatureReader features;
  private final Layout layout;
  private final Coordinates coordinates;
  private Json feature;
  private Iterator<Json> positions = Collections.emptyIterator();

  GeoJsonSource(TextInput text, InputOptions options) throws IOException {
    if (options.column(0) != null || options.column(1) != null || options.columns != null) {
      throw Failure.usage(
          "GeoJSON has its coordinates in geometries, not in columns; for x and y, pass --planar");
    }
    PointType type = options.type();
    features = new FeatureReader(text, type);
    layout = new Layout(type, type.shortName(0), type.shortName(1));
    coordinates = new Coordinates(layout, DecimalMark.POINT, false);
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public Row next() throws IOException {
    if (!positions.hasNext()) {
      feature = features.next();
      if (feature == null) {
        return null;
      }
      positions = positionsOf(FeatureReader.geometryOf(feature)).iterator();
    }
    List<Json> position = positions.next().items();
    if (position.size() < 2) {
      throw new BadRow(
          features.line(), "a point's coordinates must be an array of two or three numbers");
    }
    Map<String, Cell> cells = new LinkedHashMap<>();
    Map<String, Json> properties = feature.get("properties").members();
    if (!feature.get("id").isNull()) {
      cells.put(properties.containsKey("id") ? "feature.id" : "id", feature.get("id").toCell());
    }
    for (Map.Entry<String, Json> property : properties.entrySet()) {
      String name = property.getKey();
      cells.put(
          layout.isCoordinate(name) ? "properties." + name : name, property.getValue().toCell());
    }
    int across = layout.type().horizontalDimension();
    cells.put(layout.first(), position.get(across).toCell());
    cells.put(layout.second(), position.get(1 - across).toCell());
    if (position.size() > 2) {
      cells.put(properties.containsKey("z") ? "geometry.z" : "z", position.get(2).toCell());
    }
    return coordinates.toRow(features.line(), cells);
  }

  private List<Json> positionsOf(Json geometry) {
    Json type = geometry.get("type");
    Json coordinates = geometry.get("coordinates");
    if (type.text().equals("Point")) {
      return List.of(coordinates);
    }
    if (type.text().equals("MultiPoint") && !coordinates.items().isEmpty()) {
      return coordinates.items();
    }
    throw new BadRow(
        features.line(),
        type.isNull() || type.text().equals("MultiPoint")
            ? "there is no GeoJSON geometry with a point here"
            : "the geometry is a " + Failure.quote(type.text()) + ", not a Point or MultiPoint");
  }
}
