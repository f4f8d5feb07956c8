// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.print;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.gridfile.cli.console.Console;
import org.gridfile.cli.data.Layout;
import org.gridfile.cli.data.Numbers;
import org.gridfile.cli.data.Row.Cell;

/** Prints a header and rows as CSV that a spreadsheet or a terminal shows and does not run. */
final class CsvWriter implements RowWriter {
  private static final String FORMULA_STARTS = "=+-@\uFF1D\uFF0B\uFF0D\uFF20";

  private final Writer out;
  private final boolean toTerminal;
  private final boolean raw;
  private final List<String> columns;

  CsvWriter(Console console, Layout layout, boolean raw) throws IOException {
    this.out = console.out();
    this.toTerminal = console.outIsTerminal();
    this.raw = raw;
    this.columns = layout.columns();
    writeLine(columns.stream().map(layout::label).toList());
  }

  @Override
  public void write(Map<String, Cell> row) throws IOException {
    writeLine(columns.stream().map(column -> text(row.get(column))).toList());
  }

  private static String text(Cell cell) {
    return cell == null || (cell.isJson() && cell.text().equals("null")) ? "" : cell.text();
  }

  private void writeLine(List<String> fields) throws IOException {
    for (int i = 0; i < fields.size(); i++) {
      String text = raw ? fields.get(i) : harmless(fields.get(i));
      out.write(needsQuotes(text) ? '"' + text.replace("\"", "\"\"") + '"' : text);
      out.write(i + 1 < fields.size() ? ',' : '\n');
    }
  }

  private String harmless(String text) {
    String shown = toTerminal ? Console.printable(text) : text;
    return isFormula(text) ? "'" + shown : shown;
  }

  private static boolean isFormula(String text) {
    String stripped = text.stripLeading();
    return stripped.length() > 1
        && FORMULA_STARTS.indexOf(stripped.charAt(0)) >= 0
        && !Numbers.isDecimal(stripped);
  }

  /** Semicolons and tabs are quoted too, since some spreadsheets split at them. */
  private static boolean needsQuotes(String text) {
    return text.strip().length() != text.length()
        || text.chars().anyMatch(c -> ",\"\r\n;\t".indexOf(c) >= 0);
  }

  @Override
  public void finish() throws IOException {
    out.flush();
  }
}
