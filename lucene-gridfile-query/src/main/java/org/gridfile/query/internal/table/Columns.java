// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.table;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.PointValues;
import org.gridfile.query.internal.cost.Demand.Needs;

/**
 * What a table keeps for each cell, and in which columns of its row. The first is always the number
 * of documents.
 *
 * @param repeats whether a document may have several points. The second column then counts the
 *     points that are not their document's first in the cell.
 */
public record Columns(List<Recorder> recorders, boolean repeats) {
  public static final int DOCS = 0;
  public static final int REPEATS = 1;

  /** Returns the columns for a field in all of a reader's segments. */
  public static Columns of(IndexReader reader, String field, List<Recorder> recorders)
      throws IOException {
    return new Columns(
        recorders, PointValues.size(reader, field) > PointValues.getDocCount(reader, field));
  }

  /**
   * Returns the first column of the recorder with an index; or after the last, the width of a row.
   */
  public int start(int index) {
    int column = repeats ? 2 : 1;
    for (int i = 0; i < index; i++) {
      column += recorders.get(i).width();
    }
    return column;
  }

  /**
   * Returns the first column of a recorder, or names the option that the search should have had.
   */
  public int find(Predicate<Recorder> wanted, String option) {
    for (int i = 0; i < recorders.size(); i++) {
      if (wanted.test(recorders.get(i))) {
        return start(i);
      }
    }
    throw new IllegalStateException("the search did not ask for this; call " + option);
  }

  public int width() {
    return start(recorders.size());
  }

  /** Returns the most that any recorder needs. */
  public Needs needs(boolean singleValued) {
    Needs most = Needs.COUNT;
    for (Recorder recorder : recorders) {
      Needs needs = recorder.needs(singleValued);
      most = needs.compareTo(most) > 0 ? needs : most;
    }
    return most;
  }

  public boolean needsOnePass() {
    return recorders.stream().anyMatch(Recorder::needsOnePass);
  }

  public boolean subtracts() {
    return recorders.stream().allMatch(Recorder::subtracts);
  }
}
