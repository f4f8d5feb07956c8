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
public abstract class LineWeight extends ConstantScoreWeight {
  private final ScoreMode scoreMode;

  protected LineWeight(Query query, ScoreMode scoreMode, float boost) {
    super(query, boost);
    this.scoreMode = scoreMode;
  }

  /** Returns the search of a segment, or null if nothing in it can match. */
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
          return new HitsBulkScorer(LineWeight.this, search, score());
        }
        // Equal scores stop a search at once, where Lucene's windows would read on.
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

  /** Returns Lucene's simplest loop. */
  final BulkScorer docByDoc(DocIdSetIterator iterator) {
    return new DefaultBulkScorer(scorer(iterator));
  }

  /** Returns Lucene's best loop for a collector that skips. */
  final BulkScorer skipping(DocIdSetIterator iterator, int maxDoc) throws IOException {
    return new WarmUpBulkScorer(
        ConstantScoreScorerSupplier.fromIterator(iterator, score(), scoreMode, maxDoc)
            .bulkScorer());
  }
}
