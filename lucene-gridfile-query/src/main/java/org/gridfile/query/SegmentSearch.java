// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.util.Bits;
import org.gridfile.codec.internal.GridPointValues;

/** One query's work on one segment, for one thread. Hits include deleted documents. */
abstract class SegmentSearch {
  final PointValues values;
  final List<? extends Area> areas;
  final int maxDoc;

  SegmentSearch(PointValues values, List<? extends Area> areas, int maxDoc) {
    this.values = values;
    this.areas = areas;
    this.maxDoc = maxDoc;
  }

  /** Returns the search of a segment, or null if the reader shows no points in the field. */
  static SegmentSearch of(LeafReader reader, String field, KeyType type, List<? extends Area> areas)
      throws IOException {
    PointValues values = pointValues(reader, field, type);
    if (values == null) {
      return null;
    }
    GridPointValues grid = GridPointValues.behind(reader, field, values);
    return grid != null
        ? new GridSearch(grid, values, areas, reader.maxDoc())
        : new TreeSearch(values, areas, reader.maxDoc());
  }

  /** Returns a field's points as the reader shows them, or null; refuses another kind of point. */
  static PointValues pointValues(LeafReader reader, String field, KeyType type) throws IOException {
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

  /** Estimates the number of matching documents. */
  abstract long cost() throws IOException;

  /** Returns the {@link #cost} to a caller that cannot throw. */
  final long uncheckedCost() {
    try {
      return cost();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the matching documents, found as late as the collector's needs make worthwhile. */
  final DocIdSetIterator iterator(ScoreMode scoreMode) throws IOException {
    return scoreMode.isExhaustive() ? hits().iterator() : lazyIterator();
  }

  /** Finds all matching documents. */
  abstract Hits hits() throws IOException;

  /** Returns the matching documents to a caller that may want only the first few. */
  DocIdSetIterator lazyIterator() throws IOException {
    return hits().iterator();
  }

  /** Counts the matching documents if that is much cheaper than finding them; else returns -1. */
  int quickCount() throws IOException {
    return -1;
  }

  /** Counts the matching documents that are live; null means that all are. */
  int count(Bits liveDocs) throws IOException {
    return hits().count(0, maxDoc, liveDocs);
  }

  final boolean isSingleValued() {
    return values.size() == values.getDocCount();
  }

  /** Estimates the documents that some points belong to, as if they were drawn at random. */
  final long docsOf(double points) {
    if (isSingleValued()) {
      return (long) Math.ceil(points);
    }
    double size = (double) values.size();
    double missed = Math.pow(Math.max(0, 1 - points / size), size / values.getDocCount());
    return (long) Math.ceil(values.getDocCount() * (1 - missed));
  }
}
