// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.print;

import java.io.IOException;
import java.util.Map;
import org.gridfile.cli.console.Console;
import org.gridfile.cli.data.Layout;
import org.gridfile.cli.data.Row.Cell;
import picocli.CommandLine.Option;

/** The options that say how to print rows. */
public final class OutputOptions {
  private static final int ROWS_A_REPORT = 4096;

  enum Format {
    CSV,
    GEOJSON,
    JSON
  }

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "csv (default), geojson or json.")
  Format format = Format.CSV;

  @Option(
      names = "--raw",
      description = "In CSV, put no ' before text that a spreadsheet would run as a formula.")
  boolean raw;

  public boolean isGeoJson() {
    return format == Format.GEOJSON;
  }

  /** Starts the output. Progress is shown unless the rows themselves go to the terminal. */
  public RowWriter open(Console console, Layout layout) throws IOException {
    RowWriter writer =
        format == Format.CSV
            ? new CsvWriter(console, layout, raw)
            : new JsonWriter(console, layout, isGeoJson());
    return new RowWriter() {
      private long rows;

      @Override
      public void write(Map<String, Cell> row) throws IOException {
        if (console.outIsTerminal()) {
          console.endProgress();
        } else if (++rows % ROWS_A_REPORT == 0) {
          console.progress(Console.count(rows, "row") + " printed");
        }
        writer.write(row);
      }

      @Override
      public void finish() throws IOException {
        console.endProgress();
        writer.finish();
      }
    };
  }
}
