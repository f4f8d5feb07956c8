// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.table;

import java.util.function.IntToLongFunction;
import org.apache.lucene.util.NumericUtils;

/**
 * Where a row keeps each statistic of a field's values, or -1 for one that is not wanted and so
 * takes no memory. Columns of zeros stand for no values.
 *
 * @param sum two columns, with the bits of the sum and of what rounding has taken from it
 * @param min a sortable long, which compares without a branch, with bits flipped; so is {@code max}
 */
public record StatsColumns(int count, int sum, int min, int max, int width) {
  public static final StatsColumns ALL = of(true, true, true, true);

  private static final long NO_MIN = sortable(Double.POSITIVE_INFINITY);
  private static final long NO_MAX = sortable(Double.NEGATIVE_INFINITY);

  /** Makes a result of a row's statistics. */
  @FunctionalInterface
  public interface Result<T> {
    T of(long count, double sum, double min, double max);
  }

  public static StatsColumns of(boolean count, boolean sum, boolean min, boolean max) {
    int sumAt = count ? 1 : 0;
    int minAt = sumAt + (sum ? 2 : 0);
    int maxAt = minAt + (min ? 1 : 0);
    return new StatsColumns(
        count ? 0 : -1,
        sum ? sumAt : -1,
        min ? minAt : -1,
        max ? maxAt : -1,
        maxAt + (max ? 1 : 0));
  }

  /** Adds a value to the columns that start at an index of a page. */
  void add(long[] page, int at, double value) {
    long sortable = sortable(value);
    add(page, at, 1, value, sortable, sortable);
  }

  /** Adds the same columns of another row. */
  void merge(long[] page, int at, IntToLongFunction other) {
    add(page, at, countOf(other), sumOf(other), minOf(other), maxOf(other));
  }

  private void add(long[] page, int at, long values, double term, long least, long greatest) {
    if (count >= 0) {
      page[at + count] += values;
    }
    if (min >= 0) {
      page[at + min] = Math.min(least, page[at + min] ^ NO_MIN) ^ NO_MIN;
    }
    if (max >= 0) {
      page[at + max] = Math.max(greatest, page[at + max] ^ NO_MAX) ^ NO_MAX;
    }
    if (sum >= 0) {
      // Knuth's two-sum. Unlike in Kahan's, the next addition need not wait for the error.
      double before = number(page[at + sum]);
      double after = before + term;
      double added = after - before;
      page[at + sum] = bits(after);
      page[at + sum + 1] =
          bits(number(page[at + sum + 1]) + ((before - (after - added)) + (term - added)));
    }
  }

  /** Returns the statistics of no values. */
  public static <T> T none(Result<T> result) {
    return result.of(0, 0, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
  }

  /** Returns the statistics of a row. */
  public <T> T read(CellTable table, int row, int first, Result<T> result) {
    if (table.count(row) == 0) {
      return none(result);
    }
    IntToLongFunction columns = column -> table.rows.get(row, first + column);
    double least = NumericUtils.sortableLongToDouble(minOf(columns));
    double greatest = NumericUtils.sortableLongToDouble(maxOf(columns));
    // A NaN sorts to only one of the two ends.
    if (Double.isNaN(least) || Double.isNaN(greatest)) {
      least = Double.NaN;
      greatest = Double.NaN;
    }
    return result.of(countOf(columns), sumOf(columns), least, greatest);
  }

  private long countOf(IntToLongFunction columns) {
    return count < 0 ? 0 : columns.applyAsLong(count);
  }

  private double sumOf(IntToLongFunction columns) {
    if (sum < 0) {
      return 0;
    }
    double rounded = number(columns.applyAsLong(sum));
    double error = number(columns.applyAsLong(sum + 1));
    return Double.isFinite(error) ? rounded + error : rounded;
  }

  private long minOf(IntToLongFunction columns) {
    return (min < 0 ? 0 : columns.applyAsLong(min)) ^ NO_MIN;
  }

  private long maxOf(IntToLongFunction columns) {
    return (max < 0 ? 0 : columns.applyAsLong(max)) ^ NO_MAX;
  }

  private static long sortable(double number) {
    return NumericUtils.sortableDoubleBits(bits(number));
  }

  private static double number(long bits) {
    return Double.longBitsToDouble(bits);
  }

  private static long bits(double number) {
    return Double.doubleToRawLongBits(number);
  }
}
