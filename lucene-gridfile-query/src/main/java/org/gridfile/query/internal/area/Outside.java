// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.area;

import java.util.List;
import org.apache.lucene.index.PointValues.Relation;
import org.gridfile.core.internal.Box;

/** Every point that is not in a shape. */
public record Outside(KeyShape shape) implements KeyShape {
  @Override
  public List<Area> areas() {
    return List.of(new Complement(shape.areas()));
  }

  @Override
  public String toString() {
    return "outside " + shape;
  }

  private record Complement(List<? extends Area> areas) implements Area {
    @Override
    public Box bounds() {
      return Box.ALL;
    }

    @Override
    public Relation relate(Box cell) {
      Relation relation = Relation.CELL_INSIDE_QUERY;
      for (Area area : areas) {
        if (area.bounds().intersects(cell)) {
          Relation opposite = area.relate(cell);
          if (opposite == Relation.CELL_INSIDE_QUERY) {
            return Relation.CELL_OUTSIDE_QUERY;
          } else if (opposite == Relation.CELL_CROSSES_QUERY) {
            relation = opposite;
          }
        }
      }
      return relation;
    }

    @Override
    public boolean contains(long x, long y) {
      for (Area area : areas) {
        if (area.bounds().contains(x, y) && area.contains(x, y)) {
          return false;
        }
      }
      return true;
    }
  }
}
