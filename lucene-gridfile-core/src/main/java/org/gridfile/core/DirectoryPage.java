// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;
import org.gridfile.core.internal.GridDirectory;
import org.gridfile.core.internal.LinearScale;

/**
 * The scales and cells of one part of the space. A child that reaches beyond that part is listed by
 * every page it meets, so page boundaries never stand in the way of a merge.
 */
final class DirectoryPage<T extends Page> extends Page implements Directory<T> {
  private final List<T> children = new ArrayList<>();
  private GridDirectory grid;

  /** Makes a page of those candidates that meet its region, which they must cover. */
  DirectoryPage(Box region, List<T> candidates) {
    super(region);
    candidates.stream().filter(this::meets).forEach(children::add);
    rebuild();
  }

  /** Returns the part of this page that lies in a box. */
  DirectoryPage<T> part(Box box) {
    return new DirectoryPage<>(box, children);
  }

  DirectoryPage<T> union(DirectoryPage<T> buddy) {
    return new DirectoryPage<>(
        region.union(buddy.region),
        Stream.concat(children.stream(), buddy.children.stream()).distinct().toList());
  }

  int cells() {
    return grid.cells();
  }

  /** Returns the room that the page takes: its cells and the lines of both scales. */
  int size() {
    return cells() + grid.scale(Axis.X).intervals() + grid.scale(Axis.Y).intervals() - 2;
  }

  @Override
  public T at(long x, long y) {
    return children.get(grid.regionAt(x, y));
  }

  /**
   * A child of several pages is visited by the one with the lowest corner of its part of the box.
   */
  @Override
  public void forEach(Box box, Consumer<T> visitor) {
    LinearScale scaleX = grid.scale(Axis.X);
    LinearScale scaleY = grid.scale(Axis.Y);
    int firstX = scaleX.intervalOf(box.minX());
    int lastX = scaleX.intervalOf(box.maxX());
    int firstY = scaleY.intervalOf(box.minY());
    int lastY = scaleY.intervalOf(box.maxY());
    for (int x = firstX; x <= lastX; x++) {
      for (int y = firstY; y <= lastY; y++) {
        int index = grid.region(x, y);
        if ((x > firstX && grid.region(x - 1, y) == index)
            || (y > firstY && grid.region(x, y - 1) == index)) {
          continue;
        }
        T child = children.get(index);
        if (region.contains(
            Math.max(box.minX(), child.region.minX()), Math.max(box.minY(), child.region.minY()))) {
          visitor.accept(child);
        }
      }
    }
  }

  @Override
  public void split(T whole, T low, T high) {
    int index = grid.regionAt(whole.region.minX(), whole.region.minY());
    children.set(index, meets(low) ? low : high);
    if (meets(low) && meets(high)) {
      children.add(high);
      // Most splits follow a line that a neighbour has drawn. The others refine a scale.
      if (!grid.assign(opened(high), children.size() - 1)) {
        rebuild();
      }
    }
  }

  @Override
  public void merge(T one, T other, T whole) {
    children.remove(one);
    children.remove(other);
    children.add(whole);
    rebuild();
  }

  private boolean meets(T child) {
    return region.intersects(child.region);
  }

  private void rebuild() {
    grid = new GridDirectory(children.stream().map(this::opened).toList());
  }

  /** Returns a child's region, unbounded where it reaches this page's edge: that needs no line. */
  private Box opened(T child) {
    Box box = child.region;
    return new Box(
        box.minX() <= region.minX() ? Long.MIN_VALUE : box.minX(),
        box.maxX() >= region.maxX() ? Long.MAX_VALUE : box.maxX(),
        box.minY() <= region.minY() ? Long.MIN_VALUE : box.minY(),
        box.maxY() >= region.maxY() ? Long.MAX_VALUE : box.maxY());
  }
}
