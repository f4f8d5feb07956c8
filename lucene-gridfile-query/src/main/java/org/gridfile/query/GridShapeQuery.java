// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.util.List;

/** Matches the documents with a point in a shape. */
final class GridShapeQuery extends GridQuery {
  final KeyShape shape;

  GridShapeQuery(String field, KeyType type, KeyShape shape) {
    super(field, type);
    this.shape = shape;
  }

  /** Returns the query for the documents with a point outside the shape. */
  GridShapeQuery outside() {
    return new GridShapeQuery(field, type, new Outside(shape));
  }

  @Override
  List<? extends Area> areas() {
    return shape.areas();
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
