// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import java.util.List;
import org.gridfile.query.internal.area.Area;
import org.gridfile.query.internal.area.KeyShape;
import org.gridfile.query.internal.area.Outside;

/** Matches the documents whose points are all in a shape, or all outside it. */
public final class EveryPointQuery extends GridQuery {
  private final KeyShape shape;

  private EveryPointQuery(GridQuery on, KeyShape shape) {
    super(on.field, on.type);
    this.shape = shape;
  }

  public static GridQuery within(GridShapeQuery query) {
    return new EveryPointQuery(query, query.shape);
  }

  public static GridQuery disjoint(GridShapeQuery query) {
    return new EveryPointQuery(query, new Outside(query.shape));
  }

  @Override
  List<? extends Area> areas() {
    return shape.areas();
  }

  @Override
  boolean needsEveryPoint() {
    return true;
  }

  @Override
  public long ramBytesUsed() {
    return super.ramBytesUsed() + shape.ramBytesUsed();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof EveryPointQuery that && isOnSameField(that) && shape.equals(that.shape);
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
