// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import org.gridfile.query.internal.cache.Budget;

/**
 * A row for each cell, with its count and the recorders' columns. Few cells each have the row of
 * their own number. Many get rows in the order in which they are met, so that memory follows the
 * filled cells. It is for one thread.
 */
public final class CellTable implements AutoCloseable {
  /** Clearing a larger table would show in a search with few hits. */
  private static final int MAX_DIRECT_LONGS = 1 << 14;

  /** How rows are given to cells. */
  public enum Numbering {
    /** Each cell has the row of its own number. */
    DIRECT,
    /** Cells get rows as they are first met. */
    HASHED;

    /** Returns the faster one that needs little memory. */
    public static Numbering of(long cells, Columns columns) {
      return cells <= 2L * MAX_DIRECT_LONGS / (columns.width() + 1) ? DIRECT : HASHED;
    }
  }

  public final Columns columns;
  public final Rows rows;
  public final long cells;
  public final int maxCells;
  private final Budget budget;
  private final int width;

  /** Null if the numbering is direct. */
  private final RowIndex index;

  private final Batch merged = new Batch();

  /** By the column of their recorder. */
  private final Map<Integer, TermCounts> terms = new HashMap<>();

  private int size;
  private int indexCapacity;

  /** Rows that are filled beyond {@code maxCells} are refused. The table closes the budget. */
  public CellTable(Columns columns, long cells, Numbering numbering, int maxCells, Budget budget) {
    this.columns = columns;
    this.cells = cells;
    this.maxCells = maxCells;
    this.budget = budget;
    width = columns.width();
    boolean direct = numbering == Numbering.DIRECT;
    // A hashed row has its cell's number in one more column.
    rows = new Rows(direct ? width : width + 1);
    index = direct ? null : new RowIndex(rows, width, cells, budget);
  }

  public boolean isDirect() {
    return index == null;
  }

  /** Returns a cell's row, and makes it if need be. */
  public int row(long cell) {
    if (index != null) {
      return hashedRow(cell);
    } else if (size == 0) {
      rows.grow((int) cells, budget);
      size = (int) cells;
    }
    return (int) cell;
  }

  /** Finds the rows of some cells. */
  public void rows(long[] cells, int count, int[] found) {
    if (count == 0) {
      return;
    }
    // The first row allocates the table.
    row(cells[0]);
    if (index != null) {
      index.guess(cells, count, found);
      for (int i = 0; i < count; i++) {
        if (found[i] < 0 || rows.get(found[i], width) != cells[i]) {
          found[i] = hashedRow(cells[i]);
        }
      }
    } else {
      for (int i = 0; i < count; i++) {
        found[i] = (int) cells[i];
      }
    }
  }

  private int hashedRow(long cell) {
    if (size >= indexCapacity) {
      indexCapacity = index.grow(size);
    }
    int row = index.findOrAdd(cell, size);
    if (row == size) {
      checkSize(++size);
      rows.grow(size, budget);
      rows.set(row, width, cell);
    }
    return row;
  }

  private void checkSize(int filled) {
    if (filled > maxCells) {
      throw new IllegalArgumentException(
          "more than "
              + maxCells
              + " cells are not empty; ask for larger cells or a smaller box, or raise maxCells");
    }
  }

  /** Returns the number of rows, some of which may be empty. */
  public int size() {
    return size;
  }

  public long cell(int row) {
    return index == null ? row : rows.get(row, width);
  }

  /** Returns the number of a row's documents. */
  public int count(int row) {
    return row < size ? (int) rows.get(row, Columns.DOCS) : 0;
  }

  /** Returns the count of each cell, if the numbering is direct. */
  public int[] counts() {
    int[] counts = new int[(int) cells];
    Arrays.setAll(counts, this::count);
    return counts;
  }

  /** Returns the number of a row's points. */
  public long points(int row) {
    return count(row) + (columns.repeats() ? rows.get(row, Columns.REPEATS) : 0);
  }

  /** Returns the counts of the {@link TermsRecorder} that has a column. */
  public TermCounts terms(int column) {
    return terms.computeIfAbsent(column, unused -> new TermCounts(budget.another()));
  }

  /** Ends the adding. */
  public void finish() {
    if (index != null) {
      index.clear();
    }
    terms.values().forEach(counts -> counts.finish(size));
  }

  /** Ends the adding, and returns the rows that are not empty; or refuses if they are too many. */
  public int[] filled() {
    finish();
    budget.reserve((long) Integer.BYTES * size);
    int[] found = new int[size];
    int filled = rows.listPositive(size, found);
    checkSize(filled);
    return filled == size ? found : Arrays.copyOf(found, filled);
  }

  /** Copies some rows, as an array for each column. One more array has a key for each cell. */
  public long[][] export(int[] someRows, LongUnaryOperator keyOfCell) {
    long[][] copy = new long[width + 1][someRows.length];
    for (int i = 0; i < someRows.length; i++) {
      for (int column = 0; column < width; column++) {
        copy[column][i] = rows.get(someRows[i], column);
      }
      copy[width][i] = keyOfCell.applyAsLong(cell(someRows[i]));
    }
    return copy;
  }

  /** Adds the rows that a table with the same columns has exported, given the cell of each. */
  public void merge(long[][] exported, long[] theirCells) {
    merged.size = exported[0].length;
    if (merged.size > merged.rows.length) {
      budget.reserve((long) (Integer.BYTES + Long.BYTES) * (merged.size - merged.rows.length));
      merged.rows = new int[merged.size];
    }
    rows(theirCells, merged.size, merged.rows);

    int column = 0;
    for (; column < columns.start(0); column++) {
      rows.add(merged, column, exported[column]);
    }
    for (Recorder recorder : columns.recorders()) {
      recorder.merge(merged, exported, rows, column);
      column += recorder.width();
    }
  }

  /** Adds a table of the same cells, and closes it. */
  public void merge(CellTable other) {
    int[] filled = other.filled();
    for (int from = 0; from < filled.length; from += 1024) {
      int[] some = Arrays.copyOfRange(filled, from, Math.min(filled.length, from + 1024));
      long[][] exported = other.export(some, cell -> cell);
      merge(exported, exported[width]);
    }
    other.terms.forEach(
        (column, counts) -> terms(column).merge(counts, row -> row(other.cell(row))));
    other.close();
  }

  /** Gives back its bytes to the budget. It can still be read. */
  @Override
  public void close() {
    terms.values().forEach(TermCounts::close);
    budget.close();
  }
}
