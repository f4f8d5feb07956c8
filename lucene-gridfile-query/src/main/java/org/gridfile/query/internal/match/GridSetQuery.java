// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.apache.lucene.util.RamUsageEstimator;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.area.BoxArea;
import org.gridfile.query.internal.area.KeyType;

/** An exact match for each of a set of points. */
public final class GridSetQuery extends PointBoxesQuery {
  private static final long BYTES_PER_POINT =
      RamUsageEstimator.NUM_BYTES_OBJECT_REF
          + RamUsageEstimator.shallowSizeOfInstance(BoxArea.class)
          + RamUsageEstimator.shallowSizeOfInstance(Box.class);

  private final List<BoxArea> points;
  private final int hashCode;

  /** Each box must be one point. They may repeat. */
  public GridSetQuery(String field, KeyType type, Stream<Box> points) {
    super(field, type);
    this.points =
        points
            .sorted(Comparator.comparingLong(Box::minX).thenComparingLong(Box::minY))
            .distinct()
            .map(BoxArea::new)
            .toList();
    hashCode = hashWith(this.points.hashCode());
  }

  /** Refuses an array that is not one x and one y. */
  public static void checkPair(int length) {
    if (length != 2) {
      throw new IllegalArgumentException(
          "a point has " + length + " coordinates; pass each point as {x, y}");
    }
  }

  @Override
  List<BoxArea> areas() {
    return points;
  }

  @Override
  public long ramBytesUsed() {
    return super.ramBytesUsed() + points.size() * BYTES_PER_POINT;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof GridSetQuery that
        && hashCode == that.hashCode
        && isOnSameField(that)
        && points.equals(that.points);
  }

  @Override
  public int hashCode() {
    return hashCode;
  }

  @Override
  public String toString(String defaultField) {
    StringJoiner text = new StringJoiner(" ", "{", "}");
    for (BoxArea point : points) {
      Box key = point.bounds();
      text.add(type.format(Axis.X, key.minX()) + "," + type.format(Axis.Y, key.minY()));
    }
    return describe(defaultField, text.toString());
  }
}
