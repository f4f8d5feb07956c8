// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.ConstantScoreWeight;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TwoPhaseIterator;

/** Adapts a {@link TwoPhaseIterator} to the scorers of Lucene 9. */
public abstract class TwoPhaseWeight extends ConstantScoreWeight {
  private final ScoreMode scoreMode;

  protected TwoPhaseWeight(Query query, ScoreMode scoreMode, float boost) {
    super(query, boost);
    this.scoreMode = scoreMode;
  }

  /** Returns the matches in a segment, or null if there can be none. */
  protected abstract TwoPhaseIterator iterator(LeafReaderContext context) throws IOException;

  @Override
  public final Scorer scorer(LeafReaderContext context) throws IOException {
    TwoPhaseIterator iterator = iterator(context);
    return iterator == null ? null : new ConstantScoreScorer(this, score(), scoreMode, iterator);
  }
}
