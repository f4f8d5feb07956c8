// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

import java.io.IOException;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.util.Bits;

/**
 * Passes hits to a collector as a {@code DocIdStream}. They are found only when the stream is read,
 * so no doc set is built for a collector that only counts.
 *
 * <p>Boolean scorers may call this for ranges as short as one document. Such ranges, and collectors
 * with a competitive iterator, are left to Lucene's own bulk scorers.
 */
final class HitsBulkScorer extends BulkScorer {
  /** With fewer hits in a range, a stream costs more than it saves. */
  private static final int MIN_STREAM_HITS = 16;

  private final HitSourceWeight weight;
  private final HitSource source;
  private final HitStream stream;
  private Hits hits;
  private DocIdSetIterator iterator;
  private long minStreamWidth;
  private BulkScorer docByDoc;
  private BulkScorer skipping;

  HitsBulkScorer(HitSourceWeight weight, HitSource source, float score) {
    this.weight = weight;
    this.source = source;
    stream = new HitStream(this, score);
  }

  @Override
  public int score(LeafCollector collector, Bits acceptDocs, int min, int max) throws IOException {
    if (min >= source.maxDoc) {
      return DocIdSetIterator.NO_MORE_DOCS;
    }
    int end = Math.min(max, source.maxDoc);
    if (min > 0 || end < source.maxDoc) {
      start();
      if (end - min < minStreamWidth) {
        return docByDoc.score(collector, acceptDocs, min, max);
      }
    }
    collector.setScorer(stream.scorable);
    if (collector.competitiveIterator() != null) {
      if (skipping == null) {
        start();
        skipping = weight.skipping(iterator, source.maxDoc);
      }
      return skipping.score(collector, acceptDocs, min, max);
    }
    collector.collect(stream.over(min, end, acceptDocs));
    if (end == source.maxDoc) {
      return DocIdSetIterator.NO_MORE_DOCS;
    }
    return iterator.docID() < max ? iterator.advance(max) : iterator.docID();
  }

  private void start() throws IOException {
    if (iterator == null) {
      iterator = hits().iterator();
      docByDoc = weight.docByDoc(iterator);
      minStreamWidth = 1 + (long) MIN_STREAM_HITS * source.maxDoc / (1 + iterator.cost());
    }
  }

  Hits hits() throws IOException {
    if (hits == null) {
      hits = source.hits();
    }
    return hits;
  }

  int count(int from, int to, Bits liveDocs) throws IOException {
    boolean whole = from == 0 && to == source.maxDoc && hits == null;
    int count = whole ? source.quickCount(liveDocs) : from == to ? 0 : -1;
    return count >= 0 ? count : hits().count(from, to, liveDocs);
  }

  @Override
  public long cost() {
    return source.uncheckedCost();
  }
}
