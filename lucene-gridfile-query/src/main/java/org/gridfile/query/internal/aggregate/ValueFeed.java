// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.aggregate;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.gridfile.query.internal.cache.Budget;
import org.gridfile.query.internal.cost.Demand.Needs;
import org.gridfile.query.internal.table.Batch;
import org.gridfile.query.internal.table.CellTable;
import org.gridfile.query.internal.table.Recorder;

/** Gives the recorders that read doc values their documents, segment by segment and in order. */
final class ValueFeed {
  private final List<LeafReaderContext> leaves;
  private final CellTable table;
  private final boolean singleValued;
  private final PairBuffer pairs;
  private final List<Batch.Consumer> opened = new ArrayList<>();

  /** The segment that the recorders have open, by its doc base, and their last document there. */
  private int docBase = -1;

  private int lastDoc;

  ValueFeed(List<LeafReaderContext> leaves, CellTable table, boolean singleValued, Budget budget) {
    this.leaves = leaves;
    this.table = table;
    this.singleValued = singleValued;
    pairs = new PairBuffer(budget);
  }

  /** Takes documents in any order. They wait until the buffer is full. */
  void add(Batch batch) throws IOException {
    for (int i = 0; i < batch.size; i++) {
      if (!pairs.hasRoom()) {
        flush();
      }
      pairs.add(batch.docBase + batch.docs[i], batch.rows[i]);
    }
  }

  void flush() throws IOException {
    pairs.sort();
    for (int from = 0, to = 0; from < pairs.size; from = to) {
      LeafReaderContext leaf = leafOf(pairs.doc(from));
      int end = leaf.docBase + leaf.reader().maxDoc();
      while (to < pairs.size && pairs.doc(to) < end) {
        to++;
      }
      pairs.passOn(from, to, leaf.docBase, this::addInOrder);
    }
    pairs.size = 0;
  }

  private LeafReaderContext leafOf(int doc) {
    return leaves.get(ReaderUtil.subIndex(doc, leaves));
  }

  /** Takes documents of one segment whose IDs do not descend. */
  void addInOrder(Batch batch) throws IOException {
    if (batch.docBase != docBase || batch.docs[0] < lastDoc) {
      docBase = batch.docBase;
      opened.clear();
      List<Recorder> recorders = table.columns.recorders();
      for (int i = 0; i < recorders.size(); i++) {
        if (recorders.get(i).needs(singleValued) == Needs.VALUES) {
          opened.add(recorders.get(i).open(leafOf(docBase), table, table.columns.start(i)));
        }
      }
    }
    lastDoc = batch.docs[batch.size - 1];
    for (Batch.Consumer recorder : opened) {
      recorder.accept(batch);
    }
  }
}
