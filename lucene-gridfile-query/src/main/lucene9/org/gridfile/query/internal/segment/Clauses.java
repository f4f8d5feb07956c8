// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.segment;

import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.Query;

/** Reads a clause of Lucene 9. */
public final class Clauses {
  private Clauses() {}

  public static Query query(BooleanClause clause) {
    return clause.getQuery();
  }

  public static BooleanClause.Occur occur(BooleanClause clause) {
    return clause.getOccur();
  }
}
