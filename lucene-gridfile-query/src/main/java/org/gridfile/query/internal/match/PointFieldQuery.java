// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.gridfile.query.internal.area.KeyType;

/**
 * A query on one field of points.
 *
 * <p>Keep the name. Lucene's caching policy takes a query as costly, and caches it at its second
 * use, if one of its classes is called {@code Point...Query}.
 */
abstract class PointFieldQuery extends Query {
  final String field;

  PointFieldQuery(String field) {
    this.field = KeyType.checkField(field);
  }

  @Override
  public final void visit(QueryVisitor visitor) {
    if (visitor.acceptField(field)) {
      visitor.visitLeaf(this);
    }
  }
}
