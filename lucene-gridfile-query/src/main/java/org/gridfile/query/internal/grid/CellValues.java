// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.grid;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongBinaryOperator;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.ArrayUtil;
import org.gridfile.core.internal.Box;

/** The numbers of the cells that each document has a point in, from the points' doc values. */
public final class CellValues extends SortedNumericDocValues {
  private final SortedNumericDocValues points;
  private final NumericDocValues single;
  private final LongBinaryOperator cellOfPoint;
  private final Box[] boxes;
  private long[] cells = new long[1];
  private int count;
  private int next;

  /** The function takes the keys of a point within the boxes. Other points are left out. */
  public CellValues(
      SortedNumericDocValues points, LongBinaryOperator cellOfPoint, List<Box> boxes) {
    this.points = points;
    this.cellOfPoint = cellOfPoint;
    this.boxes = boxes.toArray(new Box[0]);
    single = DocValues.unwrapSingleton(points);
  }

  @Override
  public boolean advanceExact(int target) throws IOException {
    return (single != null ? single.advanceExact(target) : points.advanceExact(target)) && read();
  }

  /** Finds the cells of the current document, and returns whether it has any. */
  private boolean read() throws IOException {
    count = 0;
    next = 0;
    if (single != null) {
      add(single.longValue());
      return count > 0;
    }
    cells = ArrayUtil.growNoCopy(cells, points.docValueCount());
    for (int left = points.docValueCount(); left > 0; left--) {
      add(points.nextValue());
    }
    Arrays.sort(cells, 0, count);
    int distinct = Math.min(1, count);
    for (int i = 1; i < count; i++) {
      if (cells[i] != cells[distinct - 1]) {
        cells[distinct++] = cells[i];
      }
    }
    count = distinct;
    return count > 0;
  }

  private void add(long point) {
    int latitude = (int) (point >> 32);
    int longitude = (int) point;
    for (Box box : boxes) {
      if (box.contains(latitude, longitude)) {
        cells[count++] = cellOfPoint.applyAsLong(latitude, longitude);
        return;
      }
    }
  }

  @Override
  public int docValueCount() {
    return count;
  }

  @Override
  public long nextValue() {
    return cells[next++];
  }

  @Override
  public int docID() {
    return points.docID();
  }

  @Override
  public int nextDoc() throws IOException {
    return firstWithCell(points.nextDoc());
  }

  @Override
  public int advance(int target) throws IOException {
    return firstWithCell(points.advance(target));
  }

  private int firstWithCell(int doc) throws IOException {
    while (doc != DocIdSetIterator.NO_MORE_DOCS && !read()) {
      doc = points.nextDoc();
    }
    return doc;
  }

  @Override
  public long cost() {
    return points.cost();
  }
}
