// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.search.CheckedIntConsumer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.DocIdStream;
import org.apache.lucene.search.Scorable;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;

/** The live hits in a range of doc IDs, as a {@link DocIdStream} of Lucene 10. */
final class HitStream extends DocIdStream {
  private final HitsBulkScorer scorer;
  private Bits liveDocs;
  private int from;
  private int to;
  private DocIdSetIterator iterator;

  final Scorable scorable;

  HitStream(HitsBulkScorer scorer, float score) {
    this.scorer = scorer;
    scorable =
        new Scorable() {
          @Override
          public float score() {
            return score;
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
  public void forEach(int upTo, CheckedIntConsumer<IOException> consumer) throws IOException {
    int start = consumeUpTo(upTo);
    if (start < from) {
      scorer.hits().forEach(start, from, liveDocs, consumer);
    }
  }

  @Override
  public int count(int upTo) throws IOException {
    int start = consumeUpTo(upTo);
    return scorer.count(start, from, liveDocs);
  }

  /** Advances the stream to {@code upTo}, and returns its previous position. */
  private int consumeUpTo(int upTo) {
    int start = from;
    from = Math.max(from, Math.min(upTo, to));
    return start;
  }

  @SuppressWarnings("MissingOverride") // Lucene 10.3 has no such method to override
  public int intoArray(int upTo, int[] array) {
    try {
      if (iterator == null) {
        iterator = scorer.hits().iterator();
      }
      int end = Math.min(upTo, to);
      FixedBitSet bits = BitSetIterator.getFixedBitSetOrNull(iterator);
      if (NewerLucene.PRESENT && bits != null && liveDocs == null && from < end) {
        int count = NewerLucene.intoArray(bits, from, end, array);
        consumeUpTo(count == array.length ? array[count - 1] + 1 : end);
        return count;
      }
      int doc = iterator.docID() < from ? iterator.advance(from) : iterator.docID();
      int count = 0;
      for (; doc < end && count < array.length; doc = iterator.nextDoc()) {
        if (liveDocs == null || liveDocs.get(doc)) {
          array[count++] = doc;
        }
      }
      consumeUpTo(Math.min(doc, end));
      return count;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public boolean mayHaveRemaining() {
    return from < to;
  }
}
