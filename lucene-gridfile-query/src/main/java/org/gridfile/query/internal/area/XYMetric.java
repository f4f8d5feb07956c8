// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.area;

import static org.apache.lucene.geo.XYEncodingUtils.decode;
import static org.apache.lucene.geo.XYEncodingUtils.encode;

import java.util.List;
import org.apache.lucene.document.XYDocValuesField;
import org.apache.lucene.search.SortField;
import org.gridfile.core.internal.Box;

/** Euclidean distance, worked out in doubles. */
public final class XYMetric implements Metric {
  private final float x;
  private final float y;
  private final Box origin;

  public XYMetric(float x, float y) {
    this.x = x;
    this.y = y;
    origin = Box.point(encode(x), encode(y));
  }

  @Override
  public KeyType type() {
    return KeyType.XY;
  }

  @Override
  public Box origin() {
    return origin;
  }

  @Override
  public double sortKey(long keyX, long keyY) {
    double dx = (double) decode((int) keyX) - x;
    double dy = (double) decode((int) keyY) - y;
    return dx * dx + dy * dy;
  }

  @Override
  public double lowerBound(Box cell) {
    return sortKey(
        Math.max(cell.minX(), Math.min(cell.maxX(), origin.minX())),
        Math.max(cell.minY(), Math.min(cell.maxY(), origin.minY())));
  }

  @Override
  public List<Box> reach(double sortKey) {
    // The margin is far above the rounding error of doubles, and rounding to floats keeps order.
    double radius = distance(sortKey) * (1 + 1e-9);
    return List.of(
        XYKeys.box(
            (float) (x - radius),
            (float) (x + radius),
            (float) (y - radius),
            (float) (y + radius)));
  }

  @Override
  public double distance(double sortKey) {
    return Math.sqrt(sortKey);
  }

  @Override
  public double sortKeyAbove(double distance) {
    return distance * distance * (1 + 1e-9);
  }

  @Override
  public SortField sortField(String field) {
    return XYDocValuesField.newDistanceSort(field, x, y);
  }
}
