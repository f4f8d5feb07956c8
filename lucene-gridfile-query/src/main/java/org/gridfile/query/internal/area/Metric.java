// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.area;

import java.util.List;
import org.apache.lucene.search.SortField;
import org.gridfile.core.internal.Box;

/** Distances from one origin. A sort key orders points as their distance does, and is cheaper. */
public interface Metric {
  KeyType type();

  /** Returns the keys of the origin. */
  Box origin();

  double sortKey(long x, long y);

  /** Returns a lower bound on the sort keys of the points in a cell. */
  double lowerBound(Box cell);

  /** Returns one or two boxes that contain every point whose sort key is at most the given one. */
  List<Box> reach(double sortKey);

  double distance(double sortKey);

  /** Returns an upper bound on the sort keys of the points within a distance, despite rounding. */
  double sortKeyAbove(double distance);

  /** Returns Lucene's sort by the same distance. */
  SortField sortField(String field);
}
