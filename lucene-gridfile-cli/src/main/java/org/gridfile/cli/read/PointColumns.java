// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.read;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.data.PointType;

/**
 * Where a table has its coordinates: in columns with the axes' names, or else in the one pair whose
 * names differ only by the axis, or else in one column of whole points.
 *
 * @param first the index of the latitude or x
 * @param second the index of the longitude or y, which is the same if one column holds both
 */
record PointColumns(int first, int second) {
  private static final int MAX_NAMES_SHOWN = 12;

  /** More columns with an axis in their name than this are not tried in pairs. */
  private static final int MAX_RIVALS = 32;

  private static final Pattern WHOLE_POINT =
      Pattern.compile(
          "geo|wk[tb]|point|loc|coord|pos|shape|centroid|gps|xy|lat.*l(on|ng)|l(on|ng).*lat");

  boolean isOne() {
    return first == second;
  }

  int get(int dimension) {
    return dimension == 0 ? first : second;
  }

  /** Returns whether a row has something like a point in these columns. */
  boolean holdsPoint(List<String> row) {
    return isOne()
        ? PointCell.looksLikeOne(Sample.cell(row, first))
        : Coordinates.looksLikeOne(Sample.cell(row, first))
            && Coordinates.looksLikeOne(Sample.cell(row, second));
  }

  /** Returns false if the names alone show that {@link #candidates} would find nothing. */
  static boolean mayBeIn(List<String> names, InputOptions options) {
    return !named(names, options).isEmpty()
        || !pairs(names, options).isEmpty()
        || !singles(names, options).isEmpty();
  }

  /**
   * Returns the best kind of candidate columns that the sample has. A column whose name only hints
   * at a point must also hold one in the sample.
   */
  static List<PointColumns> candidates(Sample sample, InputOptions options) {
    List<PointColumns> named = named(sample.names(), options);
    if (!named.isEmpty()) {
      return named;
    }
    List<PointColumns> pairs = withPoints(pairs(sample.names(), options), sample);
    return pairs.isEmpty() ? withPoints(singles(sample.names(), options), sample) : pairs;
  }

  private static List<PointColumns> withPoints(List<PointColumns> choices, Sample sample) {
    return choices.stream()
        .filter(choice -> sample.rows().stream().anyMatch(choice::holdsPoint))
        .toList();
  }

  /**
   * Returns the only candidate, or fails if there are several. The sample must have at least one.
   */
  static PointColumns choose(Sample sample, InputOptions options) {
    List<PointColumns> candidates = candidates(sample, options);
    PointColumns chosen = candidates.get(0);
    if (chosen.isOne() && options.column(0) != null) {
      throw Failure.usage(
          "the column "
              + Failure.quote(sample.names().get(chosen.first))
              + " is named for both coordinates; if it holds whole points, name it with --point-column");
    }
    for (int dimension = 0; dimension < 2; dimension++) {
      int axis = dimension;
      List<String> rivals =
          candidates.stream()
              .map(choice -> choice.get(axis))
              .distinct()
              .map(sample.names()::get)
              .toList();
      if (rivals.size() > 1) {
        PointType type = options.type();
        throw new Failure(
            String.format(
                "the columns %s could each be the %s; %s",
                list(rivals),
                chosen.isOne() ? "point" : type.axisName(axis),
                Set.copyOf(rivals).size() == 1
                    ? "rename all but one"
                    : "choose with --"
                        + (chosen.isOne() ? "point" : type.shortName(axis))
                        + "-column"));
      }
    }
    return chosen;
  }

  /** Returns the choices that have the axes' names, or the names that the user gave. */
  static List<PointColumns> named(List<String> names, InputOptions options) {
    if (options.pointColumn != null) {
      return called(options.pointColumn, names).stream().map(i -> new PointColumns(i, i)).toList();
    }
    List<PointColumns> pairs = combine(matches(names, 0, options), matches(names, 1, options));
    // With one column named, its own partner comes before a plain "lon".
    boolean oneNamed = (options.column(0) == null) != (options.column(1) == null);
    return oneNamed && !pairs(names, options).isEmpty() ? pairs(names, options) : pairs;
  }

  /** Returns the columns that the user named for a dimension, or that have just its name. */
  static List<Integer> matches(List<String> names, int dimension, InputOptions options) {
    return options.column(dimension) != null
        ? called(options.column(dimension), names)
        : where(names, name -> ColumnName.of(name).isJust(options.type(), dimension));
  }

  private static List<PointColumns> pairs(List<String> names, InputOptions options) {
    if (options.pointColumn != null) {
      return List.of();
    }
    return combine(mentions(names, 0, options), mentions(names, 1, options)).stream()
        .filter(pair -> !pair.isOne())
        .filter(
            pair ->
                ColumnName.arePair(
                    ColumnName.of(names.get(pair.first)),
                    ColumnName.of(names.get(pair.second)),
                    options.type()))
        .toList();
  }

  private static List<Integer> mentions(List<String> names, int dimension, InputOptions options) {
    return options.column(dimension) != null
        ? called(options.column(dimension), names)
        : where(names, name -> ColumnName.of(name).beside(options.type(), dimension) != null);
  }

  private static List<PointColumns> singles(List<String> names, InputOptions options) {
    if (options.namesColumns()) {
      return List.of();
    }
    return where(
            names,
            name ->
                WHOLE_POINT.matcher(name.toLowerCase(Locale.ROOT)).find()
                    && PointCell.parse(name) == null)
        .stream()
        .map(i -> new PointColumns(i, i))
        .toList();
  }

  private static List<Integer> called(String wanted, List<String> names) {
    return names.contains(wanted)
        ? where(names, wanted::equals)
        : where(names, name -> name.strip().equalsIgnoreCase(wanted.strip()));
  }

  private static List<Integer> where(List<String> names, Predicate<String> test) {
    return IntStream.range(0, names.size())
        .filter(i -> test.test(names.get(i)))
        .limit(MAX_RIVALS)
        .boxed()
        .toList();
  }

  private static List<PointColumns> combine(List<Integer> firsts, List<Integer> seconds) {
    return firsts.stream().flatMap(a -> seconds.stream().map(b -> new PointColumns(a, b))).toList();
  }

  static String list(List<String> names) {
    return names.stream()
            .limit(MAX_NAMES_SHOWN)
            .map(Failure::quote)
            .collect(Collectors.joining(", "))
        + (names.size() > MAX_NAMES_SHOWN ? ", ..." : "");
  }
}
