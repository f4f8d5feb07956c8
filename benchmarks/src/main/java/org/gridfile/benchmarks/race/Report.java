// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.race;

import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.lucene.util.Version;

/** Prints Markdown tables a row at a time, and the same rows as CSV. */
final class Report implements Closeable {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT
          .builder()
          .setRecordSeparator('\n')
          .setHeader(
              "table",
              "lucene",
              "row",
              "unit",
              "hits",
              "baseline",
              "ours",
              "ratio",
              "floor",
              "hprtree")
          .get();

  private final PrintWriter out;
  private final CSVPrinter csv;
  private String title;
  private List<String> columns;
  private boolean started;
  private int rows;
  private int floors;
  private int misses;

  Report(PrintWriter out, Path csvFile) throws IOException {
    this.out = out;
    csv = FORMAT.print(csvFile == null ? Writer.nullWriter() : Files.newBufferedWriter(csvFile));
    out.printf(
        "Lucene %s, Java %s, %d processors. A ratio is the first cost over the second.%n",
        Version.LATEST, Runtime.version(), Runtime.getRuntime().availableProcessors());
    out.flush();
  }

  /** Names the next table and its two or three rivals. A table with no rows is not printed. */
  void table(String title, String... rivals) {
    this.title = title;
    columns = List.of(rivals);
    started = false;
  }

  String title() {
    return title;
  }

  void add(Result result) throws IOException {
    boolean yardstick = columns.size() > 2;
    if (!started) {
      started = true;
      out.printf("%n### %s%n%n", title);
      List<String> head = new ArrayList<>(List.of("Hits", columns.get(0), columns.get(1)));
      head.addAll(List.of("Ratio", "Floor"));
      head.addAll(columns.subList(2, columns.size()));
      line("Workload", head);
      line("---", Collections.nCopies(head.size(), "---:"));
    }
    List<String> cells = new ArrayList<>();
    cells.add(
        Double.isNaN(result.hits()) ? "" : String.format(Locale.ROOT, "%,.0f", result.hits()));
    cells.add(figure(result.baseline(), result.unit()));
    cells.add(figure(result.ours(), result.unit()));
    cells.add(figure(result.ratio(), "") + (result.misses() ? " **miss**" : ""));
    cells.add(
        Double.isNaN(result.limit())
            ? plain(result.floor())
            : "below " + plain(result.limit()) + " " + result.unit());
    if (yardstick) {
      cells.add(figure(result.yardstick(), result.unit()));
    }
    line(result.row(), cells);
    floors += Double.isNaN(result.floor()) && Double.isNaN(result.limit()) ? 0 : 1;
    rows++;
    misses += result.misses() ? 1 : 0;

    List<Object> values =
        new ArrayList<>(List.of(title, Version.LATEST, result.row(), result.unit()));
    DoubleStream.of(
            result.hits(),
            result.baseline(),
            result.ours(),
            result.ratio(),
            result.floor(),
            result.yardstick())
        .forEach(value -> values.add(Double.isNaN(value) ? "" : Float.toString((float) value)));
    csv.printRecord(values);
    csv.flush();
  }

  private void line(String name, List<String> cells) {
    out.printf("| %-36s |", name);
    cells.forEach(cell -> out.printf(" %13s |", cell));
    out.println();
    out.flush();
  }

  static String plain(double value) {
    return Double.isNaN(value)
        ? ""
        : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  /** Gives at least three significant digits from 1 up. */
  private static String figure(double value, String unit) {
    if (Double.isNaN(value)) {
      return "";
    }
    String format = value < 10 ? "%.2f %s" : value < 100 ? "%.1f %s" : "%,.0f %s";
    return String.format(Locale.ROOT, format, value, unit).strip();
  }

  void summarize() {
    if (rows == 0) {
      out.printf("%nNo row ran; does --only match one?%n");
    } else if (floors > 0) {
      out.printf("%n%d of %d floors hold. Every answer was checked.%n", floors - misses, floors);
    }
    out.flush();
  }

  @Override
  public void close() throws IOException {
    csv.close();
  }
}
