// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

import java.io.IOException;
import org.apache.lucene.search.CheckedIntConsumer;
import org.apache.lucene.search.DocIdStream;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.Scorable;
import org.apache.lucene.util.Bits;

/** The live hits in a range of doc IDs, as a stream of Lucene 9. */
final class HitStream extends DocIdStream {
  private final HitsBulkScorer scorer;
  private final Bits liveDocs;
  private final int from;
  private final int to;
  private int current = -1;

  HitStream(HitsBulkScorer scorer, Bits liveDocs, int from, int to) {
    this.scorer = scorer;
    this.liveDocs = liveDocs;
    this.from = from;
    this.to = to;
  }

  void feed(LeafCollector collector, float score) throws IOException {
    collector.setScorer(
        new Scorable() {
          @Override
          public float score() {
            return score;
          }

          @Override
          public int docID() {
            return current;
          }
        });
    collector.collect(this);
  }

  @Override
  public void forEach(CheckedIntConsumer<IOException> consumer) throws IOException {
    scorer
        .hits()
        .forEach(
            from,
            to,
            liveDocs,
            doc -> {
              current = doc;
              consumer.accept(doc);
            });
  }

  @Override
  public int count() throws IOException {
    return scorer.count(from, to, liveDocs);
  }
}
