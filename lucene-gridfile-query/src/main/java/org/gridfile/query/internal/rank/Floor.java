// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.rank;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;
import org.gridfile.query.internal.cache.Budget;
import org.gridfile.query.internal.cache.MaskStore;
import org.gridfile.query.internal.cost.RankingCosts;
import org.gridfile.query.internal.nearest.NearDocs;

/**
 * The score that a hit needs to meet a goal, for all threads of one search. Hits come in order of
 * doc ID, so the best come late. It therefore scores the hits among the nearest documents first.
 */
final class Floor {
  private final Goal goal;
  private final IndexReader reader;
  private final Weight weight;
  private final Supplier<Formula> formula;

  // The two are apart because a near hit is met twice.
  private final TopScores collected;
  private final TopScores nearest;

  private final AtomicLong hits = new AtomicLong();
  private final AtomicBoolean probed = new AtomicBoolean();
  private final long plainHits;
  private volatile boolean isReady;
  private volatile boolean hasCounted;

  /** The weight scores the query without skipping. */
  Floor(Goal goal, IndexReader reader, Weight weight, Supplier<Formula> formula) {
    this.goal = goal;
    this.reader = reader;
    this.weight = weight;
    this.formula = formula;
    collected = new TopScores(goal);
    nearest = new TopScores(goal);
    plainHits = RankingCosts.plainHits(goal.wanted());
  }

  /** Returns the least score that this document or a later one needs; at first, 0. */
  float at(int doc) {
    // Until the collector is full of true scores, a search that timed out would return others.
    return isReady && collected.isFull() ? Math.max(collected.floor(doc), nearest.floor(doc)) : 0;
  }

  /** Returns whether the collector has seen as many hits as it must count. */
  boolean hasCounted() {
    return hasCounted;
  }

  void addScore(float score, int doc) {
    collected.add(score, doc);
  }

  /**
   * Counts a hit that the collector has taken.
   *
   * @param segmentHits those of the caller's segment so far
   * @param segmentDocs the documents that they were among
   */
  void count(int segmentHits, int segmentDocs) throws IOException {
    if (isReady && (hasCounted || goal.countUpTo() == Integer.MAX_VALUE)) {
      return;
    }
    long count = hits.incrementAndGet();
    if (count > goal.countUpTo()) {
      hasCounted = true;
    }
    if (!isReady
        && count >= plainHits
        && RankingCosts.showsDensity(segmentHits)
        && !probed.getAndSet(true)) {
      isReady = true;
      if (goal.takesEveryHit() && formula.get().canSkip()) {
        probe((double) segmentHits / segmentDocs);
      }
    }
  }

  private void probe(double density) throws IOException {
    int wanted = RankingCosts.probedDocs(goal.wanted(), density, reader.maxDoc());
    try (Budget budget = new Budget(Budget.NO_BREAKER, MaskStore.getDefault())) {
      if (wanted > 0 && budget.tryBorrow(RankingCosts.probeBytes(wanted))) {
        Bound.Distance origin = formula.get().distances.get(0);
        NearDocs.find(reader, origin.field(), origin.metric(), wanted, this::score);
      }
    }
  }

  private void score(LeafReaderContext leaf, DocIdSetIterator docs) throws IOException {
    ScorerSupplier supplier = weight.scorerSupplier(leaf);
    if (supplier == null) {
      return;
    }
    Scorer scorer = supplier.get(docs.cost());
    TwoPhaseIterator twoPhase = scorer.twoPhaseIterator();
    DocIdSetIterator matches = twoPhase == null ? scorer.iterator() : twoPhase.approximation();
    Bits liveDocs = leaf.reader().getLiveDocs();
    for (int doc = docs.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = docs.nextDoc()) {
      int match = matches.docID() < doc ? matches.advance(doc) : matches.docID();
      if (match == doc
          && (liveDocs == null || liveDocs.get(doc))
          && (twoPhase == null || twoPhase.matches())) {
        nearest.add(scorer.score(), leaf.docBase + doc);
      }
    }
  }
}
