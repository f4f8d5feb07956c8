// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.table;

import java.io.IOException;
import org.gridfile.query.internal.cost.Demand.Needs;

/**
 * Keeps nothing, but hands each pair of a row and a document to a consumer, one thread at a time.
 */
public final class PairRecorder implements Recorder {
  /** Receives a row, and a doc ID in the searcher's reader. */
  @FunctionalInterface
  public interface Consumer {
    void accept(int row, int doc) throws IOException;
  }

  private final Consumer consumer;

  /** Whether the consumer has thrown. Other threads take a moment to notice and stop. */
  private boolean failed;

  public PairRecorder(Consumer consumer) {
    this.consumer = consumer;
  }

  @Override
  public int width() {
    return 0;
  }

  @Override
  public Needs needs(boolean singleValued) {
    return Needs.DOC_IDS;
  }

  @Override
  public synchronized void record(Batch batch, Rows rows, int column) throws IOException {
    if (!failed) {
      failed = true;
      for (int i = 0; i < batch.size; i++) {
        consumer.accept(batch.rows[i], batch.docBase + batch.docs[i]);
      }
      failed = false;
    }
  }
}
