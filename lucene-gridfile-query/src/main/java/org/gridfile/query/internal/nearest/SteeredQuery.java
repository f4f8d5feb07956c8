// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.nearest;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;
import org.gridfile.query.internal.hits.BaseScorer;
import org.gridfile.query.internal.hits.WrappingWeight;

/** Has the hits of another query. A comparator that is shown its scorer may tell that to skip. */
public final class SteeredQuery extends Query {
  /** Says which documents still compete. */
  interface Guide {
    /** Hears that the collector has had one more hit. */
    void countHit();

    /** Returns the first document from this one on that may compete. */
    int firstFrom(int doc) throws IOException;
  }

  private final Query in;

  public SteeredQuery(Query in) {
    this.in = in;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // identity says "unchanged"
  public Query rewrite(IndexSearcher searcher) throws IOException {
    Query rewritten = in.rewrite(searcher);
    return rewritten == in ? this : new SteeredQuery(rewritten);
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost)
      throws IOException {
    // Without scores, Lucene would have rewritten the whole query in this way.
    Query query = mode.needsScores() ? in : searcher.rewrite(new ConstantScoreQuery(in));
    ScoreMode complete = mode.needsScores() ? ScoreMode.COMPLETE : mode;
    return new WrappingWeight(this, searcher.createWeight(query, complete, boost)) {
      @Override
      protected Scorer wrap(LeafReaderContext leaf, Scorer scorer) {
        return new SteeredScorer(this, scorer, leaf.reader().getLiveDocs());
      }

      @Override
      protected boolean keepsScores() {
        return false;
      }

      @Override
      public Explanation explain(LeafReaderContext leaf, int doc) throws IOException {
        return in.explain(leaf, doc);
      }
    };
  }

  static final class SteeredScorer extends BaseScorer {
    private final Scorer in;
    private final TwoPhaseIterator twoPhase;
    private final DocIdSetIterator matches;
    private final Bits liveDocs;
    private final DocIdSetIterator hits = new Hits();
    private int doc = -1;
    Guide guide;

    private SteeredScorer(Weight weight, Scorer in, Bits liveDocs) {
      super(weight);
      this.in = in;
      this.liveDocs = liveDocs;
      twoPhase = in.twoPhaseIterator();
      matches = twoPhase == null ? in.iterator() : twoPhase.approximation();
    }

    /** It has one phase and only live documents, so each that it stops at is a hit. */
    private final class Hits extends DocIdSetIterator {
      @Override
      public int nextDoc() throws IOException {
        // A caller that advances may not have collected the last hit, so only this counts it.
        if (guide != null && doc >= 0) {
          guide.countHit();
        }
        return confirm(matches.nextDoc());
      }

      @Override
      public int advance(int target) throws IOException {
        return confirm(matches.advance(target));
      }

      private int confirm(int match) throws IOException {
        while (match != NO_MORE_DOCS) {
          int wanted = guide == null ? match : guide.firstFrom(match);
          if (wanted > match) {
            match = wanted == NO_MORE_DOCS ? wanted : matches.advance(wanted);
          } else if ((liveDocs == null || liveDocs.get(match))
              && (twoPhase == null || twoPhase.matches())) {
            break;
          } else {
            match = matches.nextDoc();
          }
        }
        doc = match;
        return match;
      }

      @Override
      public int docID() {
        return doc;
      }

      @Override
      public long cost() {
        return matches.cost();
      }
    }

    @Override
    public DocIdSetIterator iterator() {
      return hits;
    }

    @Override
    public int docID() {
      return doc;
    }

    @Override
    public float score() throws IOException {
      return in.score();
    }

    @Override
    public float getMaxScore(int upTo) {
      return Float.POSITIVE_INFINITY;
    }
  }

  @Override
  public void visit(QueryVisitor visitor) {
    in.visit(visitor.getSubVisitor(Occur.MUST, this));
  }

  @Override
  public String toString(String field) {
    return in.toString(field);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof SteeredQuery that && in.equals(that.in);
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + in.hashCode();
  }
}
