// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.read;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.data.Layout;
import org.gridfile.cli.data.Row;
import org.gridfile.cli.data.Row.Cell;
import org.gridfile.cli.read.Coordinates.DecimalMark;
import org.gridfile.cli.text.TextInput;

/** The rows of a CSV or TSV file. */
final class TableSource implements RowSource {
  private final TextInput text;
  private final TableHeader header;
  private final List<String> names;
  private final Layout layout;
  private final Coordinates coordinates;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;

  /** The fields that every row must have: those up to the header's last name. */
  private int required;

  private long line;

  TableSource(TextInput text, InputOptions options, Consumer<String> notes) throws IOException {
    this.text = text;
    header = TableHeader.find(text.head(), options);
    if (header.names().size() > Layout.MAX_COLUMNS) {
      throw new Failure("the header has more than the limit of " + Layout.MAX_COLUMNS + " columns");
    }
    names = distinct(header.names(), notes);
    layout = new Layout(options.type(), names.get(header.first()), names.get(header.second()));
    for (int i = 0; i < names.size(); i++) {
      // A column with no name is kept only if it turns out to have a value.
      if (!header.names().get(i).isBlank()) {
        layout.add(names.get(i));
        required = i + 1;
      }
    }
    boolean semicolons = header.format().getDelimiterString().equals(";");
    DecimalMark usual = semicolons ? DecimalMark.COMMA : DecimalMark.POINT;
    boolean certain = options.decimalMark != null;
    coordinates = new Coordinates(layout, certain ? options.decimalMark : usual, certain);

    if (!text.head().substring(0, header.position()).isBlank()) {
      notes.accept(
          "the header is on line " + (header.linesAbove() + 1) + "; what is above it is left out");
    }
    text.startAt(header.position());
    parser = header.format().parse(text);
    records = parser.iterator();
    if (options.columns == null) {
      nextRecord();
    }
  }

  private static List<String> distinct(List<String> given, Consumer<String> notes) {
    Set<String> taken = new HashSet<>(given);
    Set<String> seen = new HashSet<>();
    List<String> names = new ArrayList<>();
    for (String name : given) {
      String unique = name;
      if (name.isBlank() || !seen.add(name)) {
        unique = (name.isBlank() ? "column" : name) + "_" + (names.size() + 1);
        while (!taken.add(unique)) {
          unique += "_";
        }
        if (!name.isBlank()) {
          notes.accept(
              "another column is named "
                  + Failure.quote(name)
                  + "; it becomes "
                  + Failure.quote(unique));
        }
      }
      names.add(unique);
    }
    return names;
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public Row next() throws IOException {
    for (CSVRecord record; (record = nextRecord()) != null; ) {
      int used = record.size();
      while (used > 0 && record.get(used - 1).isBlank()) {
        used--;
      }
      if (used > names.size() || (used > 0 && record.size() < required)) {
        throw new BadRow(
            line,
            String.format(
                "expected %d fields but found %d in %s%s",
                required,
                record.size(),
                Failure.quote(String.join(header.format().getDelimiterString(), record)),
                used > names.size() ? "; a field that holds the delimiter needs quotes" : ""));
      }
      if (used > 0) {
        return toRow(record, used);
      }
    }
    return null;
  }

  private Row toRow(CSVRecord record, int used) {
    Map<String, Cell> cells = new LinkedHashMap<>();
    for (int i = 0; i < used; i++) {
      if (!record.get(i).isEmpty()) {
        // A line break within a field is the same whichever system saved the file.
        String value = record.get(i).replace("\r\n", "\n").replace('\r', '\n');
        cells.put(names.get(i), Cell.ofText(value));
      }
    }
    return coordinates.toRow(line, cells);
  }

  private CSVRecord nextRecord() throws IOException {
    line = header.linesAbove() + parser.getCurrentLineNumber() + 1;
    text.startRecord(line);
    try {
      return records.hasNext() ? records.next() : null;
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CSVException) {
        // Not a row to skip: there is no telling where the next one starts.
        throw new Failure(
            "line "
                + line
                + ": a quoted field is not closed, or has text after its closing quote;"
                + " if quotes are ordinary text in this file, pass --no-quotes");
      }
      throw e.getCause();
    }
  }
}
