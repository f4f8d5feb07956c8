// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.data.Layout;
import org.gridfile.cli.data.Row;
import org.gridfile.cli.data.Row.Cell;
import org.gridfile.cli.read.Coordinates.DecimalMark;
import org.gridfile.cli.text.TextInput;

/** The points of a CSV or TSV file. */
final class TableSource implements RowSource {
  private final InputOptions options;
  private final TableHeader header;
  private final PointColumns columns;
  private final Table table;
  private final List<String> names;
  private final Totals totals = new Totals();
  private final TableRows rows;

  TableSource(TextInput text, InputOptions options, Consumer<String> notes) throws IOException {
    this.options = options;
    header = TableHeader.find(text.headLines(), options);
    Sample sample = header.sample();
    columns = PointColumns.choose(sample, options);
    boolean hasUnits =
        !sample.rows().isEmpty() && Hemisphere.isUnitRow(sample.rows().get(0), columns);
    DecimalMark usual = header.dialect().delimiter() == ';' ? DecimalMark.COMMA : DecimalMark.POINT;
    rows = new TableRows(text, header, options, this::mayHoldPoint, notes);
    List<String> distinct = rows.names();
    table =
        new Table(hasUnits ? withUnits(sample) : sample, distinct, columns, usual, options, notes);
    names = distinct.stream().map(table::nameInIndex).toList();
    if (hasUnits) {
      rows.next();
    }
  }

  private boolean mayHoldPoint(List<String> fields) {
    return columns.holdsPoint(fields) || Sample.cell(fields, columns.first()).isEmpty();
  }

  /** Moves the first row's units into the coordinates' names. */
  private Sample withUnits(Sample sample) {
    List<String> withUnits = new ArrayList<>(sample.names());
    for (int column : List.of(columns.first(), columns.second())) {
      withUnits.set(
          column, sample.names().get(column) + " (" + sample.rows().get(0).get(column) + ")");
    }
    return new Sample(withUnits, sample.rows().subList(1, sample.rows().size()));
  }

  @Override
  public Layout layout() {
    return table.layout();
  }

  @Override
  public Row next() throws IOException {
    List<String> fields = rows.next();
    if (fields == null) {
      return null;
    }
    try {
      rows.check(fields);
      return toRow(fields);
    } catch (BadRow e) {
      checkNotAnotherHeader(fields);
      throw e;
    }
  }

  /**
   * A second header suggests concatenated files. Skipping it could read the later rows with the
   * wrong columns.
   */
  private void checkNotAnotherHeader(List<String> fields) {
    if (options.columns != null || fields.size() > Layout.MAX_COLUMNS) {
      return;
    }
    List<PointColumns> named = PointColumns.named(fields, options);
    if (named.isEmpty() && !columns.isOne()) {
      List<String> own = header.sample().names();
      int first = fields.indexOf(own.get(columns.first()));
      int second = fields.indexOf(own.get(columns.second()));
      named = first < 0 || second < 0 ? named : List.of(new PointColumns(first, second));
    }
    if (!named.isEmpty() && !named.contains(columns) && !fields.get(0).startsWith("#")) {
      throw new Failure(
          "line "
              + rows.line()
              + ": another header has the coordinates in other columns; split the file there, and add the rest with --append");
    }
  }

  private Row toRow(List<String> fields) {
    Map<String, Cell> cells = new LinkedHashMap<>();
    for (int i = 0, used = TableRows.used(fields); i < used; i++) {
      if (!fields.get(i).isEmpty()) {
        cells.put(names.get(i), Cell.ofText(TableRows.text(fields.get(i))));
      }
    }
    Row row = table.toRow(rows.line(), cells);
    totals.check(rows.line(), row);
    return row;
  }
}
