// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.ConstantScoreWeight;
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
        return new ConstantScoreScorer(score(), scoreMode, search.iterator(scoreMode));
      }

      @Override
      public BulkScorer bulkScorer() throws IOException {
        return scoreMode.isExhaustive() ? new HitsBulkScorer(search, score()) : super.bulkScorer();
      }

      @Override
      public long cost() {
        return search.uncheckedCost();
      }
    };
  }
}
