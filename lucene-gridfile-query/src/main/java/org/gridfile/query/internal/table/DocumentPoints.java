// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.table;

import java.io.IOException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedNumericDocValues;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.cache.Summary;
import org.gridfile.query.internal.cost.Demand.Needs;

/**
 * Gives a recorder of keys all points of a cell's documents, also those in other cells, as the
 * servers' sub-aggregations see them. After that recorder's columns it counts the points that are
 * not their document's first.
 */
public record DocumentPoints(String field, Recorder keys) implements Recorder {
  @Override
  public int width() {
    return keys.width() + 1;
  }

  @Override
  public Needs needs(boolean singleValued) {
    return singleValued ? Needs.KEYS : Needs.VALUES;
  }

  @Override
  public boolean subtracts() {
    return keys.subtracts();
  }

  @Override
  public void record(Batch batch, Rows rows, int column) throws IOException {
    keys.record(batch, rows, column);
  }

  @Override
  public boolean takesSummary(Box points) {
    return keys.takesSummary(points);
  }

  @Override
  public boolean readsBounds() {
    return keys.readsBounds();
  }

  @Override
  public void record(Summary points, Rows rows, int row, int column) {
    keys.record(points, rows, row, column);
  }

  @Override
  public Batch.Consumer open(LeafReaderContext segment, CellTable table, int column)
      throws IOException {
    Rows rows = table.rows;
    SortedNumericDocValues values = DocValues.getSortedNumeric(segment.reader(), field);
    Batch point = Batch.ofDocs(1);
    point.size = 1;
    point.xs = new long[1];
    point.ys = new long[1];
    return batch -> {
      for (int i = 0; i < batch.size; i++) {
        int count = values.advanceExact(batch.docs[i]) ? values.docValueCount() : 0;
        point.rows[0] = batch.rows[i];
        rows.add(batch.rows[i], column + keys.width(), count - 1);
        for (; count > 0; count--) {
          long value = values.nextValue();
          point.xs[0] = value >> Integer.SIZE;
          point.ys[0] = (int) value;
          keys.record(point, rows, column);
        }
      }
    };
  }

  /** Returns the number of all points of a row's documents. */
  public long points(CellTable table, int row, int column) {
    return table.count(row) + table.rows.get(row, column + keys.width());
  }

  @Override
  public void merge(Batch batch, long[][] other, Rows rows, int column) {
    keys.merge(batch, other, rows, column);
    rows.add(batch, column + keys.width(), other[column + keys.width()]);
  }
}
