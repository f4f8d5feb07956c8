// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.aggregate;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.LeafReaderContext;
import org.gridfile.query.internal.cache.Budget;
import org.gridfile.query.internal.segment.DocValuesScan;
import org.gridfile.query.internal.table.Batch;

/**
 * The row of each document of one segment, where none has two. It is an array indexed by doc ID: if
 * many documents have a row, scanning it costs less than sorting them.
 */
final class RowsByDoc {
  private static final int PAGE_BITS = 14;
  private static final int PAGE_SIZE = 1 << PAGE_BITS;

  private final Budget budget;
  private final Batch out = Batch.ofDocs(DocValuesScan.BATCH);

  /** One more than a row, or 0 for none. */
  private int[][] pages = new int[0][];

  RowsByDoc(Budget budget) {
    this.budget = budget;
  }

  /** Makes room for so many documents, and returns whether it could borrow that. */
  boolean tryGrow(int maxDoc) {
    int known = pages.length;
    int needed = (maxDoc + PAGE_SIZE - 1) >>> PAGE_BITS;
    if (needed > known && budget.tryBorrow((long) Integer.BYTES * PAGE_SIZE * (needed - known))) {
      pages = Arrays.copyOf(pages, needed);
      for (int page = known; page < needed; page++) {
        pages[page] = new int[PAGE_SIZE];
      }
    }
    return needed <= pages.length;
  }

  void add(Batch batch) {
    int[] docs = batch.docs;
    int[] rows = batch.rows;
    for (int i = 0, size = batch.size; i < size; i++) {
      pages[docs[i] >>> PAGE_BITS][docs[i] & (PAGE_SIZE - 1)] = rows[i] + 1;
    }
  }

  /** Passes on a segment's documents in order, and forgets them. */
  void passOn(LeafReaderContext leaf, Batch.Consumer consumer) throws IOException {
    out.docBase = leaf.docBase;
    int[] docs = out.docs;
    int[] rows = out.rows;
    for (int from = 0; from < leaf.reader().maxDoc(); from += DocValuesScan.BATCH) {
      int[] page = pages[from >>> PAGE_BITS];
      int start = from & (PAGE_SIZE - 1);
      int size = 0;
      for (int i = 0; i < DocValuesScan.BATCH; i++) {
        int row = page[start + i];
        docs[size] = from + i;
        rows[size] = row - 1;
        size += -row >>> 31;
      }
      if (size > 0) {
        Arrays.fill(page, start, start + DocValuesScan.BATCH, 0);
        out.size = size;
        consumer.accept(out);
      }
    }
  }
}
