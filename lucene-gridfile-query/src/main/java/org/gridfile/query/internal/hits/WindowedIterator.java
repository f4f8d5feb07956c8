// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.FixedBitSet;

/**
 * Finds the hits among the lowest doc IDs first, so that a search for the top few can stop early.
 * That is cheap because the directory stores each bucket's first doc ID, and the IDs in a bucket
 * ascend. If the caller reads on, the window of doc IDs grows.
 */
public final class WindowedIterator extends BulkIterator {
  /** Finds the hits below a limit, which rises from call to call. */
  @FunctionalInterface
  public interface Source {
    Hits hitsBelow(int limit) throws IOException;
  }

  /** IndexSearcher's default threshold: it counts this many hits before it may stop. */
  private static final int COUNTED_HITS = 1000;

  private static final int FIRST_WINDOW_HITS = COUNTED_HITS + 150;

  private static final int GROWTH = 8;

  /** With fewer hits, finding them all at once is cheaper. */
  public static final int MIN_COST = GROWTH * FIRST_WINDOW_HITS;

  private final Source source;
  private final int firstDoc;
  private final int maxDoc;
  private final long cost;
  private DocIdSetIterator window = DocIdSetIterator.empty();
  private int windowEnd;
  private long nextWidth;
  private int doc = -1;

  /** {@code readAhead} is how many doc IDs its caller may read beyond the hits that it wants. */
  public WindowedIterator(Source source, int firstDoc, int maxDoc, long cost, int readAhead) {
    this.source = source;
    this.firstDoc = firstDoc;
    this.maxDoc = maxDoc;
    this.cost = cost;
    windowEnd = firstDoc;
    nextWidth = 1 + readAhead + (long) FIRST_WINDOW_HITS * (maxDoc - firstDoc) / cost;
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public int nextDoc() throws IOException {
    int target = doc + 1;
    doc = window.nextDoc();
    return doc == NO_MORE_DOCS ? advanceWindow(target) : doc;
  }

  @Override
  public int advance(int target) throws IOException {
    doc = target < windowEnd ? window.advance(target) : NO_MORE_DOCS;
    return doc == NO_MORE_DOCS ? advanceWindow(target) : doc;
  }

  private int advanceWindow(int target) throws IOException {
    while (doc == NO_MORE_DOCS && Math.max(target, windowEnd) < maxDoc) {
      target = Math.max(target, windowEnd);
      long end = target + nextWidth;
      nextWidth *= GROWTH;
      // Each window repeats the work of those before it, so take the whole segment unless this one
      // is a small part of it. Likewise if the caller wants more than the threshold: it is probably
      // sorting, and will read all hits.
      boolean last = (end - firstDoc) * GROWTH > maxDoc - firstDoc || window.cost() > COUNTED_HITS;
      windowEnd = last ? maxDoc : (int) end;
      window = source.hitsBelow(windowEnd).iterator();
      doc = window.advance(target);
    }
    return doc;
  }

  @Override
  public void intoBitSet(int upTo, FixedBitSet bitSet, int offset) throws IOException {
    while (doc < upTo) {
      intoBitSet(window, upTo, bitSet, offset);
      doc = window.docID();
      advanceWindow(windowEnd);
    }
  }

  @Override
  public int docIDRunEnd() throws IOException {
    return docIDRunEnd(window);
  }

  @Override
  public long cost() {
    return cost;
  }
}
