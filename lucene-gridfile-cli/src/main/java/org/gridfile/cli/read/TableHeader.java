// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.read;

import java.io.IOException;
import java.util.List;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.data.Layout;

/**
 * The header of a CSV or TSV file: of the lines above the first point, the last that names the
 * coordinates, under any delimiter. The lines above it are a title.
 *
 * @param position where it starts in the text
 * @param sample its names, and the rows below
 */
record TableHeader(Dialect dialect, int position, int linesAbove, Sample sample) {
  static final int MAX_TITLE_LINES = 100;

  /** {@code head} is the start of the file, in whole lines. */
  static TableHeader find(String head, InputOptions options) throws IOException {
    TableHeader header = options.columns != null ? given(head, options) : search(head, options);
    if (header == null) {
      throw Advice.forTable(head, options);
    }
    return header;
  }

  /** With no header to tell a title from a bad row, every line counts as a row. */
  private static TableHeader given(String head, InputOptions options) throws IOException {
    TableHeader best = null;
    long most = 0;
    for (Dialect dialect : Dialect.allowedBy(options)) {
      // A stray quote must not hide the delimiter, or the error would not name the quote.
      for (Dialect tried : List.of(dialect, dialect.withoutQuotes())) {
        Sample sample = new Sample(options.columns, tried.sample(head, 0));
        long fitting =
            sample.rows().stream().filter(row -> row.size() == options.columns.size()).count();
        if (fitting > most && !PointColumns.candidates(sample, options).isEmpty()) {
          best = new TableHeader(dialect, 0, 0, sample);
          most = fitting;
        }
      }
    }
    return best;
  }

  private static TableHeader search(String head, InputOptions options) throws IOException {
    TableHeader best = null;
    PointColumns columns = null;
    int position = 0;
    for (int line = 0; line <= MAX_TITLE_LINES && position < head.length(); line++) {
      if (best != null && columns.holdsPoint(best.dialect.recordAt(head, position))) {
        break;
      }
      TableHeader found = at(head, position, line, options);
      PointColumns its =
          found == null ? null : PointColumns.candidates(found.sample, options).get(0);
      if (found != null && (best == null || found.replaces(best, its))) {
        best = found;
        columns = its;
      }
      position = nextLine(head, position);
    }
    return best != null && best.isComment() && best.isAboveOtherNames(columns) ? null : best;
  }

  /** Of several delimiters that work, the one that gives most columns is the real one. */
  private static TableHeader at(String head, int position, int line, InputOptions options)
      throws IOException {
    TableHeader best = null;
    for (Dialect dialect : Dialect.allowedBy(options)) {
      List<String> names = dialect.recordAt(head, position);
      if (names.size() > Layout.MAX_COLUMNS) {
        throw new Failure(
            "line "
                + (line + 1)
                + ": there are more fields than the limit of "
                + Layout.MAX_COLUMNS
                + " columns");
      }
      if ((best == null || names.size() > best.sample.names().size())
          && PointColumns.mayBeIn(names, options)) {
        List<List<String>> rows = dialect.sample(head, position);
        Sample sample = new Sample(names, rows.subList(Math.min(1, rows.size()), rows.size()));
        if (!PointColumns.candidates(sample, options).isEmpty()) {
          best = new TableHeader(dialect, position, line, sample);
        }
      }
    }
    return best;
  }

  /** A bad row such as "Pier,POINT EMPTY" also hints at a column of points. */
  private boolean replaces(TableHeader above, PointColumns columns) {
    return above.isComment() || (!isComment() && (!columns.isOne() || named() > above.named()));
  }

  long named() {
    return sample.names().stream().filter(name -> !name.isBlank()).count();
  }

  private boolean isComment() {
    return sample.names().get(0).matches("(?s)(#|//|%).*");
  }

  /** Returns whether the next line is the real header, with names that are not known. */
  private boolean isAboveOtherNames(PointColumns columns) {
    List<String> next =
        sample.rows().stream()
            .filter(row -> !row.get(0).startsWith("#"))
            .findFirst()
            .orElse(List.of());
    String first = Sample.cell(next, columns.first());
    String second = Sample.cell(next, columns.second());
    return !first.equals(second)
        && first.matches("\\p{L}\\D*")
        && second.matches("\\p{L}\\D*")
        && !Hemisphere.isUnitRow(next, columns);
  }

  static int nextLine(String head, int position) {
    int end = position;
    while (end < head.length() && head.charAt(end) != '\n' && head.charAt(end) != '\r') {
      end++;
    }
    return end + (head.startsWith("\r\n", end) ? 2 : 1);
  }
}
