// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.util.Bits;

/** One query's work on one segment, for one thread. Hits include deleted documents. */
public abstract class HitSource {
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
    return scoreMode.isExhaustive() ? hits().iterator() : lazyIterator();
  }

  /** Finds all matching documents. */
  public abstract Hits hits() throws IOException;

  /** Returns the matching documents to a caller that may want only the first few. */
  public DocIdSetIterator lazyIterator() throws IOException {
    return hits().iterator();
  }

  /** Counts the matching documents if that is much cheaper than finding them; else returns -1. */
  public int quickCount() throws IOException {
    return -1;
  }

  /** Counts the matching documents that are live; null means that all are. */
  public int count(Bits liveDocs) throws IOException {
    return hits().count(0, maxDoc, liveDocs);
  }
}
