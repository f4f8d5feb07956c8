// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.read;

import java.util.regex.Pattern;
import org.gridfile.cli.data.Row;

/** Detects a spreadsheet's row of totals, whose sums could be mistaken for a point. */
final class Totals {
  private static final Pattern LABEL =
      Pattern.compile("(?i)\\h*(grand |sub)?(totals?|totale|sum|summe|somme|suma|gesamt)\\W*");
  private static final double ROUNDING = 0.01;

  private long rows;
  private double first;
  private double second;

  /**
   * Rejects a row that is the sum of those before it, and otherwise adds it to the sums. A label
   * such as "Total" is not enough, since it could be a place's name.
   */
  void check(long line, Row row) {
    boolean sumsUp =
        rows > 1
            && Math.abs(row.first() - first) < ROUNDING
            && Math.abs(row.second() - second) < ROUNDING;
    if (sumsUp
        && row.cells().values().stream().anyMatch(cell -> LABEL.matcher(cell.text()).matches())) {
      throw new BadRow(line, "this is the total of the rows above, and not a point");
    }
    rows++;
    first += row.first();
    second += row.second();
  }
}
