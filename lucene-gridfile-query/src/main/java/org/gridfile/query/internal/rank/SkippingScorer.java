// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.rank;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TwoPhaseIterator;
import org.gridfile.query.internal.hits.BaseScorer;

/**
 * Wraps a scorer, and skips the hits that cannot reach the floor. Every score that matters is the
 * wrapped scorer's own. While a goal's collector is still counting, such a hit is not skipped, but
 * gets a score of 0.
 */
final class SkippingScorer extends BaseScorer {
  private final Scorer in;
  private final TwoPhaseIterator twoPhase;
  private final DocIdSetIterator matches;
  private final RankedWeight ranked;
  private final LeafReaderContext leaf;
  private final int maxDoc;

  /** Null unless the search has a goal. */
  private final Floor shared;

  private final DocIdSetIterator approximation = new Approximation();
  private int doc = -1;

  private float floor;

  /** The floor below which hits may be left out, and not just left unscored. */
  private float skipBelow;

  private Sieve sieve;
  private boolean soughtSieve;
  private boolean hasSkipped;

  /** No document before this one reaches the floor. */
  private int nextCandidate = -1;

  private int passedDoc = -1;
  private int firstScored = -1;
  private int scoredDoc = -1;
  private int scoredDocs;
  private float score;

  SkippingScorer(RankedWeight weight, LeafReaderContext leaf, Scorer in, Floor shared) {
    super(weight);
    ranked = weight;
    this.leaf = leaf;
    this.in = in;
    this.shared = shared;
    maxDoc = leaf.reader().maxDoc();
    twoPhase = in.twoPhaseIterator();
    matches = twoPhase == null ? in.iterator() : twoPhase.approximation();
  }

  static DocIdSetIterator approximation(Scorer scorer) {
    TwoPhaseIterator twoPhase = scorer.twoPhaseIterator();
    return twoPhase == null ? scorer.iterator() : twoPhase.approximation();
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public float score() throws IOException {
    if (shared == null) {
      return in.score();
    } else if (scoredDoc == doc) {
      return score;
    }
    scoredDoc = doc;
    score = 0;
    if (floor == 0 || candidate(doc) == doc) {
      score = in.score();
      shared.addScore(score, leaf.docBase + doc);
    }
    firstScored = scoredDocs++ == 0 ? doc : firstScored;
    shared.count(scoredDocs, doc - firstScored + 1);
    floor = Math.max(floor, shared.at(leaf.docBase + doc + 1));
    if (shared.hasCounted()) {
      setMinCompetitiveScore(floor);
    }
    return score;
  }

  @Override
  public void setMinCompetitiveScore(float minScore) throws IOException {
    if (minScore > skipBelow) {
      skipBelow = minScore;
      floor = Math.max(floor, minScore);
      if (ranked.passesFloorOn) {
        in.setMinCompetitiveScore(minScore);
      }
    }
  }

  /** Returns the first document, from this one on, that may reach the floor. */
  private int candidate(int from) throws IOException {
    if (from < nextCandidate || from == passedDoc) {
      return Math.max(from, nextCandidate);
    }
    if (!soughtSieve) {
      soughtSieve = true;
      sieve = ranked.sieve(leaf, matches.cost());
    }
    nextCandidate = sieve == null ? from : sieve.next(from, floor);
    passedDoc = nextCandidate == from ? from : -1;
    if (nextCandidate > from && !hasSkipped) {
      hasSkipped = true;
      ranked.reportSkipping();
    }
    return nextCandidate;
  }

  private final class Approximation extends DocIdSetIterator {
    @Override
    public int docID() {
      return doc;
    }

    @Override
    public int nextDoc() throws IOException {
      return sift(matches.nextDoc());
    }

    @Override
    public int advance(int target) throws IOException {
      return sift(matches.advance(target));
    }

    private int sift(int match) throws IOException {
      // The collector may allow less than the goal does, while the hits are still being counted.
      while (match != NO_MORE_DOCS && skipBelow > 0 && skipBelow == floor) {
        int next = candidate(match);
        if (next == match) {
          break;
        } else if (next >= maxDoc) {
          match = NO_MORE_DOCS;
        } else {
          match = next == match + 1 ? matches.nextDoc() : matches.advance(next);
        }
      }
      doc = match;
      return match;
    }

    @Override
    public long cost() {
      return matches.cost();
    }
  }

  @Override
  public DocIdSetIterator iterator() {
    return twoPhase == null
        ? approximation
        : TwoPhaseIterator.asDocIdSetIterator(twoPhaseIterator());
  }

  @Override
  public TwoPhaseIterator twoPhaseIterator() {
    if (twoPhase == null) {
      return null;
    }
    return new TwoPhaseIterator(approximation) {
      @Override
      public boolean matches() throws IOException {
        return twoPhase.matches();
      }

      @Override
      public float matchCost() {
        return twoPhase.matchCost();
      }
    };
  }

  @Override
  public int advanceShallow(int target) throws IOException {
    return doc == DocIdSetIterator.NO_MORE_DOCS ? doc : in.advanceShallow(target);
  }

  @Override
  public float getMaxScore(int upTo) throws IOException {
    return doc == DocIdSetIterator.NO_MORE_DOCS ? 0 : in.getMaxScore(upTo);
  }
}
