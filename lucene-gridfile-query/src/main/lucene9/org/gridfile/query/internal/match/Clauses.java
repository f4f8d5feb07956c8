// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.Query;

/** Reads a clause of Lucene 9. */
final class Clauses {
  private Clauses() {}

  static Query query(BooleanClause clause) {
    return clause.getQuery();
  }

  static BooleanClause.Occur occur(BooleanClause clause) {
    return clause.getOccur();
  }
}
