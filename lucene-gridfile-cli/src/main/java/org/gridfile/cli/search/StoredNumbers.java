// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.search;

import java.io.IOException;
import java.util.Locale;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.data.Numbers;
import org.gridfile.cli.data.Row.Cell;

/**
 * A segment that shows the numbers in its stored columns as doc values. The command stores no real
 * ones, so this serves indexes of every release.
 */
final class StoredNumbers extends FilterLeafReader {
  private static final String PREFIX = "numbers of ";

  private final LeafReaderContext leaf;
  private final StoredRows rows;

  StoredNumbers(LeafReaderContext leaf, StoredRows rows) {
    super(leaf.reader());
    this.leaf = leaf;
    this.rows = rows;
  }

  /** Returns the field that has the bits of a column's numbers, as doubles. */
  static String fieldOf(String column) {
    return PREFIX + column;
  }

  @Override
  public SortedNumericDocValues getSortedNumericDocValues(String field) throws IOException {
    return field.startsWith(PREFIX)
        ? DocValues.singleton(new Column(field.substring(PREFIX.length())))
        : in.getSortedNumericDocValues(field);
  }

  @Override
  public CacheHelper getCoreCacheHelper() {
    return in.getCoreCacheHelper();
  }

  @Override
  public CacheHelper getReaderCacheHelper() {
    return in.getReaderCacheHelper();
  }

  /** An empty cell has no value. */
  private final class Column extends NumericDocValues {
    private final String name;
    private int doc = -1;
    private double value;

    Column(String name) {
      this.name = name;
    }

    @Override
    public boolean advanceExact(int target) throws IOException {
      doc = target;
      Cell cell = rows.cells(leaf, doc).get(name);
      String text = cell == null ? "" : cell.text().strip();
      if (text.isEmpty() || (cell.isJson() && text.equals("null"))) {
        return false;
      }
      value = Numbers.isDecimal(text) ? Double.parseDouble(text) : Double.NaN;
      if (!Double.isFinite(value)) {
        throw new Failure(
            String.format(
                Locale.ROOT,
                "row %d of the index has %s in the column %s, which is %s",
                leaf.docBase + doc + 1L,
                Failure.quote(text),
                Failure.quote(name),
                Double.isNaN(value) ? "not a number" : "too large"));
      }
      return true;
    }

    @Override
    public long longValue() {
      return Double.doubleToRawLongBits(value);
    }

    @Override
    public int docID() {
      return doc;
    }

    @Override
    public int nextDoc() throws IOException {
      return advance(doc + 1);
    }

    @Override
    public int advance(int target) throws IOException {
      for (int next = target; next < maxDoc(); next++) {
        if (advanceExact(next)) {
          return doc;
        }
      }
      doc = NO_MORE_DOCS;
      return doc;
    }

    @Override
    public long cost() {
      return maxDoc();
    }
  }
}
