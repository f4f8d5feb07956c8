// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.read;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A table's names and its first rows, from which the rules for reading all of it are chosen. */
record Sample(List<String> names, List<List<String>> rows) {
  static final int MAX_ROWS = 100;

  /** Returns a row's cell without its spaces, or "" if the row is too short. */
  static String cell(List<String> row, int column) {
    return column < row.size() ? row.get(column).strip() : "";
  }

  /** Returns the cells of a column that are not empty. */
  List<String> values(int column) {
    return rows.stream().map(row -> cell(row, column)).filter(cell -> !cell.isEmpty()).toList();
  }

  boolean any(int column, Predicate<String> test) {
    return values(column).stream().anyMatch(test);
  }

  /** Returns whether a column has values, and each passes. */
  boolean all(int column, Predicate<String> test) {
    List<String> values = values(column);
    return !values.isEmpty() && values.stream().allMatch(test);
  }

  IntStream columns() {
    return IntStream.range(0, names.size());
  }
}
