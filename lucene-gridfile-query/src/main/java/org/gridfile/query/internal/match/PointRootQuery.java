// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Accountable;
import org.gridfile.query.internal.hits.HitSource;

/**
 * Marks a grid query as the root of a search. Its {@link Weight#count} does real work, since the
 * result will be used. The class's name matters, as explained in {@link PointBoxesQuery}.
 */
final class PointRootQuery extends Query implements Accountable {
  final GridQuery grid;

  PointRootQuery(GridQuery grid) {
    this.grid = grid;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // identity says "unchanged"
  public Query rewrite(IndexSearcher searcher) throws IOException {
    Query rewritten = grid.rewrite(searcher);
    return rewritten == grid ? this : rewritten;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    return new GridWeight(this, grid, scoreMode, boost) {
      @Override
      int countLive(LeafReaderContext context) throws IOException {
        int free = super.countLive(context);
        if (free >= 0) {
          return free;
        }
        HitSource source = search(context);
        return source == null ? 0 : source.quickCount(context.reader().getLiveDocs());
      }
    };
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(grid.field)) {
      visitor.visitLeaf(this);
    }
  }

  @Override
  public long ramBytesUsed() {
    return grid.ramBytesUsed();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof PointRootQuery that && grid.equals(that.grid);
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + grid.hashCode();
  }

  @Override
  public String toString(String defaultField) {
    return grid.toString(defaultField);
  }
}
