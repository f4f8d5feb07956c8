// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.inuse;

import org.apache.lucene.document.LongField;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;

/** The filters of the index in use, with the floors of their repeats. */
enum Filter {
  NONE("No filter", 200, 50, 8, 4),
  HALF("Half, by time", 20, 3, 6, 3),
  TENTH("A tenth, by term", 20, 8, 1.5, 1.5),
  FAR("One far continent", 2, 0.9, 2, 1.5),
  THOUSANDTH("0.1%, by time", 0.9, 0.9, 0.9, 0.9),
  RARE("0.01%, by term", 0.9, 0.9, 0.9, 0.9);

  final String label;
  final double nearestFloor;
  final double sortFloor;
  final double countsFloor;
  final double centroidsFloor;

  Filter(String label, double nearest, double sort, double counts, double centroids) {
    this.label = label;
    nearestFloor = nearest;
    sortFloor = sort;
    countsFloor = counts;
    centroidsFloor = centroids;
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
