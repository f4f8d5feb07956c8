// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.read;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.data.Json;
import org.gridfile.cli.shape.Wkt;
import org.gridfile.cli.text.TextInput;

/**
 * The rows of a table with a column of WKT polygons, as features. The rest are their properties.
 */
final class WktTable implements ShapeFile.Source {
  private static final Pattern SRID = Pattern.compile("(?i)SRID=(\\d++);");
  private static final Pattern POLYGON =
      Pattern.compile(
          "(?i)(?:SRID=\\d++;\\h*+)?\\b(?:(?:MULTI|CURVE)?POLYGON|MULTISURFACE|GEOMETRYCOLLECTION)"
              + "\\s*+Z?M?\\s*+\\(\\s*+(?:\\(|[A-Z]++\\s*+Z?M?\\s*+(?:\\(|,))");
  private static final Pattern USUAL_NAME =
      Pattern.compile("(?i)(the_|wkb_)?(wkt|geom|geometry|shape)");

  private final TableRows rows;
  private final List<String> given;
  private final int column;
  private final Crs crs;

  private WktTable(TableRows rows, Header header, Crs crs) {
    this.rows = rows;
    this.crs = crs;
    given = header.table().sample().names();
    column = header.column();
  }

  /** A line that could name the columns, of which one holds the file's first polygon. */
  private record Header(TableHeader table, int column) {
    /** A title has fewer names than the header, and the wrong delimiter gives ragged rows. */
    long rank() {
      List<String> names = table.sample().names();
      boolean even = table.sample().rows().stream().allMatch(row -> row.size() == names.size());
      return (USUAL_NAME.matcher(names.get(column)).matches() ? Integer.MAX_VALUE : 0)
          + 2 * table.named()
          + (even ? 1 : 0);
    }
  }

  /** Returns null if there is no polygon at the start of the text. */
  static WktTable open(TextInput text, InputOptions options, Crs crs, Consumer<String> notes)
      throws IOException {
    Matcher polygon = POLYGON.matcher(text.head());
    if (!polygon.find()) {
      return null;
    }
    Header header = findHeader(text.head(), polygon.end(), options);
    if (header == null) {
      throw new Failure(
          "no line above the first polygon names its column; start the file with a header, such as"
              + " name,WKT, and put each polygon in double quotes");
    }
    TableRows rows =
        new TableRows(
            text,
            header.table(),
            options,
            fields -> isPolygon(Sample.cell(fields, header.column())),
            notes);
    return new WktTable(rows, header, crs);
  }

  private static Header findHeader(String head, int inPolygon, InputOptions options)
      throws IOException {
    // The polygon's own row may be longer than the head.
    String above = head.substring(0, inPolygon);
    int lines = options.columns != null ? 0 : TableHeader.MAX_TITLE_LINES;
    Header best = null;
    for (int line = 0, position = 0; line <= lines && position < inPolygon; line++) {
      for (Dialect dialect : Dialect.allowedBy(options)) {
        List<String> names =
            options.columns != null ? options.columns : dialect.recordAt(above, position);
        List<String> start = dialect.lastRecord(above, position);
        int column = start.size() - 1;
        if (column >= 0
            && isPolygon(start.get(column))
            && !Sample.cell(names, column).isEmpty()
            && !isPolygon(names.get(column))) {
          List<List<String>> rows = dialect.sample(head, position);
          int first = options.columns != null ? 0 : Math.min(1, rows.size());
          Sample sample = new Sample(names, rows.subList(first, rows.size()));
          Header found = new Header(new TableHeader(dialect, position, line, sample), column);
          best = best == null || found.rank() > best.rank() ? found : best;
        }
      }
      position = TableHeader.nextLine(above, position);
    }
    return best;
  }

  private static boolean isPolygon(String cell) {
    return POLYGON.matcher(cell.strip()).lookingAt();
  }

  @Override
  public Json next(Consumer<String> faults) throws IOException {
    List<String> fields = rows.next();
    if (fields == null) {
      return null;
    }
    rows.check(fields);
    Map<String, Json> properties = new LinkedHashMap<>();
    for (int i = 0; i < given.size(); i++) {
      String cell = i < fields.size() && i != column ? TableRows.text(fields.get(i)) : "";
      if (isPolygon(cell)) {
        throw new Failure(
            "the columns "
                + PointColumns.list(List.of(given.get(column), given.get(i)))
                + " both hold polygons; remove one");
      }
      if (i != column && !(cell.isEmpty() && given.get(i).isBlank())) {
        properties.put(rows.names().get(i), Json.string(cell));
      }
    }
    Json geometry = geometry(Sample.cell(fields, column), faults);
    return Json.object(
        Map.of("properties", Json.object(properties, null), "geometry", geometry), null);
  }

  private Json geometry(String cell, Consumer<String> faults) {
    Matcher srid = SRID.matcher(cell);
    boolean hasSrid = srid.lookingAt();
    if (hasSrid) {
      crs.check("EPSG:" + srid.group(1));
    }
    try {
      return cell.isEmpty()
          ? Json.NULL
          : Wkt.toGeoJson(hasSrid ? cell.substring(srid.end()) : cell, faults);
    } catch (IllegalArgumentException e) {
      throw new BadRow(
          rows.line(), Failure.quote(cell) + " cannot be read as WKT: " + e.getMessage());
    }
  }

  @Override
  public String place() {
    return "line " + rows.line();
  }
}
