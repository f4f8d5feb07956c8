// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.host;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.function.LongPredicate;
import org.apache.lucene.util.IntroSorter;
import org.gridfile.query.internal.table.CellTable;

/** Puts the rows of a table's fullest cells first, in place. */
final class TopRows extends IntroSorter {
  private final CellTable table;
  private final IntToLongFunction keyOf;
  private final int[] rows;
  private int pivotCount;
  private long pivotKey;

  private TopRows(CellTable table, IntToLongFunction keyOf) {
    this.table = table;
    this.keyOf = keyOf;
    rows = table.filled();
  }

  static int[] of(CellTable table, int limit, IntToLongFunction keyOf, LongPredicate accepted) {
    TopRows top = new TopRows(table, keyOf);
    int size = 0;
    for (int row : top.rows) {
      // The best rows so far are kept at the front, and cut back whenever there are twice enough.
      boolean isCompetitive = size < limit || top.compareToPivot(row) > 0;
      if (isCompetitive && accepted.test(keyOf.applyAsLong(row))) {
        top.rows[size++] = row;
        if (size == limit || size == 2L * limit) {
          top.sort(0, size);
          size = limit;
          top.setPivot(limit - 1);
        }
      }
    }
    top.sort(0, size);
    return Arrays.copyOf(top.rows, Math.min(size, limit));
  }

  private int compareToPivot(int row) {
    int order = Integer.compare(table.count(row), pivotCount);
    return order != 0 ? order : Long.compare(keyOf.applyAsLong(row), pivotKey);
  }

  @Override
  protected void setPivot(int i) {
    pivotCount = table.count(rows[i]);
    pivotKey = keyOf.applyAsLong(rows[i]);
  }

  @Override
  protected int comparePivot(int j) {
    return compareToPivot(rows[j]);
  }

  @Override
  protected void swap(int i, int j) {
    int row = rows[i];
    rows[i] = rows[j];
    rows[j] = row;
  }
}
