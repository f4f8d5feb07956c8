// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.gridfile.query.internal.cache.Budget;

/** The number of documents for each pair of a table's row and a term's ordinal that has any. */
public final class TermCounts implements AutoCloseable {
  /** A term's ordinal, and its documents in one row. */
  public record Term(int ord, int count) {}

  private final CellTable pairs;
  private final Budget budget;

  // Null until the adding has ended. Then the pairs by row, and where each row's begin.
  private int[] byRow;
  private int[] starts;

  TermCounts(Budget budget) {
    this.budget = budget;
    pairs =
        new CellTable(
            new Columns(List.of(), false),
            Long.MAX_VALUE,
            CellTable.Numbering.HASHED,
            Integer.MAX_VALUE,
            budget);
  }

  void add(int row, int ord, int count) {
    pairs.rows.add(pairs.row((long) row << Integer.SIZE | ord), Columns.DOCS, count);
  }

  /** Adds the counts of another table, given the row here for each of its rows. */
  void merge(TermCounts other, IntUnaryOperator ownRow) {
    for (int pair = 0; pair < other.pairs.size(); pair++) {
      add(ownRow.applyAsInt(other.row(pair)), other.ord(pair), other.pairs.count(pair));
    }
  }

  private int row(int pair) {
    return (int) (pairs.cell(pair) >>> Integer.SIZE);
  }

  private int ord(int pair) {
    return (int) pairs.cell(pair);
  }

  /** Returns the ordinals that have a document, in order. */
  int[] ords() {
    BitSet found = new BitSet();
    for (int pair = 0; pair < pairs.size(); pair++) {
      found.set(ord(pair));
    }
    return found.stream().toArray();
  }

  /** Ends the adding, and sorts the pairs by their rows, of which there are so many. */
  void finish(int rows) {
    pairs.finish();
    budget.reserve(Integer.BYTES * (rows + 2L + pairs.size()));
    starts = new int[rows + 2];
    byRow = new int[pairs.size()];
    for (int pair = 0; pair < byRow.length; pair++) {
      starts[row(pair) + 2]++;
    }
    for (int i = 2; i < starts.length; i++) {
      starts[i] += starts[i - 1];
    }
    // Each row's start is kept one place later, and moves on to become the next row's.
    for (int pair = 0; pair < byRow.length; pair++) {
      byRow[starts[row(pair) + 1]++] = pair;
    }
  }

  /** Returns a row's most frequent terms, in order. A lower ordinal wins a tie. */
  public List<Term> top(int row, int limit) {
    if (starts == null || row + 2 >= starts.length) {
      return List.of();
    }
    long[] ranks = new long[starts[row + 1] - starts[row]];
    for (int i = 0; i < ranks.length; i++) {
      int pair = byRow[starts[row] + i];
      ranks[i] = (long) -pairs.count(pair) << Integer.SIZE | ord(pair);
    }
    Arrays.sort(ranks);
    List<Term> top = new ArrayList<>(Math.min(limit, ranks.length));
    for (int i = 0; i < Math.min(limit, ranks.length); i++) {
      top.add(new Term((int) ranks[i], (int) -(ranks[i] >> Integer.SIZE)));
    }
    return top;
  }

  @Override
  public void close() {
    pairs.close();
  }
}
