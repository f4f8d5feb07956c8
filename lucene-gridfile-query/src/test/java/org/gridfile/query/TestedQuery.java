// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.util.function.IntPredicate;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.gridfile.query.internal.hits.TwoPhaseWeight;

/** Puts each document of each segment to a test, in the second phase of its iterator. */
final class TestedQuery extends Query {
  private final IntPredicate test;

  TestedQuery(IntPredicate test) {
    this.test = test;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    return new TwoPhaseWeight(this, scoreMode, boost) {
      @Override
      protected TwoPhaseIterator iterator(LeafReaderContext context) {
        return new TwoPhaseIterator(DocIdSetIterator.all(context.reader().maxDoc())) {
          @Override
          public boolean matches() {
            return test.test(approximation.docID());
          }

          @Override
          public float matchCost() {
            return 1000;
          }
        };
      }

      @Override
      public boolean isCacheable(LeafReaderContext context) {
        return true;
      }
    };
  }

  @Override
  public void visit(QueryVisitor visitor) {
    visitor.visitLeaf(this);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof TestedQuery that && test.equals(that.test);
  }

  @Override
  public int hashCode() {
    return test.hashCode();
  }

  @Override
  public String toString(String field) {
    return "TestedQuery";
  }
}
