// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.inuse;

import org.apache.lucene.document.LongField;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;

/** The filters of the index in use. */
enum Filter {
  NONE("No filter"),
  HALF("Half, by time"),
  TENTH("A tenth, by term"),
  FAR("One far continent"),
  THOUSANDTH("0.1%, by time"),
  RARE("0.01%, by term");

  final String label;

  Filter(String label) {
    this.label = label;
  }

  /** Returns the query, or null for none, on an index that began with so many documents. */
  Query query(int docs) {
    return switch (this) {
      case NONE -> null;
      case HALF -> time(docs / 4, docs / 2);
      case TENTH -> tag(InUseIndex.TENTH);
      case FAR -> tag(InUseIndex.CONTINENT);
      case THOUSANDTH -> time(docs / 3, docs / 1000);
      case RARE -> tag(InUseIndex.RARE);
    };
  }

  boolean isRare() {
    return this == THOUSANDTH || this == RARE;
  }

  private static Query time(long from, long length) {
    return LongField.newRangeQuery(InUseIndex.TIME, from, from + length - 1);
  }

  private static Query tag(String tag) {
    return new TermQuery(new Term(InUseIndex.TAG, tag));
  }
}
