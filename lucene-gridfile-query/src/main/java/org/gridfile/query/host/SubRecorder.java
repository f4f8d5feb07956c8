// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.host;

import java.util.function.IntPredicate;
import org.apache.lucene.index.LeafReaderContext;
import org.gridfile.query.internal.cost.Demand.Needs;
import org.gridfile.query.internal.table.Batch;
import org.gridfile.query.internal.table.CellTable;
import org.gridfile.query.internal.table.Recorder;

/** Shows the host's own sub-aggregations each document, with the row of each of its cells. */
final class SubRecorder implements Recorder {
  // Its column says whether the row's cell is accepted, or has 0 until that is known.
  private static final int ACCEPTED = 1;
  private static final int REJECTED = 2;

  private final IntPredicate isAccepted;

  /** The sub-aggregations in the current segment. */
  CellCollector.SubCollector target;

  SubRecorder(IntPredicate isAccepted) {
    this.isAccepted = isAccepted;
  }

  @Override
  public int width() {
    return 1;
  }

  @Override
  public Needs needs(boolean singleValued) {
    return Needs.VALUES;
  }

  @Override
  public boolean needsOnePass() {
    return true;
  }

  @Override
  public Batch.Consumer open(LeafReaderContext segment, CellTable table, int column) {
    return batch -> {
      for (int i = 0; i < batch.size; i++) {
        int row = batch.rows[i];
        if (table.rows.get(row, column) == 0) {
          table.rows.add(row, column, isAccepted.test(row) ? ACCEPTED : REJECTED);
        }
        if (table.rows.get(row, column) == ACCEPTED) {
          target.collect(batch.docs[i], row);
        }
      }
    };
  }
}
