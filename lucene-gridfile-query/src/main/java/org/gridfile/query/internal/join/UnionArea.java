// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.join;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.PointValues.Relation;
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
    areas.forEach(box, near::add);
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
  public int retain(long[] xs, long[] ys, int[] points, int count) {
    Box around = Box.EMPTY;
    for (int i = 0; i < count; i++) {
      around = around.union(Box.point(xs[points[i]], ys[points[i]]));
    }
    boolean[] inside = new boolean[xs.length];
    int[] tested = new int[count];
    for (Area area : near(around)) {
      Box bounds = area.bounds();
      int found = 0;
      for (int i = 0; i < count; i++) {
        int point = points[i];
        tested[found] = point;
        found += !inside[point] && bounds.contains(xs[point], ys[point]) ? 1 : 0;
      }
      if (found > 0 && area instanceof ShapeArea shape) {
        found = shape.retain(xs, ys, tested, found);
      }
      for (int i = 0; i < found; i++) {
        inside[tested[i]] = true;
      }
    }
    int kept = 0;
    for (int i = 0; i < count; i++) {
      points[kept] = points[i];
      kept += inside[points[i]] ? 1 : 0;
    }
    return kept;
  }
}
