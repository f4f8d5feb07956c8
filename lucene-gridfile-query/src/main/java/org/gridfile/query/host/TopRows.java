// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.host;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.function.LongPredicate;
import org.apache.lucene.util.IntroSorter;

/** Puts the rows with the highest scores first, in place. A higher key wins a tie. */
final class TopRows extends IntroSorter {
  private final IntToLongFunction scoreOf;
  private final IntToLongFunction keyOf;
  private final int[] rows;
  private long pivotScore;
  private long pivotKey;

  private TopRows(int[] rows, IntToLongFunction scoreOf, IntToLongFunction keyOf) {
    this.rows = rows;
    this.scoreOf = scoreOf;
    this.keyOf = keyOf;
  }

  /** Returns the best of those whose keys pass a test. Unless asked to, it sorts only to choose. */
  static int[] of(
      int[] rows,
      int limit,
      IntToLongFunction scoreOf,
      IntToLongFunction keyOf,
      LongPredicate accepted,
      boolean inOrder) {
    TopRows top = new TopRows(rows, scoreOf, keyOf);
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
    if (inOrder || size > limit) {
      top.sort(0, size);
    }
    return Arrays.copyOf(top.rows, Math.min(size, limit));
  }

  private int compareToPivot(int row) {
    int order = Long.compare(scoreOf.applyAsLong(row), pivotScore);
    return order != 0 ? order : Long.compare(keyOf.applyAsLong(row), pivotKey);
  }

  @Override
  protected void setPivot(int i) {
    pivotScore = scoreOf.applyAsLong(rows[i]);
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
