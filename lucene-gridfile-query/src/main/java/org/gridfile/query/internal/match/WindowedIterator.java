// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;

/**
 * Finds hits in growing windows of doc IDs, so that a search for the top few can stop early. A
 * small window is cheap because the directory has each bucket's first doc ID, and a bucket's IDs
 * ascend.
 */
final class WindowedIterator extends DocIdSetIterator {
  /** A little more than the thousand hits that Lucene counts before it stops. */
  private static final int FIRST_WINDOW_HITS = 1150;

  private static final int GROWTH = 8;

  /** With fewer hits, finding them all at once is cheaper. */
  static final int MIN_COST = GROWTH * FIRST_WINDOW_HITS;

  private final SegmentSearch search;
  private final long cost;
  private DocIdSetIterator window = DocIdSetIterator.empty();
  private int windowEnd;
  private long nextWidth;
  private int doc = -1;

  WindowedIterator(SegmentSearch search, int firstDoc, long cost) {
    this.search = search;
    this.cost = cost;
    windowEnd = firstDoc;
    nextWidth = 1 + (long) FIRST_WINDOW_HITS * (search.maxDoc - firstDoc) / cost;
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
    doc = target < windowEnd ? window.advance(target) : NO_MORE_DOCS;
    while (doc == NO_MORE_DOCS && Math.max(target, windowEnd) < search.maxDoc) {
      target = Math.max(target, windowEnd);
      // Each window starts from the first doc again, which the growth makes a small part of it.
      long end = target + nextWidth;
      nextWidth *= GROWTH;
      boolean last = nextWidth > search.maxDoc;
      windowEnd = last ? search.maxDoc : (int) Math.min(end, search.maxDoc);
      window = (last ? search.hits() : search.hitsBelow(windowEnd)).iterator();
      doc = window.advance(target);
    }
    return doc;
  }

  @Override
  public long cost() {
    return cost;
  }
}
