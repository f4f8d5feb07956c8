// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

import java.io.IOException;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.util.Bits;

/**
 * Hands a collector every hit as a stream. Hits are found only when the stream is read, so a
 * collector that just counts never has a doc set built for it.
 */
final class HitsBulkScorer extends BulkScorer {
  private final HitSource search;
  private final float score;
  private Hits hits;

  HitsBulkScorer(HitSource search, float score) {
    this.search = search;
    this.score = score;
  }

  @Override
  public int score(LeafCollector collector, Bits acceptDocs, int min, int max) throws IOException {
    int end = Math.min(max, search.maxDoc);
    new HitStream(this, acceptDocs, Math.min(min, end), end).feed(collector, score);
    return max < search.maxDoc ? max : DocIdSetIterator.NO_MORE_DOCS;
  }

  Hits hits() throws IOException {
    if (hits == null) {
      hits = search.hits();
    }
    return hits;
  }

  int count(int from, int to, Bits liveDocs) throws IOException {
    boolean wholeSegment = from == 0 && to >= search.maxDoc;
    return wholeSegment && hits == null ? search.count(liveDocs) : hits().count(from, to, liveDocs);
  }

  @Override
  public long cost() {
    return search.uncheckedCost();
  }
}
