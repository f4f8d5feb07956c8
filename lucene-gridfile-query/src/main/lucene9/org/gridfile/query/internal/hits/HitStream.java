// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

import java.io.IOException;
import org.apache.lucene.search.CheckedIntConsumer;
import org.apache.lucene.search.DocIdStream;
import org.apache.lucene.search.Scorable;
import org.apache.lucene.util.Bits;

/** The live hits in a range of doc IDs, as a {@link DocIdStream} of Lucene 9. */
final class HitStream extends DocIdStream {
  private final HitsBulkScorer scorer;
  private Bits liveDocs;
  private int from;
  private int to;
  private int current = -1;

  final Scorable scorable;

  HitStream(HitsBulkScorer scorer, float score) {
    this.scorer = scorer;
    scorable =
        new Scorable() {
          @Override
          public float score() {
            return score;
          }

          @Override
          public int docID() {
            return current;
          }
        };
  }

  HitStream over(int from, int to, Bits liveDocs) {
    this.from = from;
    this.to = to;
    this.liveDocs = liveDocs;
    return this;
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
