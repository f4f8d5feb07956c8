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
import org.gridfile.query.internal.cache.Budget;
import org.gridfile.query.internal.cost.RankingCosts;
import org.gridfile.query.internal.nearest.NearestSearch;
import org.gridfile.query.internal.plan.Planner;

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
    Planner planner = Planner.of(false);
    try (Budget budget = planner.budget(Budget.NO_BREAKER)) {
      if (wanted == 0 || !budget.tryBorrow(RankingCosts.probeBytes(wanted))) {
        return;
      }
      Bound.Distance origin = formula.get().distances.get(0);
      int[] docs = NearestSearch.docs(reader, planner, origin.field(), origin.metric(), wanted);
      int from = 0;
      for (LeafReaderContext leaf : reader.leaves()) {
        int to = from;
        while (to < docs.length && docs[to] - leaf.docBase < leaf.reader().maxDoc()) {
          to++;
        }
        if (to > from) {
          score(leaf, docs, from, to);
        }
        from = to;
      }
    }
  }

  private void score(LeafReaderContext leaf, int[] docs, int from, int to) throws IOException {
    ScorerSupplier supplier = weight.scorerSupplier(leaf);
    if (supplier == null) {
      return;
    }
    Scorer scorer = supplier.get(to - from);
    TwoPhaseIterator twoPhase = scorer.twoPhaseIterator();
    DocIdSetIterator matches = twoPhase == null ? scorer.iterator() : twoPhase.approximation();
    for (int i = from; i < to; i++) {
      int doc = docs[i] - leaf.docBase;
      int match = matches.docID() < doc ? matches.advance(doc) : matches.docID();
      if (match == doc && (twoPhase == null || twoPhase.matches())) {
        nearest.add(scorer.score(), docs[i]);
      }
    }
  }
}
