// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.aggregate;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.gridfile.query.internal.cache.Budget;
import org.gridfile.query.internal.cost.CostModel;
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

  /** Null if a document may be in several cells. */
  private final RowsByDoc byDoc;

  // The segment whose documents wait, how many have come, and whether they go to byDoc.
  private LeafReaderContext waiting;
  private long waitingDocs;
  private boolean places;

  private final List<Batch.Consumer> opened = new ArrayList<>();

  /** The segment that the recorders have open, by its doc base, and their last document there. */
  private int docBase = -1;

  private int lastDoc;

  /** With {@code oneCell}, no document is in two cells. */
  ValueFeed(
      List<LeafReaderContext> leaves,
      CellTable table,
      boolean singleValued,
      boolean oneCell,
      Budget budget) {
    this.leaves = leaves;
    this.table = table;
    this.singleValued = singleValued;
    pairs = new PairBuffer(budget);
    byDoc = oneCell ? new RowsByDoc(budget) : null;
  }

  /** Takes documents in any order. They wait until the buffer is full. */
  void add(Batch batch) throws IOException {
    if (byDoc != null && isPlaced(batch)) {
      byDoc.add(batch);
      return;
    }
    for (int i = 0; i < batch.size; i++) {
      if (!pairs.hasRoom()) {
        flush();
      }
      pairs.add(batch.docBase + batch.docs[i], batch.rows[i]);
    }
  }

  /** Returns whether a batch's segment has turned out to have too many documents to sort. */
  private boolean isPlaced(Batch batch) throws IOException {
    turnTo(batch.docBase);
    waitingDocs += batch.size;
    if (!places && waitingDocs > CostModel.maxSortedDocs(waiting.reader().maxDoc())) {
      waitingDocs = 0;
      tryToPlace(batch.docBase);
    }
    return places;
  }

  private void turnTo(int nextDocBase) throws IOException {
    if (waiting == null || waiting.docBase != nextDocBase) {
      flush();
      waiting = leafOf(nextDocBase);
      waitingDocs = 0;
    }
  }

  /** Returns whether all of a segment's documents will wait for the next flush, however many. */
  boolean tryToPlace(int segmentDocBase) throws IOException {
    turnTo(segmentDocBase);
    places = byDoc != null && byDoc.tryGrow(waiting.reader().maxDoc());
    if (places) {
      pairs.passOn(0, pairs.size, waiting.docBase, byDoc::add);
      pairs.size = 0;
    }
    return places;
  }

  void flush() throws IOException {
    if (places) {
      places = false;
      byDoc.passOn(waiting, this::addInOrder);
    }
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
