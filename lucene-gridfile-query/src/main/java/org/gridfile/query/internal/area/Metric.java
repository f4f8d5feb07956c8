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

  /** Returns a sort key that no point in a cell is below. */
  double lowerBound(Box cell);

  /** Returns one or two boxes that hold every point up to a sort key. */
  List<Box> reach(double sortKey);

  double distance(double sortKey);

  /** Returns a sort key that no point up to a distance is above, whatever the rounding. */
  double sortKeyAbove(double distance);

  /** Returns Lucene's sort by the same distance. */
  SortField sortField(String field);
}
