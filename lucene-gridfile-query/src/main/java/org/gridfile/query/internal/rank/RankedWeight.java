// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.rank;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.gridfile.query.internal.cost.RankingCosts;
import org.gridfile.query.internal.hits.WrappingWeight;

/** The weight of a {@link RankedQuery}. It reads the bound only once a search has enough hits. */
final class RankedWeight extends WrappingWeight {
  /** Whether the wrapped scorers may skip by the floor too. */
  final boolean passesFloorOn;

  private final RankedQuery query;
  private final IndexSearcher searcher;
  private final float boost;
  private final Floor floor;
  private final Watcher watcher;
  private Formula formula;
  private List<Weight> textWeights;

  /** The goal may be null. */
  RankedWeight(
      RankedQuery query, Goal goal, IndexSearcher searcher, ScoreMode innerMode, float boost)
      throws IOException {
    super(query, searcher.createWeight(query.in, innerMode, boost));
    this.query = query;
    this.searcher = searcher;
    this.boost = boost;
    passesFloorOn = innerMode == ScoreMode.TOP_SCORES;
    floor = goal == null ? null : new Floor(goal, searcher.getIndexReader(), in, this::formula);
    watcher = goal == null ? null : goal.watcher();
    if (watcher != null) {
      watcher.started();
    }
  }

  private synchronized Formula formula() {
    if (formula == null) {
      formula = new Formula(Bounds.of(query.in, boost, query.host));
    }
    return formula;
  }

  private synchronized List<Weight> textWeights() throws IOException {
    if (textWeights == null) {
      List<Weight> weights = new ArrayList<>();
      for (Bound.Text text : formula().texts) {
        weights.add(text.query().createWeight(searcher, ScoreMode.TOP_SCORES, text.boost()));
      }
      textWeights = weights;
    }
    return textWeights;
  }

  /** Returns null if a segment's hits are too few to sift, or cannot be bounded. */
  Sieve sieve(LeafReaderContext leaf, long hits) throws IOException {
    if (!RankingCosts.isWorthBounding(hits)) {
      return null;
    }
    Formula bound = formula();
    if (watcher != null) {
      watcher.sifting(bound.hasUnknownPart, !bound.distances.isEmpty());
    }
    return bound.canSkip() ? Sieve.of(bound, textWeights(), leaf, hits) : null;
  }

  void reportSkipping() {
    if (watcher != null) {
      watcher.skipped();
    }
  }

  @Override
  protected Scorer wrap(LeafReaderContext leaf, Scorer scorer) {
    return new SkippingScorer(this, leaf, scorer, floor);
  }

  @Override
  protected boolean keepsScores() {
    return passesFloorOn;
  }

  @Override
  public Explanation explain(LeafReaderContext leaf, int doc) throws IOException {
    return in.explain(leaf, doc);
  }
}
