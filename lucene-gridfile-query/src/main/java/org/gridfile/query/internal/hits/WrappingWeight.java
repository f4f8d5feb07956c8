// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.IOSupplier;

/** A weight with the matches of another, whose scorers it wraps. */
public abstract class WrappingWeight extends BaseWeight {
  protected final Weight in;

  protected WrappingWeight(Query query, Weight in) {
    super(query);
    this.in = in;
  }

  protected abstract Scorer wrap(LeafReaderContext leaf, Scorer scorer) throws IOException;

  /** Returns whether a minimum score for its scorers is one for the wrapped scorers too. */
  protected abstract boolean keepsScores();

  @Override
  public final ScorerSupplier scorerSupplier(LeafReaderContext leaf) throws IOException {
    ScorerSupplier supplier = in.scorerSupplier(leaf);
    if (supplier == null) {
      return null;
    }
    return new ScorerSupplier() {
      @Override
      public Scorer get(long leadCost) throws IOException {
        return wrap(leaf, supplier.get(leadCost));
      }

      @Override
      public long cost() {
        return supplier.cost();
      }

      @Override
      public void setTopLevelScoringClause() {
        if (keepsScores()) {
          markTopLevel(supplier);
        }
      }
    };
  }

  /** Only some releases of Lucene declare an {@code IOException} here. */
  private static void markTopLevel(ScorerSupplier supplier) {
    IOSupplier<Void> call =
        () -> {
          supplier.setTopLevelScoringClause();
          return null;
        };
    try {
      call.get();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public final Matches matches(LeafReaderContext leaf, int doc) throws IOException {
    return in.matches(leaf, doc);
  }

  @Override
  public final int count(LeafReaderContext leaf) throws IOException {
    return in.count(leaf);
  }

  @Override
  public final boolean isCacheable(LeafReaderContext leaf) {
    return false;
  }
}
