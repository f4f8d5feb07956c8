// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.rank;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ConstantScoreWeight;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.Weight;
import org.gridfile.query.internal.cost.RankingCosts;

/**
 * The most that each text of a formula scores in a window of one segment's doc IDs. The windows are
 * those of Lucene's impacts, whose maximum for a whole segment is about twice too high.
 */
final class TextBounds {
  /** A part whose bound differs between windows. A rare one has an iterator, and is 0 elsewhere. */
  private record Part(int index, Scorer scorer, DocIdSetIterator rare) {}

  private final List<Part> parts = new ArrayList<>();
  private final double[] bounds;
  private final int maxDoc;
  private int windowEnd = -1;

  /**
   * Keeps some bounds up to date.
   *
   * @param weights for each text, one that was made for top scores
   * @param hits an estimate of the whole query's hits in the segment
   */
  TextBounds(
      Formula formula, List<Weight> weights, LeafReaderContext leaf, long hits, double[] bounds)
      throws IOException {
    this.bounds = bounds;
    maxDoc = leaf.reader().maxDoc();
    for (int i = 0; i < bounds.length; i++) {
      if (weights.get(i) instanceof ConstantScoreWeight) {
        // Its scorer may be costly to open. A few such weights ignore their boost.
        bounds[i] = Math.max(1, formula.texts.get(i).boost());
        continue;
      }
      ScorerSupplier supplier = weights.get(i).scorerSupplier(leaf);
      if (supplier != null && isKeyword(formula.texts.get(i).query(), leaf)) {
        Scorer scorer = supplier.get(1);
        bounds[i] =
            scorer.iterator().nextDoc() == DocIdSetIterator.NO_MORE_DOCS ? 0 : scorer.score();
      } else if (supplier != null) {
        long matches = supplier.cost();
        add(i, supplier.get(1), matches, hits);
      }
    }
  }

  /** Such a term scores all its documents alike, but Lucene's impacts allow for any frequency. */
  private static boolean isKeyword(Query query, LeafReaderContext leaf) {
    FieldInfo field =
        query instanceof TermQuery term
            ? leaf.reader().getFieldInfos().fieldInfo(term.getTerm().field())
            : null;
    return field != null && field.getIndexOptions() == IndexOptions.DOCS && !field.hasNorms();
  }

  private void add(int index, Scorer scorer, long matches, long hits) throws IOException {
    if (RankingCosts.isCommon(matches, hits)) {
      scorer.advanceShallow(0);
      bounds[index] = scorer.getMaxScore(DocIdSetIterator.NO_MORE_DOCS);
    } else if (RankingCosts.isRare(matches, hits)) {
      parts.add(new Part(index, scorer, SkippingScorer.approximation(scorer)));
    } else {
      parts.add(new Part(index, scorer, null));
    }
  }

  /** Returns the last document that the bounds hold for. */
  int windowEnd() {
    return windowEnd;
  }

  /** Moves to the window that starts at a document, and returns whether any bound has changed. */
  boolean moveTo(int doc) throws IOException {
    windowEnd = maxDoc - 1;
    for (Part part : parts) {
      windowEnd = Math.min(windowEnd, Math.max(doc, end(part, doc)));
    }
    boolean changed = false;
    for (Part part : parts) {
      boolean isAbsent = part.rare != null && part.rare.docID() > doc;
      double bound = isAbsent ? 0 : part.scorer.getMaxScore(windowEnd);
      changed |= bound != bounds[part.index];
      bounds[part.index] = bound;
    }
    return changed;
  }

  private static int end(Part part, int doc) throws IOException {
    if (part.rare == null) {
      return part.scorer.advanceShallow(doc);
    }
    int next = part.rare.docID() < doc ? part.rare.advance(doc) : part.rare.docID();
    if (next > doc) {
      return next - 1;
    }
    part.scorer.advanceShallow(doc);
    return doc;
  }
}
