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
public final class JsonWriter implements RowWriter {
  private final JsonGenerator out;
  private final Layout layout;
  private final List<String> columns;
  private final boolean asFeatures;
  private String separator = "\n";

  public JsonWriter(Console console, Layout layout, boolean asFeatures) throws IOException {
    this.out =
        Json.FACTORY.createGenerator(console.out()).setPrettyPrinter(new MinimalPrettyPrinter(""));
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
    out.writeObjectFieldStart("geometry");
    out.writeStringField("type", "Point");
    out.writeArrayFieldStart("coordinates");
    boolean firstIsAcross = layout.type().horizontalDimension() == 0;
    writeCoordinate(row.get(firstIsAcross ? layout.first() : layout.second()));
    writeCoordinate(row.get(firstIsAcross ? layout.second() : layout.first()));
    out.writeEndArray();
    out.writeEndObject();
    out.writeFieldName("properties");
    writeCells(row);
    out.writeEndObject();
  }

  private void writeCells(Map<String, Cell> row) throws IOException {
    out.writeStartObject();
    for (String column : columns) {
      Cell cell = row.get(column);
      if (cell == null || (asFeatures && layout.isCoordinate(column))) {
        continue;
      }
      out.writeFieldName(column);
      if (layout.isCoordinate(column)) {
        writeCoordinate(cell);
      } else if (cell.isJson()) {
        out.writeRawValue(cell.text());
      } else {
        out.writeString(cell.text());
      }
    }
    out.writeEndObject();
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
