// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.util.Bits;

/** Finds one query's hits in one segment, including deleted documents. It is not thread-safe. */
public abstract class HitSource {
  /** The number of doc IDs that Lucene 10 scores at a time in a sorted search. */
  static final int LUCENE_WINDOW = 4096;

  public final int maxDoc;

  protected HitSource(int maxDoc) {
    this.maxDoc = maxDoc;
  }

  /** Estimates the number of matching documents. */
  public abstract long cost() throws IOException;

  /** Returns {@link #cost}, for callers that cannot throw an {@link IOException}. */
  final long uncheckedCost() {
    try {
      return cost();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the matching documents. They are found lazily if the collector may stop early. */
  final DocIdSetIterator iterator(ScoreMode scoreMode) throws IOException {
    if (scoreMode.isExhaustive()) {
      return hits().iterator();
    }
    return lazyIterator(scoreMode == ScoreMode.TOP_SCORES ? 0 : LUCENE_WINDOW);
  }

  /** Finds all matching documents. */
  public abstract Hits hits() throws IOException;

  /**
   * Returns the matching documents, for a caller that may want only the first few.
   *
   * @param readAhead how many doc IDs the caller may read beyond the last hit that it wants
   */
  public DocIdSetIterator lazyIterator(int readAhead) throws IOException {
    return hits().iterator();
  }

  /**
   * Counts the live matches if that is much cheaper than finding them, and otherwise returns -1.
   *
   * @param liveDocs null if all documents are live
   */
  public int quickCount(Bits liveDocs) throws IOException {
    return -1;
  }
}
