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

/** The points of a GeoJSON file: a row for each Point, and for each member of a MultiPoint. */
final class GeoJsonSource implements RowSource {
  private final FeatureReader features;
  private final Layout layout;
  private final Coordinates coordinates;
  private Map<String, Cell> shared;
  private Iterator<Json> parts = Collections.emptyIterator();
  private Iterator<Json> positions = Collections.emptyIterator();

  GeoJsonSource(FeatureReader features, InputOptions options) {
    if (options.namesColumns() || options.columns != null) {
      throw Failure.usage(
          "GeoJSON has its coordinates in geometries, not in columns; for x and y, pass --planar");
    }
    PointType type = options.type();
    this.features = features;
    layout = new Layout(type, type.shortName(0), type.shortName(1));
    layout.markAsFeatures();
    coordinates = new Coordinates(layout, DecimalMark.POINT, options);
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public Row next() throws IOException {
    try {
      return advance() ? toRow(positions.next().firstItems(4)) : null;
    } catch (IllegalArgumentException e) {
      parts = Collections.emptyIterator();
      positions = Collections.emptyIterator();
      throw new BadRow(features.line(), e.getMessage());
    }
  }

  private boolean advance() throws IOException {
    if (positions.hasNext()) {
      return true;
    }
    if (!parts.hasNext()) {
      Json feature = features.next();
      if (feature == null) {
        return false;
      }
      shared = FeatureReader.cellsOf(feature, layout::isCoordinate);
      parts = FeatureReader.parts(FeatureReader.geometryOf(feature)).iterator();
    }
    positions = positionsOf(parts.hasNext() ? parts.next() : Json.NULL);
    return true;
  }

  private Iterator<Json> positionsOf(Json geometry) {
    Json type = geometry.get("type");
    Json coordinates = geometry.get("coordinates");
    if (geometry.repeatedKey() != null) {
      throw new BadRow(
          features.line(), "the key " + Failure.quote(geometry.repeatedKey()) + " is there twice");
    }
    if (type.text().equals("Point")) {
      return List.of(coordinates).iterator();
    }
    if (type.text().equals("MultiPoint") && !coordinates.firstItems(1).isEmpty()) {
      return coordinates.items().iterator();
    }
    throw new BadRow(
        features.line(),
        type.isNull() || type.text().equals("MultiPoint")
            ? "there is no GeoJSON geometry with a point here"
            : "the geometry is a " + Failure.quote(type.text()) + ", not a Point or MultiPoint");
  }

  private Row toRow(List<Json> position) {
    if (position.size() < 2) {
      throw new BadRow(
          features.line(), "a point's coordinates must be an array of two or three numbers");
    }
    Map<String, Cell> cells = new LinkedHashMap<>(shared);
    int across = layout.type().horizontalDimension();
    cells.put(layout.first(), position.get(across).toCell());
    cells.put(layout.second(), position.get(1 - across).toCell());
    if (position.size() > 2) {
      cells.put(Layout.Z, position.get(2).toCell());
    }
    return coordinates.toRow(features.line(), cells);
  }
}
