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
 * Keeps statistics of a numeric field's values in a cell's documents.
 *
 * @param decoder turns a doc value into the number that it stands for
 */
public record StatsRecorder(String field, LongToDoubleFunction decoder, StatsColumns columns)
    implements Recorder {

  /** The values that are read before any is added, so that the reads wait for memory together. */
  private static final int CHUNK = 256;

  public StatsRecorder {
    Objects.requireNonNull(field, "valueField must not be null");
    Objects.requireNonNull(decoder, "decoder must not be null");
  }

  /** Keeps the count, the sum, the minimum and the maximum. */
  public StatsRecorder(String field, LongToDoubleFunction decoder) {
    this(field, decoder, StatsColumns.ALL);
  }

  @Override
  public int width() {
    return columns.width();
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
    columns.add(rows.page(row), rows.start(row) + column, decoder.applyAsDouble(docValue));
  }

  @Override
  public void merge(Batch batch, long[][] other, Rows rows, int column) {
    for (int i = 0; i < batch.size; i++) {
      int theirs = i;
      columns.merge(
          rows.page(batch.rows[i]),
          rows.start(batch.rows[i]) + column,
          at -> other[column + at][theirs]);
    }
  }
}
