// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.read;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridfile.cli.console.Console;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.data.Place;
import org.junit.jupiter.api.Test;

/**
 * Writes random tables in random dialects, and damages some in one ordinary way. A whole file must
 * give its points. A damaged one must give them or an error, and never other points.
 */
class RandomTablesTest {
  private static final int TABLES = Integer.getInteger("tables", 600);
  private static final List<String> TEXTS =
      List.of(
          "Mill",
          "Zürich",
          "",
          "12",
          "3.5",
          "-7",
          "old, small",
          "a;b",
          "6\" pipe",
          "two\nlines",
          "West End");

  @Test
  void fileGivesItsPointsOrAnError() throws IOException {
    int refused = 0;
    for (int seed = 0; seed < TABLES; seed++) {
      RandomTable table = new RandomTable(new Random(seed * 7919L));
      String whole = table.text();
      String intact = "seed " + seed + "\n" + whole;
      assertEquals(
          table.points, assertDoesNotThrow(() -> read(table.encode(whole), false), intact), intact);

      String damaged = table.damaged();
      String context = "seed " + seed + "\n" + damaged;
      try {
        assertEquals(table.points, read(table.encode(damaged), false), context);
      } catch (Failure error) {
        refused++;
      }
      try {
        assertTrue(table.points.containsAll(read(table.encode(damaged), true)), context);
      } catch (Failure error) {
        assertFalse(error.getMessage().contains("--skip-bad-rows"), context);
      }
    }
    assertTrue(refused > TABLES / 4 && refused < TABLES, "the damage must matter, but not always");
  }

  private static List<Place> read(byte[] bytes, boolean skipBadRows) throws IOException {
    InputOptions options = new InputOptions();
    options.skipBadRows = skipBadRows;
    OutputStream nowhere = OutputStream.nullOutputStream();
    Console console =
        new Console(InputStream.nullInputStream(), nowhere, nowhere, false, false, Map.of());
    List<Place> points = new ArrayList<>();
    try (PointFile file =
        new PointFile("file", new ByteArrayInputStream(bytes), options, console)) {
      file.forEach(row -> points.add(new Place(row.second(), row.first())));
    }
    return points;
  }

  private enum Spelling {
    SIGNED,
    LETTER_IN_CELL,
    LETTER_IN_HEADER,
    LETTER_IN_COLUMN,
    WKT,
    PAIR
  }

  private static final class RandomTable {
    final List<Place> points = new ArrayList<>();
    private final Random random;
    private final String delimiter;
    private final String mark;
    private final boolean quotesAll;
    private final String lineEnd;
    private final String title;
    private final String spare;
    private final Charset charset;

    /** The header and the rows, with each cell as it stands in the file. */
    private final List<List<String>> lines = new ArrayList<>();

    private final List<Integer> textColumns = new ArrayList<>();

    RandomTable(Random random) {
      this.random = random;
      delimiter = pick(List.of(",", ";", "\t", "|"));
      mark = pick(List.of(".", ".", ","));
      quotesAll = random.nextInt(4) == 0;
      lineEnd = pick(List.of("\n", "\r\n", "\r"));
      title =
          pick(
              List.of(
                  "",
                  "",
                  "Survey of 2020\n\n",
                  "# in the order, latitude, longitude\n",
                  "Sites; by lat; lon\n"));
      spare = pick(List.of("", "", delimiter));
      charset = Charset.forName(pick(List.of("UTF-8", "UTF-16", "UTF-16LE", "windows-1252")));
      Spelling spelling = pick(List.of(Spelling.values()));
      // Of just two rows that differ in width, there is no telling which to skip.
      for (int rows = random.nextInt(3, 7); rows > 0; rows--) {
        points.add(new Place(degrees(spelling), degrees(spelling)));
      }
      List<List<String>> columns = new ArrayList<>(pointColumns(spelling));
      int ofPoints = columns.size();
      for (int left = random.nextInt(1, 4); left > 0; left--) {
        // The last column is often a note, which most rows lack.
        boolean sparse = random.nextBoolean();
        columns.add(
            column("text" + left, point -> sparse && random.nextBoolean() ? "" : pick(TEXTS)));
      }
      List<Integer> order = new ArrayList<>(IntStream.range(0, columns.size()).boxed().toList());
      Collections.shuffle(order, random);
      IntStream.range(0, order.size())
          .filter(i -> order.get(i) >= ofPoints)
          .forEach(textColumns::add);
      for (int line = 0; line <= points.size(); line++) {
        List<String> cells = new ArrayList<>();
        for (int column : order) {
          cells.add(quoted(columns.get(column).get(line)));
        }
        lines.add(cells);
      }
    }

    private <T> T pick(List<T> choices) {
      return choices.get(random.nextInt(choices.size()));
    }

    /** Within 90, so that a swap of the axes would pass for a point. */
    private double degrees(Spelling spelling) {
      boolean negative = spelling == Spelling.LETTER_IN_HEADER || random.nextBoolean();
      return random.nextInt(1, 90_000) / (negative ? -1000.0 : 1000.0);
    }

    private List<List<String>> pointColumns(Spelling spelling) {
      List<String> names =
          pick(
              List.of(
                  List.of("lat", "lon"),
                  List.of("LATITUDE", "Longitude"),
                  List.of("stop_lat", "stop_lng")));
      return switch (spelling) {
        case SIGNED ->
            List.of(
                column(names.get(0), point -> number(point.y())),
                column(names.get(1), point -> number(point.x())));
        case LETTER_IN_CELL ->
            List.of(
                column(
                    names.get(0),
                    point -> number(Math.abs(point.y())) + (point.y() < 0 ? "° S" : "° N")),
                column(
                    names.get(1),
                    point -> (point.x() < 0 ? "W" : "E") + number(Math.abs(point.x()))));
        case LETTER_IN_HEADER ->
            List.of(
                column(names.get(0) + " (°S)", point -> number(-point.y())),
                column(names.get(1) + " [deg west]", point -> number(-point.x())));
        case LETTER_IN_COLUMN ->
            List.of(
                column(names.get(0), point -> number(Math.abs(point.y()))),
                column(names.get(1), point -> number(Math.abs(point.x()))),
                column("NS", point -> point.y() < 0 ? "S" : "N"),
                column("lon_hemisphere", point -> point.x() < 0 ? "W" : "E"));
        case WKT ->
            List.of(column("geometry", point -> "POINT (" + point.x() + " " + point.y() + ")"));
        case PAIR ->
            List.of(
                column(
                    "lat_lon", point -> "(" + number(point.y()) + ", " + number(point.x()) + ")"));
      };
    }

    private List<String> column(String name, Function<Place, String> cell) {
      return Stream.concat(Stream.of(name), points.stream().map(cell)).toList();
    }

    private String number(double value) {
      return Double.toString(value).replace(".", mark);
    }

    private String quoted(String cell) {
      boolean needed = cell.contains(delimiter) || cell.contains("\"") || cell.contains("\n");
      return quotesAll || needed ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
    }

    String text() {
      StringBuilder text = new StringBuilder(title + String.join(delimiter, lines.get(0)) + "\n");
      lines.stream()
          .skip(1)
          .forEach(row -> text.append(String.join(delimiter, row) + spare + "\n"));
      return text.toString().replace("\n", lineEnd);
    }

    /** The digits of a coordinate are left alone, since no reader could tell. */
    String damaged() {
      int line = random.nextInt(1, lines.size());
      List<String> row = lines.get(line);
      int column = pick(textColumns);
      switch (random.nextInt(7)) {
        case 0 -> row.set(column, "Dock" + delimiter + pick(List.of(" north", "4", "")));
        case 1 -> row.remove(column);
        case 2 -> row.set(column, pick(List.of("\"Old mill", "12\"")));
        case 3 -> {
          row.set(column, "\"Old mill");
          lines.get(random.nextInt(line, lines.size())).set(pick(textColumns), "Culvert 12\"");
        }
        case 4 -> row.set(column, "broken\nline");
        case 5 -> row.replaceAll(cell -> cell.replace("\"", ""));
        default -> lines.add(line, List.copyOf(lines.get(0)));
      }
      return text();
    }

    byte[] encode(String text) {
      return text.getBytes(charset);
    }
  }
}
