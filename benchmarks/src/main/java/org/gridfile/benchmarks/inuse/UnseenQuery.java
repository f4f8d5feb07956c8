// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.inuse;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.FilterWeight;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;

/** Runs as another query does, but equals none that came before, so that each use is a first. */
final class UnseenQuery extends Query {
  private static final AtomicInteger SERIALS = new AtomicInteger();

  private final Query query;
  private final int serial;

  UnseenQuery(Query query) {
    this(query, SERIALS.incrementAndGet());
  }

  private UnseenQuery(Query query, int serial) {
    this.query = query;
    this.serial = serial;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // identity says "unchanged"
  public Query rewrite(IndexSearcher searcher) throws IOException {
    Query rewritten = query.rewrite(searcher);
    return rewritten == query ? this : new UnseenQuery(rewritten, serial);
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    // Caches know a filter by its weight's query, which must be this one.
    return new FilterWeight(this, query.createWeight(searcher, scoreMode, boost)) {
      @Override
      public ScorerSupplier scorerSupplier(LeafReaderContext context) throws IOException {
        return in.scorerSupplier(context);
      }
    };
  }

  @Override
  public void visit(QueryVisitor visitor) {
    query.visit(visitor);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof UnseenQuery that && serial == that.serial;
  }

  @Override
  public int hashCode() {
    return serial;
  }

  @Override
  public String toString(String field) {
    return query.toString(field);
  }
}
