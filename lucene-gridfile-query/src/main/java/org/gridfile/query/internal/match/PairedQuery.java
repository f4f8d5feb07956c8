// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import java.io.IOException;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.util.Accountable;

/**
 * Rewrites to an {@link IndexOrDocValuesQuery} if the field has doc values in every segment, and
 * otherwise to the grid query alone.
 */
final class PairedQuery extends Query implements Accountable {
  final GridQuery grid;

  /** The grid query, perhaps as a {@link PointRootQuery}. */
  private final Query index;

  PairedQuery(GridQuery grid, Query index) {
    this.grid = grid;
    this.index = index;
  }

  @Override
  public Query rewrite(IndexSearcher searcher) throws IOException {
    return ReaderFacts.hasDocValues(searcher.getIndexReader(), grid.field)
        ? new IndexOrDocValuesQuery(index, new DocValuesAreaQuery(grid))
        : index;
  }

  @Override
  public void visit(QueryVisitor visitor) {
    grid.visit(visitor);
  }

  @Override
  public long ramBytesUsed() {
    return grid.ramBytesUsed();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof PairedQuery that && index.equals(that.index);
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + index.hashCode();
  }

  @Override
  public String toString(String defaultField) {
    return "PairedQuery(" + grid.toString(defaultField) + ")";
  }
}
