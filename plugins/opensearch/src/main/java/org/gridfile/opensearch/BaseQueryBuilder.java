// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch;

import java.io.IOException;
import org.apache.lucene.search.BooleanClause;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.index.query.AbstractQueryBuilder;
import org.opensearch.index.query.QueryBuilderVisitor;

/** The base of a query that builds its Lucene query from the context alone. */
abstract class BaseQueryBuilder<T extends BaseQueryBuilder<T>> extends AbstractQueryBuilder<T> {
  BaseQueryBuilder() {}

  BaseQueryBuilder(StreamInput in) throws IOException {
    super(in);
  }

  /** Shows search pipelines the query inside a {@code gridfile} query. */
  @Override
  public void visit(QueryBuilderVisitor visitor) {
    visitor.accept(this);
    if (this instanceof GridFileQueryBuilder wrapper) {
      wrapper.inner.visit(visitor.getChildVisitor(BooleanClause.Occur.MUST));
    }
  }
}
