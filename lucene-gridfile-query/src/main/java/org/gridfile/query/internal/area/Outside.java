// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.area;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.PointValues.Relation;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.core.internal.Box;

/** Every point that is not in a shape. */
public record Outside(KeyShape shape) implements KeyShape {
  @Override
  public List<Area> areas() {
    return List.of(new Complement(shape.areas()));
  }

  /** Returns the complement of the union of some areas. */
  public static List<? extends Area> of(List<? extends Area> areas) {
    return areas.size() == 1 && areas.get(0) instanceof Complement complement
        ? complement.areas()
        : List.of(new Complement(areas));
  }

  @Override
  public long ramBytesUsed() {
    return shape.ramBytesUsed();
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
    public int scan(Bucket bucket) throws IOException {
      for (Area area : areas) {
        if (bucket.count() > 0 && area.bounds().intersects(bucket.bounds())) {
          long[] rest = Arrays.copyOf(bucket.selectedIn(Box.ALL), bucket.words());
          area.scan(bucket);
          long[] taken = bucket.selectedIn(Box.ALL);
          for (int w = 0; w < rest.length; w++) {
            rest[w] &= ~taken[w];
          }
          bucket.select(rest);
        }
      }
      return bucket.count();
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
