// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.race;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.gridfile.benchmarks.report.Result;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Draws the ratios in the race's CSV files against the line of 1, as SVG. */
@Command(
    name = "benchmarks/run chart",
    description = "Draws the timed searches; each table is a series of marks.")
public final class Chart implements Callable<Integer> {
  private static final List<String> COLOURS =
      List.of("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00");
  private static final double[] TICKS = {0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000};
  private static final int WIDTH = 860;
  private static final int LEFT = 240;
  private static final int RIGHT = WIDTH - 30;
  private static final int LINE = 18;
  private static final int ROW = 26;

  private record Mark(int series, double ratio) {}

  @Parameters(index = "0", paramLabel = "OUT.svg", description = "The chart to write.")
  Path out;

  @Parameters(index = "1..*", arity = "1..*", paramLabel = "FILE.csv", description = "From --csv.")
  List<Path> files;

  private final List<String> series = new ArrayList<>();
  private final List<String> tables = new ArrayList<>();
  private final Map<String, List<Mark>> rows = new LinkedHashMap<>();
  private final List<String> markers = new ArrayList<>();
  private final StringBuilder svg = new StringBuilder();
  private double least = 0.5;
  private double most = 2;

  Chart() {}

  /** Writes the chart. */
  public static void main(String[] args) {
    System.exit(Race.withPlainErrors(new Chart()).execute(args));
  }

  @Override
  public Integer call() throws IOException {
    if (!out.toString().endsWith(".svg")) {
      throw new IllegalArgumentException(out + " does not end in .svg; name the chart first");
    }
    for (Path file : files) {
      read(file);
    }
    if (rows.isEmpty()) {
      throw new IllegalArgumentException("no row in " + files + " is a timed search");
    }
    draw();
    Files.writeString(out, svg);
    return 0;
  }

  private void read(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new IllegalArgumentException(file + " is not a file; write one with race --csv");
    }
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
    try (CSVParser records = CSVParser.parse(file, StandardCharsets.UTF_8, format)) {
      for (CSVRecord row : records) {
        if (row.get("unit").equals(Result.MICROS)) {
          Mark mark =
              new Mark(
                  seriesOf(row.get("table"), row.get("lucene")),
                  Double.parseDouble(row.get("ratio")));
          rows.computeIfAbsent(row.get("row"), unused -> new ArrayList<>()).add(mark);
          least = Math.min(least, mark.ratio() / 1.2);
          most = Math.max(most, mark.ratio() * 1.2);
        }
      }
    }
  }

  /** A table has one colour and shape; it is filled on Lucene 9 and hollow on later lines. */
  private int seriesOf(String table, String lucene) {
    String name = table + "; Lucene " + lucene;
    if (!tables.contains(table)) {
      tables.add(table);
    }
    if (!series.contains(name)) {
      int index = tables.indexOf(table);
      String colour = COLOURS.get(index % COLOURS.size());
      String shape =
          index < COLOURS.size() ? "circle r='3.5'" : "rect x='-3' y='-3' width='6' height='6'";
      series.add(name);
      markers.add(
          "%s stroke='%s' stroke-width='1.5' fill='%s'"
              .formatted(shape, colour, lucene.startsWith("9.") ? colour : "white"));
    }
    return series.indexOf(name);
  }

  private void draw() {
    int top = (series.size() + 2) * LINE + 10;
    int bottom = top + rows.size() * ROW;
    add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%1$d' height='%2$d'"
            + " viewBox='0 0 %1$d %2$d' font-family='sans-serif' font-size='12'>",
        WIDTH, bottom + 3 * LINE);
    add("<rect width='%d' height='%d' fill='white'/>", WIDTH, bottom + 3 * LINE);
    drawLegend();
    for (int y = top; y < bottom; y += 2 * ROW) {
      add("<rect y='%d' width='%d' height='%d' fill='#f3f3f3'/>", y, WIDTH, ROW);
    }
    drawAxis(top, bottom);
    int y = top;
    for (Map.Entry<String, List<Mark>> row : rows.entrySet()) {
      text(LEFT - 10, y + ROW / 2 + 4, "end", row.getKey());
      for (Mark mark : row.getValue()) {
        double lane = (mark.series() + 0.5) / series.size();
        marker(mark.series(), x(mark.ratio()), y + 3 + lane * (ROW - 6));
      }
      y += ROW;
    }
    add("</svg>");
  }

  private void drawLegend() {
    for (int i = 0; i < series.size(); i++) {
      marker(i, LEFT, (i + 1) * LINE - 4);
      text(LEFT + 12, (i + 1) * LINE, "start", series.get(i));
    }
  }

  private void drawAxis(int top, int bottom) {
    for (double tick : TICKS) {
      if (tick >= least && tick <= most) {
        String colour = tick == 1 ? "black" : "#d5d5d5";
        add("<path d='M%.1f %dV%d' stroke='%s'/>", x(tick), top, bottom, colour);
        String label = BigDecimal.valueOf(tick).stripTrailingZeros().toPlainString();
        text(x(tick), top - 6, "middle", label);
        text(x(tick), bottom + 15, "middle", label);
      }
    }
    text(
        (LEFT + RIGHT) / 2.0,
        bottom + 2 * LINE + 4,
        "middle",
        "The baseline's cost over the grid's (log scale; above 1 the grid wins)");
  }

  private double x(double ratio) {
    return LEFT + (RIGHT - LEFT) * Math.log(ratio / least) / Math.log(most / least);
  }

  private void marker(int index, double x, double y) {
    add("<%s transform='translate(%.1f %.1f)'/>", markers.get(index), x, y);
  }

  private void text(double x, int y, String anchor, String text) {
    String escaped = text.replace("&", "&amp;").replace("<", "&lt;");
    add("<text x='%.1f' y='%d' text-anchor='%s'>%s</text>", x, y, anchor, escaped);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
