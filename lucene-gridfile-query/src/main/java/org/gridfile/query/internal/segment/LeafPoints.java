// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.segment;

import java.io.IOException;
import org.apache.lucene.index.ExitableDirectoryReader.ExitingReaderException;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.util.FixedBitSet;
import org.gridfile.codec.internal.format.Keys;
import org.gridfile.codec.internal.read.GridPointValues;
import org.gridfile.codec.internal.read.PointCursor;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.area.KeyType;

/**
 * One field's points in one segment, stored as a grid or as Lucene's tree. It is for one thread.
 */
public final class LeafPoints {
  public final LeafReader reader;
  public final String field;
  private final PointValues values;
  private final GridPointValues grid;
  private final QueryTimeout timeout;
  private final Box bounds;
  private final long size;
  private final int docCount;
  private TreeCursor tree;

  private LeafPoints(LeafReader reader, String field, PointValues values, QueryTimeout timeout)
      throws IOException {
    this.reader = reader;
    this.field = field;
    this.values = values;
    this.timeout = timeout;
    grid = GridPointValues.behind(reader, field, values);
    size = values.size();
    docCount = values.getDocCount();
    bounds =
        grid != null
            ? grid.field().root().bounds()
            : Keys.box(
                values.getMinPackedValue(),
                values.getMaxPackedValue(),
                values.getBytesPerDimension());
  }

  /**
   * Returns a field's points as the reader shows them, or null if it shows none.
   *
   * @param timeout makes {@link #checkCancelled} throw once it has passed; or null
   * @throws IllegalArgumentException if they are another kind of point
   */
  public static LeafPoints of(LeafReader reader, String field, KeyType type, QueryTimeout timeout)
      throws IOException {
    PointValues values = reader.getPointValues(field);
    if (values == null || values.size() == 0) {
      return null;
    }
    if (!isOfType(values, type)) {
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
    return new LeafPoints(reader, field, values, timeout);
  }

  /** Returns whether points have the dimensions and bytes of a type. */
  public static boolean isOfType(PointValues values, KeyType type) throws IOException {
    return values.getNumIndexDimensions() == 2
        && values.getBytesPerDimension() == type.bytesPerDim();
  }

  public Box bounds() {
    return bounds;
  }

  /** Returns the number of points, deleted or not. */
  public long size() {
    return size;
  }

  /** Returns the number of documents with a point, deleted or not. */
  public int docCount() {
    return docCount;
  }

  public int maxDoc() {
    return reader.maxDoc();
  }

  /** Returns the heap of a bit set of the segment's documents. */
  public long bitSetBytes() {
    return (long) Long.BYTES * FixedBitSet.bits2words(maxDoc());
  }

  public boolean isSingleValued() {
    return size == docCount;
  }

  /** In a grid, each bucket's doc IDs ascend and each entry knows its first. */
  public boolean isGrid() {
    return grid != null;
  }

  /** Returns whether its directory stores the sums of each entry's keys. */
  public boolean hasSums() {
    return grid != null && grid.hasSums();
  }

  /** Estimates the documents that some points belong to, as if they were drawn at random. */
  public long docsOf(double points) {
    if (isSingleValued()) {
      return (long) Math.ceil(points);
    }
    double missed = Math.pow(Math.max(0, 1 - points / (double) size), (double) size / docCount);
    return (long) Math.ceil(docCount * (1 - missed));
  }

  /** Throws if the search was cancelled, or its time is up. */
  public void checkCancelled() {
    // A host's wrapper checks its own timeout on every call to the point values.
    long unused = values.size();
    if (timeout != null && timeout.shouldExit()) {
      throw new ExitingReaderException("the searcher's timeout has passed: " + timeout);
    }
  }

  /** Opens a cursor. Entries stay valid from one cursor to the next. */
  PointCursor cursor() throws IOException {
    if (grid != null) {
      return grid.cursor();
    }
    if (tree == null) {
      tree = new TreeCursor(values);
    }
    return tree;
  }
}
