// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.table;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.cache.Summary;
import org.gridfile.query.internal.cost.Demand.Needs;

/**
 * Says what is kept for each cell, beside its count. A recorder has no state: it keeps all in a few
 * columns of the table's rows, from {@code column} on, where zeros mean that nothing was recorded.
 * Equal recorders share what is cached.
 *
 * <p>A recorder that needs keys gets every point. One that needs doc IDs or values gets each
 * document once for each of its cells.
 */
public interface Recorder {
  /** Returns the number of its columns. */
  int width();

  /**
   * Returns what it must be given in a segment, whose documents may each have at most one point.
   */
  Needs needs(boolean singleValued);

  /** Records a batch. This is for a recorder that needs keys or doc IDs. */
  default void record(Batch batch, Rows rows, int column) throws IOException {
    throw new UnsupportedOperationException();
  }

  /** Returns whether it can take the points within a box as a summary, if it needs keys. */
  default boolean takesSummary(Box points) {
    return true;
  }

  /** Returns whether it reads a summary's bounds, and not just its count and sums. */
  default boolean readsBounds() {
    return true;
  }

  /** Records the points of a summary. This is for a recorder that needs keys. */
  default void record(Summary points, Rows rows, int row, int column) {
    throw new UnsupportedOperationException();
  }

  /**
   * Starts on a segment's documents, whose IDs will not descend. This is for a recorder that needs
   * values.
   */
  default Batch.Consumer open(LeafReaderContext segment, CellTable table, int column)
      throws IOException {
    throw new UnsupportedOperationException();
  }

  /**
   * Returns whether it cannot go back: a segment's documents must come in order from the first to
   * the last, and before the next segment is started.
   */
  default boolean needsOnePass() {
    return false;
  }

  /** Returns whether it heeds the {@linkplain Batch#sign sign} of a batch. */
  default boolean subtracts() {
    return false;
  }

  /** Adds what another table has for the cells of a batch. It comes as an array for each column. */
  default void merge(Batch batch, long[][] other, Rows rows, int column) {
    for (int i = column; i < column + width(); i++) {
      rows.add(batch, i, other[i]);
    }
  }
}
