// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.read;

import java.math.BigDecimal;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.data.Layout;
import org.gridfile.cli.data.Numbers;
import org.gridfile.cli.data.PointType;
import org.gridfile.cli.data.Row;
import org.gridfile.cli.data.Row.Cell;

/** Reads the coordinates of a file's rows as people spell them. */
final class Coordinates {
  private static final Pattern DEGREES =
      Pattern.compile("([NSEW]?)\\h*+([-+.,\\d]++)\\h*+[°º]?\\h*+([NSEW]?)");
  private static final Pattern PERHAPS_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern NUMERIC =
      Pattern.compile("[NSEW]?\\h*+[-+\\u2212]?[.,]?\\d[-+.,\\d\\h°º'\"′″eE]*+[NSW]?");
  private static final BigDecimal FULL_TURN = BigDecimal.valueOf(360);
  private static final int MAX_LENGTH = 1000;

  /** The decimal separator. */
  enum DecimalMark {
    POINT,
    COMMA
  }

  private final Layout layout;
  private final DecimalMark mark;
  private final boolean markIsCertain;
  private final boolean wrapsLongitudes;

  /**
   * {@code usual} is the default decimal mark for this kind of file, used if the user gave none.
   */
  Coordinates(Layout layout, DecimalMark usual, InputOptions options) {
    this.layout = layout;
    markIsCertain = options.decimalMark != null;
    mark = markIsCertain ? options.decimalMark : usual;
    wrapsLongitudes = options.lon360;
  }

  /** Returns whether a cell is meant as a coordinate, good or bad. */
  static boolean looksLikeOne(String text) {
    return NUMERIC.matcher(text).matches();
  }

  /** Checks the two coordinate cells, and leaves them as plain numbers with a decimal point. */
  Row toRow(long line, Map<String, Cell> cells) {
    return new Row(read(line, cells, 0), read(line, cells, 1), cells);
  }

  private double read(long line, Map<String, Cell> cells, int dimension) {
    String column = layout.coordinate(dimension);
    String name = layout.type().axisName(dimension);
    String typed = cells.containsKey(column) ? cells.get(column).text() : "";
    if (typed.isBlank()) {
      throw new BadRow(line, "the " + name + " is empty");
    }
    String number = typed;
    if (layout.type() != PointType.LATLON || !isPlain(typed)) {
      number = typed.length() > MAX_LENGTH ? "" : plain(line, typed, dimension);
      if (!Numbers.isDecimal(number)) {
        throw new BadRow(line, name + " " + Failure.quote(typed) + " is not a decimal number");
      }
    }
    double value = Double.parseDouble(number);
    if (layout.type() == PointType.LATLON && dimension == 1 && value > 180 && value <= 360) {
      if (!wrapsLongitudes) {
        throw new BadRow(
            line,
            "longitude "
                + number
                + " is outside -180..180; if longitudes here run from 0 to 360, pass --lon-360");
      }
      number = new BigDecimal(number).subtract(FULL_TURN).toPlainString();
      value = Double.parseDouble(number);
    }
    cells.put(column, Cell.ofText(number));
    try {
      return layout.type().checked(dimension, value, number);
    } catch (IllegalArgumentException e) {
      throw new BadRow(line, e.getMessage());
    }
  }

  /** Nearly every coordinate is like -12.345, and this is much faster than the patterns. */
  private static boolean isPlain(String text) {
    int start = text.startsWith("-") ? 1 : 0;
    int point = text.indexOf('.');
    for (int i = start; i < text.length(); i++) {
      if (i != point && (text.charAt(i) < '0' || text.charAt(i) > '9')) {
        return false;
      }
    }
    return point > start && text.length() <= MAX_LENGTH;
  }

  private String plain(long line, String typed, int dimension) {
    String text = typed.replace('\u00A0', ' ').replace('\u2212', '-').strip();
    if (layout.type() == PointType.LATLON) {
      // No latitude or longitude has thousands, so either mark is a decimal mark.
      return withoutHemisphere(text, dimension == 0 ? "NS" : "EW").replace(',', '.');
    }
    String other = mark == DecimalMark.POINT ? "," : ".";
    if (markIsCertain) {
      return withoutThousands(text, other).replace(',', '.');
    }
    if (text.contains(other) && PERHAPS_THOUSANDS.matcher(text).matches()) {
      throw new Failure(
          "line "
              + line
              + ": "
              + Failure.quote(typed)
              + " may have a decimal mark or a thousands separator;"
              + " pass --decimal-mark=point or --decimal-mark=comma");
    }
    return text.replace(',', '.');
  }

  private static String withoutThousands(String text, String separator) {
    if (!text.contains(separator)) {
      return text;
    }
    String grouped = "[-+]?\\d{1,3}(?:[" + separator + "]\\d{3})++(?:[^\\d" + separator + "]\\d*)?";
    return text.matches(grouped) ? text.replace(separator, "") : "";
  }

  private static String withoutHemisphere(String text, String hemispheres) {
    Matcher degrees = DEGREES.matcher(text);
    if (!degrees.matches()) {
      return text;
    }
    String number = degrees.group(2);
    String letter = degrees.group(1) + degrees.group(3);
    if (letter.isEmpty()) {
      return number;
    }
    if (letter.length() > 1 || !hemispheres.contains(letter) || number.startsWith("-")) {
      return text;
    }
    return hemispheres.endsWith(letter) ? "-" + number : number;
  }
}
