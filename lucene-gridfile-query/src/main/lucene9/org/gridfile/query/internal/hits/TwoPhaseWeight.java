// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.ConstantScoreWeight;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;

/** Adapts a {@link TwoPhaseIterator} to the scorers of Lucene 9. */
public abstract class TwoPhaseWeight extends ConstantScoreWeight {
  private final ScoreMode scoreMode;

  protected TwoPhaseWeight(Query query, ScoreMode scoreMode, float boost) {
    super(query, boost);
    this.scoreMode = scoreMode;
  }

  /** Returns the matches in a segment, or null to leave it to the fallback. */
  protected abstract TwoPhaseIterator iterator(LeafReaderContext context) throws IOException;

  /** Returns a weight with the same matches. */
  protected abstract Weight fallback();

  @Override
  public final Scorer scorer(LeafReaderContext context) throws IOException {
    ScorerSupplier supplier = scorerSupplier(context);
    return supplier == null ? null : supplier.get(Long.MAX_VALUE);
  }

  @Override
  public final ScorerSupplier scorerSupplier(LeafReaderContext context) throws IOException {
    TwoPhaseIterator iterator = iterator(context);
    if (iterator == null) {
      return fallback().scorerSupplier(context);
    }
    return new ScorerSupplier() {
      @Override
      public Scorer get(long leadCost) {
        return new ConstantScoreScorer(TwoPhaseWeight.this, score(), scoreMode, iterator);
      }

      @Override
      public long cost() {
        return iterator.approximation().cost();
      }
    };
  }
}
