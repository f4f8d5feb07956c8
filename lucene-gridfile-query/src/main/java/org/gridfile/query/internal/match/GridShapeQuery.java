// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import java.util.List;
import org.gridfile.query.internal.area.Area;
import org.gridfile.query.internal.area.KeyShape;
import org.gridfile.query.internal.area.KeyType;

/** Matches the documents with a point in a shape. */
public final class GridShapeQuery extends GridQuery {
  final KeyShape shape;

  public GridShapeQuery(String field, KeyType type, KeyShape shape) {
    super(field, type);
    this.shape = shape;
  }

  @Override
  List<? extends Area> areas() {
    return shape.areas();
  }

  @Override
  public long ramBytesUsed() {
    return super.ramBytesUsed() + shape.ramBytesUsed();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof GridShapeQuery that && isOnSameField(that) && shape.equals(that.shape);
  }

  @Override
  public int hashCode() {
    return hashWith(shape.hashCode());
  }

  @Override
  public String toString(String defaultField) {
    return describe(defaultField, shape.toString());
  }
}
