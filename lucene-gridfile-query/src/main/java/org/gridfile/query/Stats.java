// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.util.ArrayList;
import java.util.List;
import org.gridfile.query.internal.table.CellTable;
import org.gridfile.query.internal.table.Recorder;
import org.gridfile.query.internal.table.StatsRecorder;

/**
 * The values that a numeric field has in the documents of one tile or zone. A document may have
 * none or several. With no value, the sum is 0 and the minimum and maximum are positive and
 * negative infinity.
 *
 * @param count the number of values
 * @param sum their sum, whose last digits depend on the order of summing
 * @param min the least
 * @param max the greatest
 * @see TileSearch#withStats(String)
 * @see ZoneSearch#withStats(String)
 */
public record Stats(long count, double sum, double min, double max) {
  /** Returns the mean of the values, or NaN if there are none. */
  public double average() {
    return sum / (double) count;
  }

  /** Returns some recorders with another, in the place of any that it repeats. */
  static List<Recorder> with(List<Recorder> recorders, Recorder more) {
    List<Recorder> all = new ArrayList<>(recorders);
    all.removeIf(
        other ->
            other.equals(more)
                || (more instanceof StatsRecorder stats && isOf(other, stats.field())));
    all.add(more);
    return List.copyOf(all);
  }

  private static boolean isOf(Recorder recorder, String field) {
    return recorder instanceof StatsRecorder stats && stats.field().equals(field);
  }

  static Stats of(CellTable table, int row, String field) {
    int column =
        table.columns.find(recorder -> isOf(recorder, field), "withStats(\"" + field + "\")");
    return StatsRecorder.read(table, row, column, Stats::new);
  }
}
