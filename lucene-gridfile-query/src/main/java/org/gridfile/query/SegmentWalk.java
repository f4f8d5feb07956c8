// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.ExitableDirectoryReader.ExitingReaderException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.gridfile.codec.internal.GridPointValues;

/**
 * One segment's points, for a search that walks them itself.
 *
 * @param values the points as the reader shows them
 * @param grid the grid behind them, or null
 * @param timeout the searcher's, or null
 */
record SegmentWalk(
    PointValues values,
    GridPointValues grid,
    int docBase,
    DocFilter.Segment filter,
    QueryTimeout timeout) {
  /** Returns the segments that show points in a field. The filter may be null. */
  static List<SegmentWalk> all(IndexSearcher searcher, String field, KeyType type, Query filter)
      throws IOException {
    Objects.requireNonNull(searcher, "searcher must not be null");
    GridQuery.checkField(field);
    DocFilter docs = new DocFilter(searcher, filter);
    List<SegmentWalk> segments = new ArrayList<>();
    for (LeafReaderContext leaf : searcher.getIndexReader().leaves()) {
      PointValues values = SegmentSearch.pointValues(leaf.reader(), field, type);
      if (values != null) {
        GridPointValues grid = GridPointValues.behind(leaf.reader(), field, values);
        segments.add(
            new SegmentWalk(values, grid, leaf.docBase, docs.segment(leaf), searcher.getTimeout()));
      }
    }
    return segments;
  }

  boolean isMultiValued() {
    return values.size() != values.getDocCount();
  }

  /** Throws once time is up: a walk has no way to mark its answer as partial. */
  void checkCancelled() {
    // A wrapper that enforces a timeout checks it on every call, so call it.
    long unused = values.size();
    if (timeout != null && timeout.shouldExit()) {
      throw new ExitingReaderException("the searcher's timeout has passed: " + timeout);
    }
  }
}
