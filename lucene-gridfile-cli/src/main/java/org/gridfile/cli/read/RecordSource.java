// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.read;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.gridfile.cli.data.Json;
import org.gridfile.cli.data.Layout;
import org.gridfile.cli.data.Row;
import org.gridfile.cli.data.Row.Cell;
import org.gridfile.cli.read.Coordinates.DecimalMark;

/** The rows of plain JSON objects, whose keys are read as a table's names are. */
final class RecordSource implements RowSource {
  private final FeatureReader records;
  private final Table table;

  /** {@code first} are the file's first values. */
  RecordSource(
      FeatureReader records, List<Json> first, InputOptions options, Consumer<String> notes) {
    this.records = records;
    List<String> names =
        first.stream()
            .flatMap(record -> record.members().keySet().stream())
            .distinct()
            .limit(Layout.MAX_COLUMNS)
            .toList();
    Sample sample =
        new Sample(
            names,
            first.stream()
                .map(record -> names.stream().map(name -> text(record.get(name))).toList())
                .toList());
    if (PointColumns.candidates(sample, options).isEmpty()) {
      throw Advice.forRecords(sample, options);
    }
    table =
        new Table(
            sample, names, PointColumns.choose(sample, options), DecimalMark.POINT, options, notes);
  }

  private static String text(Json value) {
    return value.isNull() ? "" : value.toCell().text();
  }

  @Override
  public Layout layout() {
    return table.layout();
  }

  @Override
  public Row next() throws IOException {
    Json record = records.next();
    if (record == null) {
      return null;
    }
    Map<String, Cell> cells = new LinkedHashMap<>();
    record.members().forEach((name, value) -> cells.put(table.nameInIndex(name), value.toCell()));
    return table.toRow(records.line(), cells);
  }
}
