// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;

/** Matches the documents whose points are all in a shape, or all outside it. */
public final class EveryPointQuery extends Query {
  private final GridShapeQuery wanted;
  private final GridShapeQuery unwanted;

  private EveryPointQuery(GridShapeQuery wanted, GridShapeQuery unwanted) {
    this.wanted = wanted;
    this.unwanted = unwanted;
  }

  public static Query within(GridShapeQuery shape) {
    return new EveryPointQuery(shape, shape.outside());
  }

  public static Query disjoint(GridShapeQuery shape) {
    return new EveryPointQuery(shape.outside(), shape);
  }

  @Override
  public Query rewrite(IndexSearcher searcher) throws IOException {
    for (LeafReaderContext leaf : searcher.getIndexReader().leaves()) {
      PointValues values = leaf.reader().getPointValues(wanted.field);
      if (values != null && values.size() != values.getDocCount()) {
        return new ConstantScoreQuery(
            new BooleanQuery.Builder()
                .add(wanted, Occur.FILTER)
                .add(unwanted, Occur.MUST_NOT)
                .build());
      }
    }
    return wanted;
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(wanted.field)) {
      visitor.visitLeaf(this);
    }
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof EveryPointQuery that && wanted.equals(that.wanted);
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + wanted.hashCode();
  }

  @Override
  public String toString(String defaultField) {
    return "EveryPointQuery(" + wanted.toString(defaultField) + ")";
  }
}
