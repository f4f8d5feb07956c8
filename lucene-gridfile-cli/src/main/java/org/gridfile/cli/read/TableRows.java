// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.read;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.text.TextInput;

/** Splits the lines below a table's header into fields, and checks that they fit it. */
final class TableRows {
  private final TextInput text;
  private final InputOptions options;
  private final TableHeader header;
  private final Predicate<List<String>> holdsShape;
  private final List<String> names;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;

  /** The fields up to the header's last name. */
  private final int required;

  /** The fields of every row, with any spare ones that all rows end in. */
  private final int width;

  /** How many of the sampled rows have that width, and how many have more spare fields. */
  private final int narrow;

  private final int wide;

  private long line;

  /**
   * {@code holdsShape} tells whether some fields look like a real row, rather than a line of text
   * inside a quoted field.
   */
  TableRows(
      TextInput text,
      TableHeader header,
      InputOptions options,
      Predicate<List<String>> holdsShape,
      Consumer<String> notes)
      throws IOException {
    this.text = text;
    this.header = header;
    this.options = options;
    this.holdsShape = holdsShape;
    Sample sample = header.sample();
    List<String> given = sample.names();
    names = distinct(given, notes);
    required = used(given);
    List<Integer> widths = sample.rows().stream().filter(this::fits).map(List::size).toList();
    width = widths.stream().min(Integer::compare).orElse(given.size());
    narrow = Collections.frequency(widths, width);
    wide = widths.size() - narrow;

    if (!text.head().substring(0, header.position()).isBlank()) {
      notes.accept(
          "the header is on line " + (header.linesAbove() + 1) + "; what is above it is left out");
    }
    text.startAt(header.position());
    text.limitFields(header.dialect().delimiter());
    parser = header.dialect().format().parse(text);
    records = parser.iterator();
    if (options.columns == null) {
      next();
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

  /** Returns the number of fields up to the last that is not blank. */
  static int used(List<String> fields) {
    int used = fields.size();
    while (used > 0 && fields.get(used - 1).isBlank()) {
      used--;
    }
    return used;
  }

  private boolean fits(List<String> fields) {
    return fields.size() >= required && used(fields) <= names.size();
  }

  /** Returns the columns' names, each once. */
  List<String> names() {
    return names;
  }

  /** Returns the line on which the last row started. */
  long line() {
    return line;
  }

  /** Returns the fields of the next row that is not blank, or null after the last. */
  List<String> next() throws IOException {
    for (CSVRecord record; (record = nextRecord()) != null; ) {
      List<String> fields = Arrays.asList(record.values());
      if (used(fields) > 0) {
        return fields;
      }
    }
    return null;
  }

  /** Throws if the last row does not fit the header. */
  void check(List<String> fields) {
    checkQuotes(fields);
    checkWidth(fields);
  }

  /** A line break within a field is the same whichever system saved the file. */
  static String text(String field) {
    return field.replace("\r\n", "\n").replace('\r', '\n');
  }

  /** A quote at the start of one cell and another at the end of a later one join their rows. */
  private void checkQuotes(List<String> fields) {
    for (int i = 0; i < Math.min(fields.size(), names.size()) && !options.lenient; i++) {
      String field = fields.get(i);
      if ((field.indexOf('\n') >= 0 || field.indexOf('\r') >= 0)
          && field.indexOf(header.dialect().delimiter()) >= 0
          && header.dialect().unquoted(fields, i).stream().filter(this::looksLikeRow).count() > 1) {
        throw new Failure(
            "line "
                + line
                + ": a quoted field runs over lines that look like rows; if quotes are ordinary text in"
                + " this file, pass --no-quotes, and if it is one field, --lenient");
      }
    }
  }

  private boolean looksLikeRow(List<String> fields) {
    return used(fields) > 0 && fits(fields) && holdsShape.test(fields);
  }

  /** One field too many shifts the rest, even if it pushes out only an empty one. */
  private void checkWidth(List<String> fields) {
    if (fits(fields) && (fields.size() == width || options.lenient)) {
      return;
    }
    boolean ragged = fits(fields) && (wide > 1 || fields.size() != width + 1);
    String problem =
        String.format(
            "expected %d fields but found %d in %s%s%s",
            width,
            fields.size(),
            Failure.quote(String.join(String.valueOf(header.dialect().delimiter()), fields)),
            fields.size() > width ? "; a field that holds the delimiter needs quotes" : "",
            ragged ? "; if some rows just end in spare delimiters, pass --lenient" : "");
    // If most rows have the extra fields, skipping those rows could keep only the bad ones.
    throw wide > narrow && fits(fields)
        ? new Failure("line " + line + ": " + problem + "; if not, mend the rows that are narrower")
        : new BadRow(line, problem);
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
