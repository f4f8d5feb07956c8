// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.report;

import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.lucene.util.Version;

/** Prints Markdown tables a row at a time, and the same rows as CSV. */
public final class Report implements Closeable {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT
          .builder()
          .setRecordSeparator('\n')
          .setHeader(
              "table",
              "lucene",
              "row",
              "against",
              "unit",
              "hits",
              "baseline",
              "ours",
              "ratio",
              "hprtree")
          .get();

  private final PrintWriter out;
  private final CSVPrinter csv;
  private final Pattern only;
  private String title;
  private List<String> head;
  private boolean started;
  private int ratios;
  private int losses;

  public Report(PrintWriter out, Path csvFile, Pattern only) throws IOException {
    this.out = out;
    this.only = only;
    csv = FORMAT.print(csvFile == null ? Writer.nullWriter() : Files.newBufferedWriter(csvFile));
    out.printf(
        "Lucene %s, Java %s, %d processors. A ratio is the first cost over the second.%n",
        Version.LATEST, Runtime.version(), Runtime.getRuntime().availableProcessors());
    out.flush();
  }

  /** Names the next table and its two or three rivals. A table with no rows is not printed. */
  public void table(String title, String... rivals) {
    List<String> columns = new ArrayList<>(List.of("Hits", rivals[0], rivals[1], "Ratio"));
    columns.addAll(List.of(rivals).subList(2, rivals.length));
    start(title, columns);
  }

  /** Names the next table, and the columns that follow the row's name. */
  public void start(String title, List<String> columns) {
    this.title = title;
    head = columns;
    started = false;
  }

  /** Returns whether a row of the current table is to run. */
  public boolean selects(String row) {
    return only.matcher(row).find() || only.matcher(title + ": " + row).find();
  }

  /** Prints and records a row of a {@link #table}. */
  public void add(Result result) throws IOException {
    List<String> cells =
        List.of(
            whole(result.hits()),
            figure(result.baseline(), result.unit()),
            figure(result.ours(), result.unit()),
            Ratios.format(result.ratio()),
            figure(result.yardstick(), result.unit()));
    print(result.row(), cells);
    record(head.get(1), result);
  }

  /** Prints the cells that have a column, after the table's head if this row is the first. */
  public void print(String row, List<String> cells) {
    if (!started) {
      started = true;
      out.printf("%n### %s%n%n", title);
      line("Workload", head);
      line("---", Collections.nCopies(head.size(), "---:"));
    }
    line(row, cells.subList(0, head.size()));
  }

  private void line(String name, List<String> cells) {
    // Padding lines the columns up in a terminal, where a wide table would not fit anyway.
    boolean padded = cells.size() <= 5;
    out.printf(padded ? "| %-36s |" : "| %s |", name);
    cells.forEach(cell -> out.printf(padded ? " %13s |" : " %s |", cell));
    out.println();
    out.flush();
  }

  /** Writes a line of CSV, and counts its ratio for the summary. */
  public void record(String against, Result result) throws IOException {
    ratios += Double.isNaN(result.ratio()) ? 0 : 1;
    losses += Ratios.isLoss(result.ratio()) ? 1 : 0;
    List<Object> values =
        new ArrayList<>(List.of(title, Version.LATEST, result.row(), against, result.unit()));
    DoubleStream.of(
            result.hits(), result.baseline(), result.ours(), result.ratio(), result.yardstick())
        .forEach(value -> values.add(Double.isNaN(value) ? "" : Float.toString((float) value)));
    csv.printRecord(values);
    csv.flush();
  }

  public static String whole(double value) {
    return Double.isNaN(value) ? "" : String.format(Locale.ROOT, "%,.0f", value);
  }

  /** Gives at least three significant digits from 1 up. */
  public static String figure(double value, String unit) {
    if (Double.isNaN(value)) {
      return "";
    }
    String format = value < 10 ? "%.2f %s" : value < 100 ? "%.1f %s" : "%,.0f %s";
    return String.format(Locale.ROOT, format, value, unit).strip();
  }

  public void summarize() {
    if (ratios == 0) {
      out.printf("%nNo row ran; does --only match one?%n");
    } else {
      out.printf(
          "%n%d of %d ratios are below %s, and in bold. Every answer was checked.%n",
          losses, ratios, Ratios.LOSS);
    }
    out.flush();
  }

  @Override
  public void close() throws IOException {
    csv.close();
  }
}
