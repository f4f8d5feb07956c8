// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;

/** Becomes an {@link IndexOrDocValuesQuery} on an index whose points all have doc values. */
final class PairedQuery extends Query {
  private final GridQuery grid;

  PairedQuery(GridQuery grid) {
    this.grid = grid;
  }

  @Override
  public Query rewrite(IndexSearcher searcher) {
    for (LeafReaderContext leaf : searcher.getIndexReader().leaves()) {
      FieldInfo info = leaf.reader().getFieldInfos().fieldInfo(grid.field);
      if (info != null && info.getDocValuesType() != DocValuesType.SORTED_NUMERIC) {
        return grid;
      }
    }
    return new IndexOrDocValuesQuery(grid, new DocValuesAreaQuery(grid));
  }

  @Override
  public void visit(QueryVisitor visitor) {
    grid.visit(visitor);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof PairedQuery that && grid.equals(that.grid);
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + grid.hashCode();
  }

  @Override
  public String toString(String defaultField) {
    return "PairedQuery(" + grid.toString(defaultField) + ")";
  }
}
