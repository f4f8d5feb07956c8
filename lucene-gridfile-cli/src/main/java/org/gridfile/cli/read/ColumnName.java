// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridfile.cli.data.PointType;

/**
 * The words of a column's name, in lower case.
 *
 * @param words those before any bracket
 * @param remark those in brackets, with any signs
 */
record ColumnName(List<String> words, List<String> remark) {
  /** The longest come first, so that "latitude" is not taken for "lat" and a suffix. */
  private static final List<List<String>> GEOGRAPHIC =
      List.of(
          List.of("decimallatitude", "latitude", "lat"),
          List.of("decimallongitude", "longitude", "long", "lng", "lon"));

  private static final List<List<String>> PLANAR =
      List.of(List.of("easting", "x"), List.of("northing", "y"));

  private static final Pattern CAMEL_HUMP =
      Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})");
  private static final Pattern WORD = Pattern.compile("e\\d++|\\p{L}++|\\d++");
  private static final Pattern WORD_OR_SIGN = Pattern.compile(WORD + "|[-+\u2212]");
  private static final Pattern DEGREES =
      Pattern.compile("deg(ree)?s?|dec(imal)?|dd|decdeg|decimaldegrees");
  private static final Pattern DATUM =
      Pattern.compile("wgs|nad|etrs|gda|epsg|gps|in|x|y|generated|(19)?8[349]|4326");
  private static final Pattern OTHER_UNIT =
      Pattern.compile(
          "rad(ian)?s?|grad(ian)?s?|gons?|e\\d+|(micro|milli)deg.*|semicircles?|nmea|d+ms?|d+mm(ss)?"
              + "|(arc)?min(ute)?s?|(arc)?sec(ond)?s?");
  private static final Pattern DIRECTION =
      Pattern.compile("[nsew]|(north|south|east|west)(ern|wards?)?");

  static ColumnName of(String name) {
    int bracket =
        IntStream.of(name.indexOf('('), name.indexOf('['))
            .filter(i -> i > 0)
            .min()
            .orElse(name.length());
    return new ColumnName(
        split(name.substring(0, bracket), WORD), split(name.substring(bracket), WORD_OR_SIGN));
  }

  private static List<String> split(String text, Pattern word) {
    String spaced =
        CAMEL_HUMP.matcher(text).replaceAll(" ").replace("°", " deg ").replace("º", " deg ");
    return word.matcher(spaced.toLowerCase(Locale.ROOT))
        .results()
        .map(found -> found.group())
        .toList();
  }

  private static List<String> axisWords(PointType type, int dimension) {
    return (type == PointType.LATLON ? GEOGRAPHIC : PLANAR).get(dimension);
  }

  static boolean isAxis(String word) {
    return GEOGRAPHIC.stream().anyMatch(words -> words.contains(word));
  }

  static boolean isDegrees(String word) {
    return DEGREES.matcher(word).matches();
  }

  /** Returns whether a word in a column's name is consistent with plain decimal degrees. */
  static boolean isNeutral(String word) {
    return isDegrees(word) || DATUM.matcher(word).matches();
  }

  static boolean isOtherUnit(String word) {
    return OTHER_UNIT.matcher(word).matches();
  }

  /** Returns N, S, E or W for a direction on an axis, and otherwise 0. */
  static char direction(String word, int dimension) {
    char letter = DIRECTION.matcher(word).matches() ? Character.toUpperCase(word.charAt(0)) : 0;
    return (dimension == 0 ? "NS" : "EW").indexOf(letter) >= 0 ? letter : 0;
  }

  List<String> all() {
    return Stream.concat(words.stream(), remark.stream()).toList();
  }

  /** Returns whether this is the axis's name and no more, as "Latitude (deg)" and "#LAT" are. */
  boolean isJust(PointType type, int dimension) {
    return axisWords(type, dimension).contains(String.join("", words));
  }

  /** Returns the other words, as "stop" of "stop_lat" or "STOPLAT", or null if none is the axis. */
  List<String> beside(PointType type, int dimension) {
    List<String> rest = new ArrayList<>(words);
    if (rest.removeAll(axisWords(type, dimension))) {
      return rest;
    }
    // Do not split x or y off a word: too many ordinary words start or end with them.
    for (int i = 0; i < rest.size() && type == PointType.LATLON; i++) {
      String word = rest.get(i);
      for (String axis : axisWords(type, dimension)) {
        if (word.startsWith(axis) || word.endsWith(axis)) {
          rest.set(i, word.replaceFirst(axis, ""));
          return rest;
        }
      }
    }
    return null;
  }

  /** Returns whether two names differ only in their axis, and in how to read the numbers. */
  static boolean arePair(ColumnName first, ColumnName second, PointType type) {
    List<String> a = first.beside(type, 0);
    List<String> b = second.beside(type, 1);
    return a != null && b != null && (a.equals(b) || label(a, 0).equals(label(b, 1)));
  }

  private static List<String> label(List<String> words, int dimension) {
    return words.stream()
        .filter(word -> !isNeutral(word) && direction(word, dimension) == 0)
        .toList();
  }
}
