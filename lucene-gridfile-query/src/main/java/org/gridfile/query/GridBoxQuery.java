// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;

/** A range, partial-match or exact-match query: one box, or two across the dateline. */
final class GridBoxQuery extends GridQuery {
  private final List<BoxArea> boxes;

  /** The boxes must be disjoint. Empty ones are dropped. */
  GridBoxQuery(String field, KeyType type, Box... boxes) {
    super(field, type);
    this.boxes = new ArrayList<>(boxes.length);
    for (Box box : boxes) {
      if (!box.isEmpty()) {
        this.boxes.add(new BoxArea(box));
      }
    }
  }

  /** Fixes one dimension, 0 or 1, and leaves the other free. */
  static GridBoxQuery partialMatch(String field, KeyType type, int dimension, long key) {
    long max = type.bytesPerDim() == Integer.BYTES ? Integer.MAX_VALUE : Long.MAX_VALUE;
    Box line =
        KeyType.isFirst(dimension) ? new Box(key, key, ~max, max) : new Box(~max, max, key, key);
    return new GridBoxQuery(field, type, line);
  }

  @Override
  List<BoxArea> areas() {
    return boxes;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof GridBoxQuery that
        && field.equals(that.field)
        && type == that.type
        && boxes.equals(that.boxes);
  }

  @Override
  public int hashCode() {
    return 31 * (31 * (31 * classHash() + field.hashCode()) + type.hashCode()) + boxes.hashCode();
  }

  @Override
  public String toString(String defaultField) {
    String prefix = field.equals(defaultField) ? "" : field + ":";
    StringJoiner text = new StringJoiner(" OR ", "GridBoxQuery(" + prefix, ")");
    for (BoxArea box : boxes) {
      text.add(range(box.bounds(), Axis.X) + "," + range(box.bounds(), Axis.Y));
    }
    return text.toString();
  }

  private String range(Box box, Axis axis) {
    return "[" + type.format(axis, box.min(axis)) + " TO " + type.format(axis, box.max(axis)) + "]";
  }
}
