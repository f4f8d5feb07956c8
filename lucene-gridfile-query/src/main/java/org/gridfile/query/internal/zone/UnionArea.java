// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.zone;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.PointValues.Relation;
import org.apache.lucene.util.FixedBitSet;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.area.Area;
import org.gridfile.query.internal.area.ShapeArea;

/** The points that are in any of some boxes and shapes, which may be many and may overlap. */
public final class UnionArea extends ShapeArea {
  private final Boxes<Area> areas;

  private UnionArea(Boxes<Area> areas) {
    super(areas.bounds);
    this.areas = areas;
  }

  /** Returns the union as one area, or as none if it is empty. */
  public static List<Area> of(List<Area> areas) {
    return areas.isEmpty()
        ? List.of()
        : List.of(new UnionArea(new Boxes<>(Boxes.sort(areas, Area::bounds), Area::bounds)));
  }

  private List<Area> near(Box box) {
    List<Area> near = new ArrayList<>();
    areas.find(box, near, Integer.MAX_VALUE);
    return near;
  }

  @Override
  protected Relation relateWithin(long minX, long maxX, long minY, long maxY) {
    Box cell = new Box(minX, maxX, minY, maxY);
    Relation all = Relation.CELL_OUTSIDE_QUERY;
    for (Area area : near(cell)) {
      Relation relation = area.relate(cell);
      if (relation == Relation.CELL_INSIDE_QUERY) {
        return relation;
      } else if (relation == Relation.CELL_CROSSES_QUERY) {
        all = relation;
      }
    }
    return all;
  }

  @Override
  public boolean test(long x, long y) {
    return near(Box.point(x, y)).stream().anyMatch(area -> area.contains(x, y));
  }

  /** The points of a bucket are neighbours, so their areas are looked up once. */
  @Override
  public void retain(long[] xs, long[] ys, long[] set, int length) {
    FixedBitSet open = new FixedBitSet(length);
    System.arraycopy(set, 0, open.getBits(), 0, open.getBits().length);
    int[] points = new int[length];
    Box around = Box.EMPTY;
    for (int i = ListedPoints.list(open.getBits(), length, points) - 1; i >= 0; i--) {
      around = around.union(Box.point(xs[points[i]], ys[points[i]]));
    }
    ListedPoints listed = new ListedPoints();
    for (Area area : near(around)) {
      int count = ListedPoints.list(open.getBits(), length, points);
      int found = listed.retain(area, area.bounds(), xs, ys, points, count);
      for (int i = 0; i < found; i++) {
        open.clear(points[i]);
      }
    }
    for (int w = 0; w < open.getBits().length; w++) {
      set[w] ^= open.getBits()[w];
    }
  }
}
