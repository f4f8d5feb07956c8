// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.table;

import java.io.IOException;
import java.util.Objects;
import java.util.function.LongToDoubleFunction;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.gridfile.query.internal.cost.Demand.Needs;

/**
 * Keeps the count, sum, minimum and maximum of a numeric field's values in a cell's documents.
 *
 * @param decoder turns a doc value into the number that it stands for
 */
public record StatsRecorder(String field, LongToDoubleFunction decoder) implements Recorder {
  // The columns. All but the count hold the bits of a double.
  private static final int COUNT = 0;
  private static final int SUM = 1;
  private static final int MIN = 2;
  private static final int MAX = 3;

  /** What rounding has taken from the sum, as in Kahan's summation. */
  private static final int ERROR = 4;

  /** Makes a result of a row's statistics. */
  @FunctionalInterface
  public interface Result<T> {
    T of(long count, double sum, double min, double max);
  }

  public StatsRecorder {
    Objects.requireNonNull(field, "valueField must not be null");
    Objects.requireNonNull(decoder, "decoder must not be null");
  }

  @Override
  public int width() {
    return 5;
  }

  @Override
  public Needs needs(boolean singleValued) {
    return Needs.VALUES;
  }

  @Override
  public Batch.Consumer open(LeafReaderContext segment, CellTable table, int column)
      throws IOException {
    Rows rows = table.rows;
    SortedNumericDocValues values = DocValues.getSortedNumeric(segment.reader(), field);
    NumericDocValues single = DocValues.unwrapSingleton(values);
    if (single != null) {
      return batch -> {
        for (int i = 0; i < batch.size; i++) {
          if (single.advanceExact(batch.docs[i])) {
            double value = decoder.applyAsDouble(single.longValue());
            add(rows, batch.rows[i], column, 1, value, value, value);
          }
        }
      };
    }
    return batch -> {
      for (int i = 0; i < batch.size; i++) {
        for (int left = values.advanceExact(batch.docs[i]) ? values.docValueCount() : 0;
            left > 0;
            left--) {
          double value = decoder.applyAsDouble(values.nextValue());
          add(rows, batch.rows[i], column, 1, value, value, value);
        }
      }
    };
  }

  @Override
  public void merge(Batch batch, long[][] other, Rows rows, int column) {
    for (int i = 0; i < batch.size; i++) {
      if (other[column + COUNT][i] > 0) {
        add(
            rows,
            batch.rows[i],
            column,
            other[column + COUNT][i],
            number(other[column + SUM][i]),
            number(other[column + MIN][i]),
            number(other[column + MAX][i]));
      }
    }
  }

  private static void add(
      Rows rows, int row, int column, long count, double sum, double min, double max) {
    long[] page = rows.page(row);
    int at = rows.start(row) + column;
    boolean isFirst = page[at + COUNT] == 0;
    page[at + COUNT] += count;
    // Few values are a new extreme, and Math.min is slow since it minds NaN and negative zero.
    if (isFirst || !(min > number(page[at + MIN]) && max < number(page[at + MAX]))) {
      page[at + MIN] = bits(isFirst ? min : Math.min(min, number(page[at + MIN])));
      page[at + MAX] = bits(isFirst ? max : Math.max(max, number(page[at + MAX])));
    }
    double before = number(page[at + SUM]);
    double term = sum + number(page[at + ERROR]);
    double after = before + term;
    page[at + SUM] = bits(after);
    page[at + ERROR] = bits(Double.isFinite(after) ? term - (after - before) : 0);
  }

  /** Returns the statistics of no values. */
  public static <T> T none(Result<T> result) {
    return result.of(0, 0, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
  }

  /** Returns the statistics of a row. */
  public static <T> T read(CellTable table, int row, int column, Result<T> result) {
    Rows rows = table.rows;
    long count = table.count(row) == 0 ? 0 : rows.get(row, column + COUNT);
    return count == 0
        ? none(result)
        : result.of(
            count,
            number(rows.get(row, column + SUM)),
            number(rows.get(row, column + MIN)),
            number(rows.get(row, column + MAX)));
  }

  private static double number(long bits) {
    return Double.longBitsToDouble(bits);
  }

  private static long bits(double number) {
    return Double.doubleToRawLongBits(number);
  }
}
