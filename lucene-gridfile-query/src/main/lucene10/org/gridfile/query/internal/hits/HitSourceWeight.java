// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.ConstantScoreScorerSupplier;
import org.apache.lucene.search.ConstantScoreWeight;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;

/** Adapts a {@link HitSource} to the scorers of Lucene 10. */
public abstract class HitSourceWeight extends ConstantScoreWeight {
  private final ScoreMode scoreMode;

  protected HitSourceWeight(Query query, ScoreMode scoreMode, float boost) {
    super(query, boost);
    this.scoreMode = scoreMode;
  }

  /** Returns the source of a segment's hits, or null if it has none. */
  protected abstract HitSource search(LeafReaderContext context) throws IOException;

  @Override
  public final ScorerSupplier scorerSupplier(LeafReaderContext context) throws IOException {
    HitSource search = search(context);
    if (search == null) {
      return null;
    }
    return new ScorerSupplier() {
      @Override
      public Scorer get(long leadCost) throws IOException {
        return scorer(search.iterator(scoreMode));
      }

      @Override
      public BulkScorer bulkScorer() throws IOException {
        if (scoreMode.isExhaustive() && !(search instanceof AllDocs)) {
          return new HitsBulkScorer(HitSourceWeight.this, search, score());
        }
        // With a constant score, a top-hits search can stop at the threshold. Lucene's windowed
        // scorer would read beyond it.
        DocIdSetIterator iterator = search.iterator(scoreMode);
        return scoreMode == ScoreMode.TOP_SCORES
            ? docByDoc(iterator)
            : skipping(iterator, search.maxDoc);
      }

      @Override
      public long cost() {
        return search.uncheckedCost();
      }
    };
  }

  private Scorer scorer(DocIdSetIterator iterator) {
    return new ConstantScoreScorer(score(), scoreMode, iterator);
  }

  /** Returns a bulk scorer that collects one document at a time. */
  final BulkScorer docByDoc(DocIdSetIterator iterator) {
    return new DefaultBulkScorer(scorer(iterator));
  }

  /** Returns the best bulk scorer for a collector with a competitive iterator. */
  final BulkScorer skipping(DocIdSetIterator iterator, int maxDoc) throws IOException {
    return new WarmUpBulkScorer(
        ConstantScoreScorerSupplier.fromIterator(iterator, score(), scoreMode, maxDoc)
            .bulkScorer());
  }
}
