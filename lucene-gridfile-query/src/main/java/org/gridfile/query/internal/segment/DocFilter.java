// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.segment;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Supplier;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.automaton.ByteRunAutomaton;

/** An optional query that restricts a walk of the directory, which meets documents in any order. */
public final class DocFilter {
  /** Seeking a bucket's documents costs about as much as iterating this many. */
  private static final int SEEK_COST = 4096;

  private final Weight weight;
  private final boolean opensCheaply;

  /** A null query accepts every live document. */
  DocFilter(IndexSearcher searcher, Query query) throws IOException {
    Query rewritten = query == null ? null : searcher.rewrite(query);
    boolean acceptsAll = rewritten == null || rewritten instanceof MatchAllDocsQuery;
    weight = acceptsAll ? null : searcher.createWeight(rewritten, ScoreMode.COMPLETE_NO_SCORES, 1);
    opensCheaply = !acceptsAll && readsOnlyPostings(rewritten);
  }

  /** Other queries may do all their work each time that a scorer is opened. */
  private static boolean readsOnlyPostings(Query query) {
    boolean[] only = {true};
    query.visit(
        new QueryVisitor() {
          @Override
          public void visitLeaf(Query leaf) {
            only[0] &= leaf instanceof MatchAllDocsQuery;
          }

          @Override
          public void consumeTermsMatching(
              Query leaf, String field, Supplier<ByteRunAutomaton> automaton) {
            only[0] = false;
          }

          @Override
          public QueryVisitor getSubVisitor(BooleanClause.Occur occur, Query parent) {
            only[0] &=
                parent instanceof BooleanQuery
                    || parent instanceof BoostQuery
                    || parent instanceof ConstantScoreQuery
                    || parent instanceof DisjunctionMaxQuery
                    || parent instanceof PhraseQuery;
            return this;
          }
        });
    return only[0];
  }

  Segment segment(LeafReaderContext context) {
    return new Segment(context);
  }

  /** The documents of one segment that are live and pass the query, which runs on first use. */
  public final class Segment {
    private final LeafReaderContext context;
    private final Bits liveDocs;
    private Bits accepted;
    private boolean empty;
    private long seeks;

    private Segment(LeafReaderContext context) {
      this.context = context;
      liveDocs = context.reader().getLiveDocs();
    }

    /** Returns whether no document is accepted, as far as is known yet. */
    public boolean isKnownEmpty() {
      return empty;
    }

    /** Returns whether the query has run in full, after which a test is one bit. */
    public boolean isBuilt() {
      return accepted != null;
    }

    /** Returns the accepted documents, or null if all are. */
    public Bits bits() throws IOException {
      if (weight == null) {
        return liveDocs;
      }
      return accepted != null ? accepted : build(weight.scorerSupplier(context));
    }

    /**
     * Like {@link #bits}, for one run of doc IDs that do not descend. A broad query is not run in
     * full while seeking in its postings has cost less.
     */
    public Bits ascendingBits() throws IOException {
      if (!opensCheaply || accepted != null) {
        return bits();
      }
      ScorerSupplier supplier = weight.scorerSupplier(context);
      if (supplier == null || ++seeks * SEEK_COST > supplier.cost()) {
        return build(supplier);
      }
      return new SeekingBits(supplier.get(1), liveDocs, context.reader().maxDoc());
    }

    private Bits build(ScorerSupplier supplier) throws IOException {
      int maxDoc = context.reader().maxDoc();
      DocIdSetIterator docs =
          supplier == null ? DocIdSetIterator.empty() : supplier.get(Long.MAX_VALUE).iterator();
      empty = docs.nextDoc() == DocIdSetIterator.NO_MORE_DOCS;
      if (empty) {
        accepted = new Bits.MatchNoBits(maxDoc);
        return accepted;
      }
      FixedBitSet bits = new FixedBitSet(maxDoc);
      for (int doc = docs.docID(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = docs.nextDoc()) {
        if (liveDocs == null || liveDocs.get(doc)) {
          bits.set(doc);
        }
      }
      accepted = bits;
      return bits;
    }
  }

  private static final class SeekingBits implements Bits {
    private final TwoPhaseIterator twoPhase;
    private final DocIdSetIterator docs;
    private final Bits liveDocs;
    private final int maxDoc;
    private int lastDoc = -1;
    private boolean lastAnswer;

    SeekingBits(Scorer scorer, Bits liveDocs, int maxDoc) {
      twoPhase = scorer.twoPhaseIterator();
      docs = twoPhase == null ? scorer.iterator() : twoPhase.approximation();
      this.liveDocs = liveDocs;
      this.maxDoc = maxDoc;
    }

    @Override
    public boolean get(int doc) {
      if (doc != lastDoc) {
        lastDoc = doc;
        lastAnswer = (liveDocs == null || liveDocs.get(doc)) && seek(doc);
      }
      return lastAnswer;
    }

    private boolean seek(int doc) {
      try {
        int found = docs.docID() < doc ? docs.advance(doc) : docs.docID();
        return found == doc && (twoPhase == null || twoPhase.matches());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public int length() {
      return maxDoc;
    }
  }
}
