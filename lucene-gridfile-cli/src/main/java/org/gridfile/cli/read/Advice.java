// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.read;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.data.PointType;

/** Says which options would read a file whose coordinates were not found. */
final class Advice {
  private static final Pattern FRACTION = Pattern.compile("[-+]?\\d{1,3}[.,]\\d++");
  private static final int MAX_COLUMNS_SPELLED = 64;

  private Advice() {}

  /** Looks at the file in the dialect that gives most rows of one width. */
  static Failure forTable(String head, InputOptions options) throws IOException {
    Dialect best = null;
    List<List<String>> rows = List.of();
    int bestScore = -1;
    for (Dialect quoted : Dialect.allowedBy(options)) {
      for (Dialect dialect : List.of(quoted, quoted.withoutQuotes())) {
        List<List<String>> body = ofCommonestWidth(dialect.sample(head, 0));
        boolean split = !body.isEmpty() && body.get(0).size() > 1;
        int score = !split ? 0 : body.size() + (degreesIn(sample(body)) >= 0 ? Sample.MAX_ROWS : 0);
        if (score > bestScore) {
          best = dialect;
          rows = body;
          bestScore = score;
        }
      }
    }
    if (rows.isEmpty()) {
      return new Failure(
          "there is no row of a table; if quotes are ordinary text in this file, pass --no-quotes");
    }
    int width = rows.get(0).size();
    if (options.columns != null && options.columns.size() != width) {
      return new Failure(
          "--columns has "
              + options.columns.size()
              + " names, but the rows have "
              + width
              + " fields");
    }
    String dialect = best.quotes() || options.noQuotes ? "" : " --no-quotes";
    Sample sample = options.columns != null ? new Sample(options.columns, rows) : sample(rows);
    if (options.columns == null && sample.names().stream().anyMatch(Advice::isData)) {
      return missing(
          sample, options, forNoHeader(new Sample(rows.get(0), rows), options.type()) + dialect);
    }
    return missing(
        sample,
        options,
        width < 2
            ? "is this CSV, TSV or JSON? For an unusual separator, pass --delimiter"
            : forNames(sample, options) + dialect);
  }

  static Failure forRecords(Sample sample, InputOptions options) {
    boolean wrapped =
        sample.rows().size() == 1
            && sample.rows().get(0).stream().anyMatch(value -> value.startsWith("["));
    return missing(
        sample,
        options,
        wrapped
            ? "if the records are an array within this object, save that array alone"
            : forNames(sample, options));
  }

  private static boolean isData(String cell) {
    return Coordinates.looksLikeOne(cell) || PointCell.looksLikeOne(cell);
  }

  /** Uses the first row as the names, and also as values if it is the only row. */
  private static Sample sample(List<List<String>> rows) {
    return new Sample(rows.get(0), rows.subList(rows.size() > 1 ? 1 : 0, rows.size()));
  }

  private static List<List<String>> ofCommonestWidth(List<List<String>> rows) {
    return rows.stream()
        .filter(row -> !row.get(0).startsWith("# "))
        .collect(Collectors.groupingBy(List::size, TreeMap::new, Collectors.toList()))
        .descendingMap()
        .values()
        .stream()
        .max(Comparator.comparingInt(List::size))
        .orElse(List.of());
  }

  /** Finds the two adjacent columns that look most like degrees. Returns the first, or -1. */
  private static int degreesIn(Sample sample) {
    int best = -1;
    int most = 0;
    for (int column = 0; column + 1 < sample.names().size(); column++) {
      int digits = Math.min(fractionDigits(sample, column), fractionDigits(sample, column + 1));
      if (digits > most) {
        best = column;
        most = digits;
      }
    }
    return best;
  }

  private static int fractionDigits(Sample sample, int column) {
    return !sample.all(column, Coordinates::looksLikeOne)
        ? 0
        : sample.values(column).stream()
            .filter(FRACTION.asMatchPredicate())
            .mapToInt(value -> value.replaceFirst(".*[.,]", "").length())
            .max()
            .orElse(0);
  }

  /** Returns the likeliest columns, latitude first unless its values rule that out; or null. */
  private static PointColumns guess(Sample sample, PointType type) {
    int column = degreesIn(sample);
    if (column < 0) {
      return sample
          .columns()
          .filter(i -> sample.all(i, PointCell::looksLikeOne))
          .mapToObj(i -> new PointColumns(i, i))
          .findFirst()
          .orElse(null);
    }
    boolean swapped =
        type == PointType.LATLON
            && sample.any(column, value -> value.matches("[-+]?(9[1-9]|\\d{3})([.,].*)?"));
    return swapped ? new PointColumns(column + 1, column) : new PointColumns(column, column + 1);
  }

  private static String forNoHeader(Sample sample, PointType type) {
    PointColumns guess = guess(sample, type);
    if (guess == null || sample.names().size() > MAX_COLUMNS_SPELLED) {
      return "if the file has no header, name all its columns, as in --columns=name,"
          + type.shortName(0)
          + ","
          + type.shortName(1);
    }
    String names =
        sample
            .columns()
            .mapToObj(
                i ->
                    i != guess.first() && i != guess.second()
                        ? "c" + (i + 1)
                        : guess.isOne() ? "point" : type.shortName(i == guess.first() ? 0 : 1))
            .collect(Collectors.joining(","));
    return "if the file has no header, and "
        + roles(sample, guess, type)
        + ", pass --columns="
        + names;
  }

  private static String forNames(Sample sample, InputOptions options) {
    PointType type = options.type();
    List<ColumnName> names = sample.names().stream().map(ColumnName::of).toList();
    int x =
        sample
            .columns()
            .filter(i -> names.get(i).beside(PointType.XY, 0) != null)
            .findFirst()
            .orElse(-1);
    int y =
        sample
            .columns()
            .filter(i -> names.get(i).beside(PointType.XY, 1) != null)
            .findFirst()
            .orElse(-1);
    if (type == PointType.LATLON && x >= 0 && y >= 0 && x != y) {
      return "pass --planar, or if they are degrees,"
          + naming(sample, new PointColumns(y, x), type);
    }
    PointColumns guess = guess(sample, type);
    return guess == null
        ? String.format(
            "name the columns with --%s-column and --%s-column",
            type.shortName(0), type.shortName(1))
        : "if " + roles(sample, guess, type) + ", pass" + naming(sample, guess, type);
  }

  private static String roles(Sample sample, PointColumns guess, PointType type) {
    String first = Failure.quote(sample.names().get(guess.first()));
    return guess.isOne()
        ? first + " is the point"
        : first
            + " is the "
            + type.axisName(0)
            + " and "
            + Failure.quote(sample.names().get(guess.second()))
            + " the "
            + type.axisName(1);
  }

  private static String naming(Sample sample, PointColumns columns, PointType type) {
    String first = sample.names().get(columns.first());
    return columns.isOne()
        ? option("point", first)
        : option(type.shortName(0), first)
            + option(type.shortName(1), sample.names().get(columns.second()));
  }

  /** Quotes the name for a shell. */
  private static String option(String role, String name) {
    return " --"
        + role
        + "-column="
        + (name.matches("[\\p{L}\\w.-]+") ? name : "'" + name.replace("'", "'\\''") + "'");
  }

  private static Failure missing(Sample sample, InputOptions options, String remedy) {
    int dimension = PointColumns.matches(sample.names(), 0, options).isEmpty() ? 0 : 1;
    String named = options.pointColumn != null ? options.pointColumn : options.column(dimension);
    String what = named != null ? Failure.quote(named) : options.type().axisName(dimension);
    return new Failure(
        "there is no "
            + what
            + " column among "
            + PointColumns.list(sample.names())
            + "; "
            + remedy);
  }
}
