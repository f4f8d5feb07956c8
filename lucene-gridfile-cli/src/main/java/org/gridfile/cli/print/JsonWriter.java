// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.print;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.gridfile.cli.console.Console;
import org.gridfile.cli.data.Json;
import org.gridfile.cli.data.Layout;
import org.gridfile.cli.data.Numbers;
import org.gridfile.cli.data.Row.Cell;

/** Prints a JSON array of objects, or a GeoJSON feature collection, with a row to a line. */
final class JsonWriter implements RowWriter {
  private final JsonGenerator out;
  private final Layout layout;
  private final List<String> columns;
  private final boolean asFeatures;
  private String separator = "\n";

  JsonWriter(Console console, Layout layout, boolean asFeatures) throws IOException {
    this.out = Json.generator(console.out()).setPrettyPrinter(new MinimalPrettyPrinter(""));
    this.layout = layout;
    this.columns = layout.columns();
    this.asFeatures = asFeatures;
    out.writeRaw(asFeatures ? "{\"type\":\"FeatureCollection\",\"features\":[" : "[");
  }

  @Override
  public void write(Map<String, Cell> row) throws IOException {
    out.writeRaw(separator);
    separator = ",\n";
    if (!asFeatures) {
      writeCells(row);
      return;
    }
    out.writeStartObject();
    out.writeStringField("type", "Feature");
    if (isOwn(Layout.ID, row)) {
      out.writeFieldName("id");
      row.get(Layout.ID).writeTo(out);
    }
    out.writeFieldName("geometry");
    if (layout.first() == null) {
      row.get(Layout.GEOMETRY).writeTo(out);
    } else {
      writePoint(row);
    }
    out.writeFieldName("properties");
    writeCells(row);
    out.writeEndObject();
  }

  private void writePoint(Map<String, Cell> row) throws IOException {
    out.writeStartObject();
    out.writeStringField("type", "Point");
    out.writeArrayFieldStart("coordinates");
    boolean firstIsAcross = layout.type().horizontalDimension() == 0;
    writeCoordinate(row.get(firstIsAcross ? layout.first() : layout.second()));
    writeCoordinate(row.get(firstIsAcross ? layout.second() : layout.first()));
    if (isOwn(Layout.Z, row)) {
      row.get(Layout.Z).writeTo(out);
    }
    out.writeEndArray();
    out.writeEndObject();
  }

  private void writeCells(Map<String, Cell> row) throws IOException {
    out.writeStartObject();
    for (String column : columns) {
      Cell cell = row.get(column);
      if (cell == null || (asFeatures && (layout.isCoordinate(column) || isOwn(column, row)))) {
        continue;
      }
      out.writeFieldName(layout.label(column));
      if (layout.isCoordinate(column)) {
        writeCoordinate(cell);
      } else {
        cell.writeTo(out);
      }
    }
    out.writeEndObject();
  }

  /**
   * Returns whether a cell goes in the feature's id or geometry, rather than its properties. A
   * GeoJSON position can hold only numbers.
   */
  private boolean isOwn(String column, Map<String, Cell> row) {
    Cell cell = row.get(column);
    return cell != null
        && layout.ofFeatures()
        && (column.equals(Layout.ID)
            || (column.equals(Layout.Z) && cell.isJson() && Numbers.isDecimal(cell.text())));
  }

  /** Another program's float field may hold an infinity, for which JSON has no number. */
  private void writeCoordinate(Cell cell) throws IOException {
    if (Numbers.isDecimal(cell.text())) {
      out.writeNumber(Numbers.toJson(cell.text()));
    } else {
      out.writeString(cell.text());
    }
  }

  @Override
  public void finish() throws IOException {
    out.writeRaw(asFeatures ? "\n]}\n" : "\n]\n");
    out.close();
  }
}
