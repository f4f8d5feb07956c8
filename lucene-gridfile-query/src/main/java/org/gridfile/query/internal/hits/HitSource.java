// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.util.Bits;

/** One query's work on one segment, for one thread. Hits include deleted documents. */
public abstract class HitSource {
  /** The doc IDs that Lucene 10 reads at a time for a sorted search. */
  static final int LUCENE_WINDOW = 4096;

  public final int maxDoc;

  protected HitSource(int maxDoc) {
    this.maxDoc = maxDoc;
  }

  /** Estimates the number of matching documents. */
  public abstract long cost() throws IOException;

  /** Returns the {@link #cost} to a caller that cannot throw. */
  final long uncheckedCost() {
    try {
      return cost();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the matching documents, found as late as the collector's needs make worthwhile. */
  final DocIdSetIterator iterator(ScoreMode scoreMode) throws IOException {
    if (scoreMode.isExhaustive()) {
      return hits().iterator();
    }
    return lazyIterator(scoreMode == ScoreMode.TOP_SCORES ? 0 : LUCENE_WINDOW);
  }

  /** Finds all matching documents. */
  public abstract Hits hits() throws IOException;

  /**
   * Returns the matching documents to a caller that may want only the first few, and may read some
   * doc IDs beyond them.
   */
  public DocIdSetIterator lazyIterator(int readAhead) throws IOException {
    return hits().iterator();
  }

  /**
   * Counts the matching documents that are live, if that is much cheaper than finding them; else
   * returns -1. Null means that all are live.
   */
  public int quickCount(Bits liveDocs) throws IOException {
    return -1;
  }
}
