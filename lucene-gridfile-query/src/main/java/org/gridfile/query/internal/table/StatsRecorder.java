// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.table;

import java.io.IOException;
import java.util.Objects;
import java.util.function.LongToDoubleFunction;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SortedNumericDocValues;
import org.gridfile.query.internal.cost.Demand.Needs;

/**
 * Keeps the count, sum, minimum and maximum of a numeric field's values in a cell's documents.
 *
 * @param decoder turns a doc value into the number that it stands for
 */
public record StatsRecorder(String field, LongToDoubleFunction decoder) implements Recorder {
  // The columns. All but the count hold the bits of a double.
  public static final int COUNT = 0;
  public static final int SUM = 1;
  public static final int MIN = 2;
  public static final int MAX = 3;

  /** What rounding has taken from the sum, as in Kahan's summation. */
  private static final int ERROR = 4;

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
  public Batch.Consumer open(LeafReader segment, Rows rows, int column) throws IOException {
    SortedNumericDocValues values = DocValues.getSortedNumeric(segment, field);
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
            Double.longBitsToDouble(other[column + SUM][i]),
            Double.longBitsToDouble(other[column + MIN][i]),
            Double.longBitsToDouble(other[column + MAX][i]));
      }
    }
  }

  private static void add(
      Rows rows, int row, int column, long count, double sum, double min, double max) {
    boolean isFirst = rows.get(row, column + COUNT) == 0;
    rows.add(row, column + COUNT, count);
    set(rows, row, column + MIN, isFirst ? min : Math.min(min, get(rows, row, column + MIN)));
    set(rows, row, column + MAX, isFirst ? max : Math.max(max, get(rows, row, column + MAX)));
    double before = get(rows, row, column + SUM);
    double term = sum + get(rows, row, column + ERROR);
    double after = before + term;
    set(rows, row, column + SUM, after);
    set(rows, row, column + ERROR, Double.isFinite(after) ? term - (after - before) : 0);
  }

  /** Reads a column that holds a double. */
  public static double get(Rows rows, int row, int column) {
    return Double.longBitsToDouble(rows.get(row, column));
  }

  private static void set(Rows rows, int row, int column, double value) {
    rows.set(row, column, Double.doubleToRawLongBits(value));
  }
}
