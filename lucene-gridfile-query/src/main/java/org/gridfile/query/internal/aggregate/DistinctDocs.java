// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.aggregate;

import java.io.IOException;
import org.apache.lucene.util.Bits;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.query.internal.cache.Budget;
import org.gridfile.query.internal.segment.DocValuesScan;
import org.gridfile.query.internal.table.Batch;

/**
 * Passes on each document once for each of its cells, where documents have several points. It sorts
 * the pairs of document and row. If those do not fit, it keeps the lower doc IDs and has the points
 * shown again for the rest, so that a lack of memory costs only time.
 */
final class DistinctDocs {
  /** Shows the same points each time. */
  @FunctionalInterface
  interface Pass {
    void run() throws IOException;
  }

  private final PairBuffer pairs;
  private final Batch.Consumer next;
  private final Batch single = Batch.ofDocs(DocValuesScan.BATCH);
  private long[] pending = new long[0];

  private Bits several;
  private boolean isFirstPass;

  // The doc IDs that this pass takes, from the first up to the second.
  private int from;
  private int limit;

  DistinctDocs(Budget budget, Batch.Consumer next) {
    this.next = next;
    pairs = new PairBuffer(budget);
  }

  /**
   * Runs a pass as often as is needed.
   *
   * @param endDoc a doc ID above all that are shown
   * @param several the documents that may have several points, or null if any may
   */
  void run(int docBase, int endDoc, Bits several, Pass pass) throws IOException {
    this.several = several;
    single.docBase = docBase;
    isFirstPass = true;
    long window = endDoc;
    for (from = 0; from < endDoc; from = limit, isFirstPass = false) {
      limit = (int) Math.min(endDoc, from + window);
      pass.run();
      flushSingle();
      pairs.sort();
      // The next window is as wide as what the pairs of this one covered, or wider if they were
      // few.
      boolean wasFull = pairs.size > pairs.capacity() / 4;
      window = wasFull ? limit - (pairs.doc(0) - docBase) : 2L * (limit - from);
      pairs.passOn(0, pairs.size, docBase, next);
      pairs.size = 0;
    }
  }

  boolean isFirstPass() {
    return isFirstPass;
  }

  /**
   * Deselects the points of a bucket that this pass has no use for, and returns how many remain.
   */
  int retainPending(Bucket bucket) throws IOException {
    if (isFirstPass) {
      return bucket.count();
    }
    int[] docs = bucket.docs();
    pending = Bucket.selectAll(pending, bucket.count());
    for (int i = 0; i < bucket.count(); i++) {
      pending[i >>> 6] ^= (docs[i] < from || docs[i] >= limit ? 1L : 0) << i;
    }
    return bucket.retainInOrder(pending);
  }

  void add(Batch batch) throws IOException {
    for (int i = 0; i < batch.size; i++) {
      int doc = batch.docs[i];
      if (several != null && !several.get(doc)) {
        if (isFirstPass && single.add(doc, batch.rows[i])) {
          flushSingle();
        }
      } else if (doc >= from && doc < limit && (pairs.hasRoom() || doc < makeRoom())) {
        pairs.add(single.docBase + doc, batch.rows[i]);
      }
    }
  }

  private void flushSingle() throws IOException {
    next.accept(single);
    single.size = 0;
  }

  /**
   * Frees half of the buffer, if need be by leaving documents to a later pass. Returns the limit.
   */
  private int makeRoom() {
    pairs.sort();
    int half = pairs.capacity() / 2;
    if (pairs.size > half && pairs.doc(half) == pairs.doc(0)) {
      pairs.grow();
    } else if (pairs.size > half) {
      int firstLeft = pairs.doc(half);
      limit = firstLeft - single.docBase;
      for (pairs.size = half; pairs.doc(pairs.size - 1) == firstLeft; ) {
        pairs.size--;
      }
    }
    return limit;
  }
}
