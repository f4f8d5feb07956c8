// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.segment;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.ExitableDirectoryReader.ExitingReaderException;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.gridfile.codec.internal.read.GridPointValues;
import org.gridfile.query.internal.area.KeyType;

/**
 * One segment's points, for a search that walks them itself.
 *
 * @param values the points as the reader shows them
 * @param grid the grid behind them, or null
 * @param timeout the searcher's, or null
 */
public record SegmentWalk(
    PointValues values,
    GridPointValues grid,
    int docBase,
    DocFilter.Segment filter,
    QueryTimeout timeout) {
  /** Returns the segments that show points in a field. The filter may be null. */
  public static List<SegmentWalk> all(
      IndexSearcher searcher, String field, KeyType type, Query filter) throws IOException {
    Objects.requireNonNull(searcher, "searcher must not be null");
    KeyType.checkField(field);
    DocFilter docs = new DocFilter(searcher, filter);
    List<SegmentWalk> segments = new ArrayList<>();
    for (LeafReaderContext leaf : searcher.getIndexReader().leaves()) {
      PointValues values = pointValues(leaf.reader(), field, type);
      if (values != null) {
        GridPointValues grid = GridPointValues.behind(leaf.reader(), field, values);
        segments.add(
            new SegmentWalk(values, grid, leaf.docBase, docs.segment(leaf), searcher.getTimeout()));
      }
    }
    return segments;
  }

  /** Returns a field's points as the reader shows them, or null; refuses another kind of point. */
  public static PointValues pointValues(LeafReader reader, String field, KeyType type)
      throws IOException {
    PointValues values = reader.getPointValues(field);
    if (values == null || values.size() == 0) {
      return null;
    }
    if (values.getNumIndexDimensions() != 2
        || values.getBytesPerDimension() != type.bytesPerDim()) {
      throw new IllegalArgumentException(
          "field \""
              + field
              + "\" has "
              + values.getNumIndexDimensions()
              + " dimensions of "
              + values.getBytesPerDimension()
              + " bytes, but this query needs 2 of "
              + type.bytesPerDim()
              + "; use the query class that matches the field's type");
    }
    return values;
  }

  public boolean isMultiValued() {
    return values.size() != values.getDocCount();
  }

  /** Throws once time is up: a walk has no way to mark its answer as partial. */
  public void checkCancelled() {
    // A wrapper that enforces a timeout checks it on every call, so call it.
    long unused = values.size();
    if (timeout != null && timeout.shouldExit()) {
      throw new ExitingReaderException("the searcher's timeout has passed: " + timeout);
    }
  }
}
