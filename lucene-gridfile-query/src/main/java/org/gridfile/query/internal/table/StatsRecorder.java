// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.table;

import java.io.IOException;
import java.util.Objects;
import java.util.function.LongToDoubleFunction;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.util.NumericUtils;
import org.gridfile.query.internal.cost.Demand.Needs;

/**
 * Keeps the count, sum, minimum and maximum of a numeric field's values in a cell's documents.
 *
 * @param decoder turns a doc value into the number that it stands for
 */
public record StatsRecorder(String field, LongToDoubleFunction decoder) implements Recorder {
  private static final int COUNT = 0;

  // The bits of two doubles: the sum, and what rounding has taken from it.
  private static final int SUM = 1;
  private static final int ERROR = 2;

  // Sortable longs, which compare without a branch, with bits flipped so that zero is no value.
  private static final int MIN = 3;
  private static final int MAX = 4;

  /** The values that are read before any is added, so that the reads wait for memory together. */
  private static final int CHUNK = 256;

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
    SortedNumericDocValues values = DocValues.getSortedNumeric(segment.reader(), field);
    NumericDocValues single = DocValues.unwrapSingleton(values);
    if (single == null) {
      return batch -> {
        for (int i = 0; i < batch.size; i++) {
          for (int left = values.advanceExact(batch.docs[i]) ? values.docValueCount() : 0;
              left > 0;
              left--) {
            add(table.rows, batch.rows[i], column, values.nextValue());
          }
        }
      };
    }
    long[] read = new long[CHUNK];
    int[] owners = new int[CHUNK];
    return batch -> {
      for (int from = 0; from < batch.size; from += CHUNK) {
        int count = 0;
        for (int i = from, end = Math.min(batch.size, from + CHUNK); i < end; i++) {
          if (single.advanceExact(batch.docs[i])) {
            read[count] = single.longValue();
            owners[count++] = batch.rows[i];
          }
        }
        for (int i = 0; i < count; i++) {
          add(table.rows, owners[i], column, read[i]);
        }
      }
    };
  }

  private void add(Rows rows, int row, int column, long docValue) {
    double value = decoder.applyAsDouble(docValue);
    long sortable = NumericUtils.sortableDoubleBits(bits(value));
    add(rows.page(row), rows.start(row) + column, 1, value, sortable, sortable);
  }

  @Override
  public void merge(Batch batch, long[][] other, Rows rows, int column) {
    for (int i = 0; i < batch.size; i++) {
      add(
          rows.page(batch.rows[i]),
          rows.start(batch.rows[i]) + column,
          other[column + COUNT][i],
          sum(other[column + SUM][i], other[column + ERROR][i]),
          other[column + MIN][i] ^ Long.MAX_VALUE,
          other[column + MAX][i] ^ Long.MIN_VALUE);
    }
  }

  private static void add(long[] page, int at, long count, double term, long min, long max) {
    page[at + COUNT] += count;
    page[at + MIN] = Math.min(min, page[at + MIN] ^ Long.MAX_VALUE) ^ Long.MAX_VALUE;
    page[at + MAX] = Math.max(max, page[at + MAX] ^ Long.MIN_VALUE) ^ Long.MIN_VALUE;
    // Knuth's two-sum. Unlike in Kahan's, the next addition need not wait for the error.
    double before = number(page[at + SUM]);
    double after = before + term;
    double added = after - before;
    page[at + SUM] = bits(after);
    page[at + ERROR] =
        bits(number(page[at + ERROR]) + ((before - (after - added)) + (term - added)));
  }

  private static double sum(long rounded, long error) {
    return Double.isFinite(number(error)) ? number(rounded) + number(error) : number(rounded);
  }

  /** Returns the statistics of no values. */
  public static <T> T none(Result<T> result) {
    return result.of(0, 0, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
  }

  /** Returns the statistics of a row. */
  public static <T> T read(CellTable table, int row, int column, Result<T> result) {
    Rows rows = table.rows;
    long count = table.count(row) == 0 ? 0 : rows.get(row, column + COUNT);
    if (count == 0) {
      return none(result);
    }
    double min = NumericUtils.sortableLongToDouble(rows.get(row, column + MIN) ^ Long.MAX_VALUE);
    double max = NumericUtils.sortableLongToDouble(rows.get(row, column + MAX) ^ Long.MIN_VALUE);
    // A NaN sorts to one end, and these pass it on to the other.
    return result.of(
        count,
        sum(rows.get(row, column + SUM), rows.get(row, column + ERROR)),
        Math.min(min, max),
        Math.max(min, max));
  }

  private static double number(long bits) {
    return Double.longBitsToDouble(bits);
  }

  private static long bits(double number) {
    return Double.doubleToRawLongBits(number);
  }
}
