// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.data.Layout;
import org.gridfile.cli.data.PointType;
import org.gridfile.cli.data.Row;
import org.gridfile.cli.data.Row.Cell;
import org.gridfile.cli.read.Coordinates.DecimalMark;
import org.gridfile.cli.read.PointCell.Order;

/** Turns the cells of a table, or of JSON records, into rows with points. */
final class Table {
  private final List<String> names;
  private final PointColumns columns;
  private final Layout layout;
  private final Coordinates coordinates;
  private final List<Hemisphere> hemispheres = new ArrayList<>();
  private final Order order;
  private final Crs crs;

  /**
   * @param sample has the names as the file gives them, with any units
   * @param names the same without units, and each once
   * @param usual the decimal mark that is usual in such a file
   */
  Table(
      Sample sample,
      List<String> names,
      PointColumns columns,
      DecimalMark usual,
      InputOptions options,
      Consumer<String> notes) {
    PointType type = options.type();
    boolean asTyped = type != PointType.LATLON || options.degrees;
    for (int dimension = 0; dimension < 2; dimension++) {
      hemispheres.add(
          asTyped ? Hemisphere.asTyped(dimension) : Hemisphere.of(sample, columns, dimension));
    }
    this.names = names;
    this.columns = columns;
    layout = new Layout(type, nameInIndex(type, 0), nameInIndex(type, 1));
    for (int i = 0; i < names.size(); i++) {
      // A column with no name is kept only if it turns out to have a value.
      if (!sample.names().get(i).isBlank()) {
        layout.add(nameInIndex(names.get(i)));
      }
    }
    layout.add(layout.first());
    layout.add(layout.second());
    coordinates = new Coordinates(layout, usual, options);
    crs = new Crs(asTyped, notes);
    order =
        type != PointType.LATLON
            ? Order.LONLAT
            : options.pointOrder != null
                ? options.pointOrder
                : Order.inName(names.get(columns.first()));
  }

  /** The index stores signed numbers, so a name such as "Longitude (W)" is replaced. */
  private String nameInIndex(PointType type, int dimension) {
    return columns.isOne() || hemispheres.get(dimension).negative()
        ? Layout.unused(type.shortName(dimension), names)
        : names.get(columns.get(dimension));
  }

  /** Returns the name under which {@link #toRow} expects a column's cell. */
  String nameInIndex(String name) {
    if (columns.isOne()) {
      return name;
    }
    return name.equals(names.get(columns.first()))
        ? layout.first()
        : name.equals(names.get(columns.second())) ? layout.second() : name;
  }

  Layout layout() {
    return layout;
  }

  Row toRow(long line, Map<String, Cell> cells) {
    if (columns.isOne()) {
      split(line, cells);
    }
    for (Hemisphere hemisphere : hemispheres) {
      if (!hemisphere.changesNothing()) {
        String name = layout.coordinate(hemisphere.dimension());
        String said = hemisphere.column() < 0 ? "" : text(cells, names.get(hemisphere.column()));
        cells.put(name, Cell.ofText(hemisphere.signed(line, text(cells, name), said)));
      }
    }
    return coordinates.toRow(line, cells);
  }

  private static String text(Map<String, Cell> cells, String name) {
    return cells.containsKey(name) ? cells.get(name).text() : "";
  }

  private void split(long line, Map<String, Cell> cells) {
    String name = names.get(columns.first());
    String typed = text(cells, name);
    PointCell point = PointCell.parse(typed);
    if (point == null) {
      throw new BadRow(
          line, Failure.quote(typed) + " in the column " + Failure.quote(name) + " is not a point");
    }
    if (point.srid() != null) {
      crs.check("EPSG:" + point.srid());
    }
    Order known = point.order() != null ? point.order() : order;
    if (known == null) {
      throw new Failure(
          "line "
              + line
              + ": "
              + Failure.quote(typed)
              + " may have the latitude or the longitude first; pass --point-order=latlon or --point-order=lonlat");
    }
    boolean inOrder = (known == Order.LONLAT) == (layout.type().horizontalDimension() == 0);
    cells.put(layout.first(), Cell.ofText(inOrder ? point.one() : point.other()));
    cells.put(layout.second(), Cell.ofText(inOrder ? point.other() : point.one()));
  }
}
