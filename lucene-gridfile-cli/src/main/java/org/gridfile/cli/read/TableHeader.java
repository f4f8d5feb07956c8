// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.read;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.data.Numbers;
import org.gridfile.cli.data.PointType;

/**
 * The header of a CSV or TSV file: the first line that names both coordinates, under any delimiter.
 * The lines above it are a title.
 *
 * @param position where it starts in the text
 * @param first the index of the latitude or x among the names
 * @param second the index of the longitude or y
 */
record TableHeader(
    CSVFormat format, int position, int linesAbove, List<String> names, int first, int second) {
  private static final int MAX_TITLE_LINES = 100;
  private static final int MAX_NAMES_SHOWN = 12;
  private static final List<Set<String>> GEOGRAPHIC =
      List.of(
          Set.of("lat", "latitude", "decimallatitude"),
          Set.of("lon", "lng", "long", "longitude", "decimallongitude"));
  private static final List<Set<String>> PLANAR =
      List.of(Set.of("x", "easting"), Set.of("y", "northing"));

  static TableHeader find(String head, InputOptions options) throws IOException {
    List<String> widest = List.of();
    int position = 0;
    for (int line = 0; line <= MAX_TITLE_LINES && position < head.length(); line++) {
      for (char delimiter : options.delimiters().toCharArray()) {
        CSVFormat format = format(delimiter, options);
        List<String> cells = firstRecord(head, position, format);
        widest = cells.size() > widest.size() ? cells : widest;
        List<String> names = options.columns != null ? options.columns : cells;
        boolean fits = names.size() == cells.size();
        if (fits
            && !matches(names, 0, options).isEmpty()
            && !matches(names, 1, options).isEmpty()) {
          // With no header to tell a title from a bad row, every line counts as a row.
          return options.columns != null
              ? of(format, 0, 0, names, options)
              : of(format, position, line, names, options);
        }
      }
      position = nextLine(head, position);
    }
    throw notFound(widest, options);
  }

  private static TableHeader of(
      CSVFormat format, int position, int linesAbove, List<String> names, InputOptions options) {
    int first = only(names, 0, options);
    int second = only(names, 1, options);
    if (first == second) {
      throw Failure.usage(
          "the column " + Failure.quote(names.get(first)) + " cannot hold both coordinates");
    }
    return new TableHeader(format, position, linesAbove, names, first, second);
  }

  private static CSVFormat format(char delimiter, InputOptions options) {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(delimiter)
        .setQuote(options.noQuotes ? null : Character.valueOf('"'))
        .setIgnoreSurroundingSpaces(true)
        .get();
  }

  private static List<String> firstRecord(String head, int position, CSVFormat format)
      throws IOException {
    StringReader text = new StringReader(head);
    long unused = text.skip(position);
    try (CSVParser parser = format.parse(text)) {
      Iterator<CSVRecord> records = parser.iterator();
      return records.hasNext() ? records.next().toList() : List.of();
    } catch (UncheckedIOException notWithThisDelimiter) {
      return List.of();
    }
  }

  private static int nextLine(String head, int position) {
    int end = position;
    while (end < head.length() && head.charAt(end) != '\n' && head.charAt(end) != '\r') {
      end++;
    }
    return end + (head.startsWith("\r\n", end) ? 2 : 1);
  }

  /** Returns the indexes of the names that may stand for a dimension. */
  private static List<Integer> matches(List<String> names, int dimension, InputOptions options) {
    String named = options.column(dimension);
    Set<String> usual = (options.type() == PointType.LATLON ? GEOGRAPHIC : PLANAR).get(dimension);
    boolean exact = named != null && names.contains(named);
    List<Integer> matches = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      if (named == null
          ? usual.contains(simplify(name))
          : exact ? name.equals(named) : name.strip().equalsIgnoreCase(named.strip())) {
        matches.add(i);
      }
    }
    return matches;
  }

  /** Turns "Latitude (deg)" and "#LATITUDE" into "latitude". */
  private static String simplify(String name) {
    int unit =
        IntStream.of(name.indexOf('('), name.indexOf('['))
            .filter(i -> i > 0)
            .min()
            .orElse(name.length());
    return name.substring(0, unit).toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", "");
  }

  private static int only(List<String> names, int dimension, InputOptions options) {
    List<Integer> matches = matches(names, dimension, options);
    if (matches.size() > 1) {
      List<String> rivals = matches.stream().map(names::get).toList();
      throw new Failure(
          String.format(
              "the columns %s could each be the %s; %s",
              list(rivals),
              options.type().axisName(dimension),
              Set.copyOf(rivals).size() == 1
                  ? "rename all but one"
                  : "choose with --" + options.type().shortName(dimension) + "-column"));
    }
    return matches.get(0);
  }

  private static Failure notFound(List<String> widest, InputOptions options) {
    List<String> names = options.columns != null ? options.columns : widest;
    int dimension = matches(names, 0, options).isEmpty() ? 0 : 1;
    if (options.columns != null && !matches(names, dimension, options).isEmpty()) {
      return new Failure(
          "--columns has "
              + names.size()
              + " names, but the rows have "
              + widest.size()
              + " fields");
    }
    PointType type = options.type();
    String named = options.column(dimension);
    String missing = named != null ? Failure.quote(named) : type.axisName(dimension);
    String remedy =
        String.format(
            "name the columns with --%s-column and --%s-column",
            type.shortName(0), type.shortName(1));
    List<String> simple = names.stream().map(TableHeader::simplify).toList();
    if (type == PointType.LATLON && simple.containsAll(List.of("x", "y"))) {
      remedy = "pass --planar, or --lat-column=y --lon-column=x if they are degrees";
    } else if (names.stream().anyMatch(name -> Numbers.isDecimal(name))) {
      remedy = "if the file has no header, give one with --columns, such as --columns=name,lat,lon";
    } else if (names.size() < 2) {
      remedy = "is this CSV, TSV or GeoJSON? For an unusual separator, pass --delimiter";
    }
    return new Failure("there is no " + missing + " column among " + list(names) + "; " + remedy);
  }

  private static String list(List<String> names) {
    return names.stream()
            .limit(MAX_NAMES_SHOWN)
            .map(Failure::quote)
            .collect(Collectors.joining(", "))
        + (names.size() > MAX_NAMES_SHOWN ? ", ..." : "");
  }
}
