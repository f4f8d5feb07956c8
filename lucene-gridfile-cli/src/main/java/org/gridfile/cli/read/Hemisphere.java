// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.data.PointType;

/**
 * The sign and unit of one axis's degrees, where a table gives them in the column's name or in
 * another column. A sign or unit that is not understood is an error.
 *
 * @param negative whether the name says that the numbers count south, or west
 * @param column the index of a column with each row's hemisphere, or -1
 */
record Hemisphere(int dimension, boolean negative, int column) {
  private static final String IF_PLAIN = "if the numbers are plain signed degrees, pass --degrees";
  private static final String HEMISPHERE =
      "(hem(is?|isphere)?|ns|ew|northsouth|eastwest)(indicator)?";
  private static final String AFTER_AXIS = HEMISPHERE + "|dir(ection)?|ref|sign";
  private static final Pattern SAYS_UNIT = Pattern.compile("(.* )?(units?|format)( .*)?");
  private static final Pattern MINUTES = Pattern.compile("(arc)?(m|mm|min|mins|minutes?)");
  private static final Pattern MINUS = Pattern.compile("\\h*+[-\u2212].*");

  static Hemisphere asTyped(int dimension) {
    return new Hemisphere(dimension, false, -1);
  }

  static Hemisphere of(Sample sample, PointColumns columns, int dimension) {
    boolean negative = inName(sample, columns, dimension);
    checkUnits(sample, columns.get(dimension));
    if (columns.isOne()) {
      return new Hemisphere(dimension, negative, -1);
    }
    int column = findColumn(sample, columns, dimension);
    return new Hemisphere(dimension, negative && column < 0, column);
  }

  /** Returns whether a row under the header holds units, as in "degrees_north,degrees_west". */
  static boolean isUnitRow(List<String> row, PointColumns columns) {
    return IntStream.of(columns.first(), columns.second())
        .mapToObj(column -> Sample.cell(row, column))
        .allMatch(
            cell ->
                !cell.matches(".*\\d.*")
                    && ColumnName.of(cell).all().stream()
                        .anyMatch(
                            word -> ColumnName.isDegrees(word) || ColumnName.isOtherUnit(word)));
  }

  private static boolean inName(Sample sample, PointColumns columns, int dimension) {
    String typed = sample.names().get(columns.get(dimension));
    ColumnName name = ColumnName.of(typed);
    String directions = directions(sample, columns, dimension);
    boolean negative = directions.contains(dimension == 0 ? "S" : "W");
    boolean both = directions.length() > 1;
    for (String word : name.remark()) {
      boolean known =
          ColumnName.isNeutral(word)
              || ColumnName.isAxis(word)
              || ColumnName.direction(word, dimension) != 0
              || (columns.isOne()
                  && (word.equals("wkt") || ColumnName.direction(word, 1 - dimension) != 0))
              || (!negative && word.matches("[-+\u2212]"));
      if (!known) {
        throw unknown("the name " + Failure.quote(typed));
      }
    }
    if (name.words().stream().anyMatch(ColumnName::isOtherUnit)) {
      throw unknown("the name " + Failure.quote(typed));
    }
    return negative && !both;
  }

  private static Failure unknown(String what) {
    return new Failure(
        what
            + " may say how to read the coordinates; "
            + IF_PLAIN
            + ", and if not, convert them to that");
  }

  /** Returns the letters of the directions in a coordinate's name, each once. */
  private static String directions(Sample sample, PointColumns columns, int dimension) {
    ColumnName name = ColumnName.of(sample.names().get(columns.get(dimension)));
    List<String> words = new ArrayList<>(name.words());
    if (columns.isOne() || isEdgeOfBox(sample, name, dimension)) {
      words.clear();
    }
    // A word in both names labels the pair, as the s of "s_lat" and "s_lon" does.
    words.removeAll(ColumnName.of(sample.names().get(columns.get(1 - dimension))).words());
    words.addAll(name.remark());
    return letters(words, dimension);
  }

  /** Beside "north_lat", "south_lat" is the edge of a box. */
  private static boolean isEdgeOfBox(Sample sample, ColumnName name, int dimension) {
    String own = letters(name.words(), dimension);
    return sample.names().stream()
        .map(ColumnName::of)
        .filter(
            other -> withoutDirections(other, dimension).equals(withoutDirections(name, dimension)))
        .map(other -> letters(other.words(), dimension))
        .anyMatch(other -> other.length() == 1 && !other.equals(own));
  }

  private static List<String> withoutDirections(ColumnName name, int dimension) {
    return name.words().stream()
        .filter(word -> ColumnName.direction(word, dimension) == 0)
        .toList();
  }

  private static String letters(List<String> words, int dimension) {
    return words.stream()
        .map(word -> ColumnName.direction(word, dimension))
        .filter(letter -> letter != 0)
        .distinct()
        .map(String::valueOf)
        .collect(Collectors.joining());
  }

  /** Refuses a column of minutes beside whole degrees, and a column that names another unit. */
  private static void checkUnits(Sample sample, int own) {
    boolean whole = sample.all(own, value -> value.matches("[-+]?\\d+"));
    for (int column = 0; column < sample.names().size(); column++) {
      ColumnName name = ColumnName.of(sample.names().get(column));
      boolean ofAxis = column != own && name.words().stream().anyMatch(ColumnName::isAxis);
      boolean minutes =
          whole
              && (ofAxis || column == own + 1)
              && name.all().stream().anyMatch(MINUTES.asMatchPredicate());
      // A bare "unit" is mostly that of a measurement, so only an angle counts there.
      boolean unit =
          SAYS_UNIT.matcher(String.join(" ", name.words())).matches()
              && sample.any(
                  column,
                  value ->
                      ofAxis
                          ? !isInDegrees(value)
                          : value.matches("(?i)rad(ians?)?|gons?|gradians?|microdegrees"));
      if (minutes || unit) {
        throw unknown(describe(sample, column));
      }
    }
  }

  private static boolean isInDegrees(String unit) {
    return ColumnName.of(unit).all().stream()
        .allMatch(word -> ColumnName.isNeutral(word) || word.matches("north|east"));
  }

  private static String describe(Sample sample, int column) {
    return "the column "
        + Failure.quote(sample.names().get(column))
        + sample.values(column).stream()
            .findFirst()
            .map(value -> ", with " + Failure.quote(value) + ",")
            .orElse("");
  }

  /** A column of hemispheres counts if its name says so, or if one follows each coordinate. */
  private static int findColumn(Sample sample, PointColumns columns, int dimension) {
    int own = columns.get(dimension);
    List<Integer> named = new ArrayList<>();
    for (int column = 0; column < sample.names().size(); column++) {
      boolean says =
          column != own
              && namesHemisphere(sample.names().get(column), sample.names().get(own), dimension);
      if (says && sample.any(column, value -> letter(value, dimension) != 0)) {
        named.add(column);
      } else if (says
          && sample.any(column, value -> value.matches("[\\p{L}+-]+"))
          && !sample.any(column, value -> letter(value, 1 - dimension) != 0)
          && !sample.any(own, MINUS.asMatchPredicate())) {
        throw unknown(describe(sample, column));
      }
    }
    if (named.size() > 1) {
      throw unknown(describe(sample, named.get(1)));
    }
    if (named.size() == 1) {
      return named.get(0);
    }
    if (isLetters(sample, own + 1, dimension)
        && isLetters(sample, columns.get(1 - dimension) + 1, 1 - dimension)) {
      return own + 1;
    }
    checkNoLettersIgnored(sample, own, dimension);
    return -1;
  }

  /** Knows "N/S", and beside "from_lat" also "lat_dir" and "from_lat_dir", but not "to_lat_dir". */
  private static boolean namesHemisphere(String name, String coordinate, int dimension) {
    ColumnName words = ColumnName.of(name);
    List<String> beside = words.beside(PointType.LATLON, dimension);
    if (beside == null) {
      return String.join("", words.words()).matches(HEMISPHERE);
    }
    List<String> rest = new ArrayList<>(beside.isEmpty() ? words.remark() : beside);
    rest.removeAll(ColumnName.of(coordinate).words());
    return String.join("", rest).matches(AFTER_AXIS);
  }

  private static void checkNoLettersIgnored(Sample sample, int own, int dimension) {
    if (sample.any(own, MINUS.asMatchPredicate())) {
      return;
    }
    boolean otherAxisHasSome =
        sample.columns().anyMatch(column -> isLetters(sample, column, 1 - dimension));
    for (int column = 0; column < sample.names().size(); column++) {
      if ((otherAxisHasSome || Math.abs(column - own) == 1)
          && isLetters(sample, column, dimension)
          && sample.any(column, value -> isNegative(letter(value, dimension)))) {
        throw new Failure(
            describe(sample, column)
                + " may hold hemispheres; if so, name it \""
                + PointType.LATLON.shortName(dimension)
                + "_hemisphere\", and "
                + IF_PLAIN);
      }
    }
  }

  private static boolean isLetters(Sample sample, int column, int dimension) {
    return sample.all(
        column, value -> ColumnName.direction(value.toLowerCase(Locale.ROOT), dimension) != 0);
  }

  /** Reads "S", "south", "°S" and the like, and an axis's half of "SW". */
  private static char letter(String value, int dimension) {
    String word = value.toLowerCase(Locale.ROOT).replaceAll("[°º.\\h]", "");
    return ColumnName.direction(
        word.matches("[ns][ew]") ? word.substring(dimension, dimension + 1) : word, dimension);
  }

  private static boolean isNegative(char letter) {
    return letter == 'S' || letter == 'W';
  }

  boolean changesNothing() {
    return !negative && column < 0;
  }

  /**
   * Returns a coordinate with its sign.
   *
   * @param said the row's cell in {@link #column}
   */
  String signed(long line, String typed, String said) {
    String number = typed.strip();
    if (!Coordinates.looksLikeOne(number) || number.matches("[NSEW].*|.*[NSEW]")) {
      return typed;
    }
    String what = PointType.LATLON.axisName(dimension) + " " + Failure.quote(number);
    boolean minus = MINUS.matcher(number).matches();
    if (negative && minus) {
      throw new Failure(
          "line "
              + line
              + ": "
              + what
              + " has a minus, though its column counts "
              + (dimension == 0 ? "south" : "west")
              + "; "
              + IF_PLAIN);
    }
    char letter = negative ? 'S' : letter(said, dimension);
    if (letter == 0 || (minus && !isNegative(letter))) {
      throw new BadRow(
          line, what + " does not go with the hemisphere " + Failure.quote(said) + "; " + IF_PLAIN);
    }
    return isNegative(letter) && !minus ? "-" + number.replaceFirst("^\\+", "") : typed;
  }
}
