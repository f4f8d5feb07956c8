// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.gridfile.core.GridFile.PointConsumer;

record Point(long x, long y, long id) {
  static final Comparator<Point> ORDER =
      Comparator.comparingLong(Point::id).thenComparingLong(Point::x).thenComparingLong(Point::y);

  /** Returns what a search reports, in {@link #ORDER}. */
  static List<Point> hits(Consumer<PointConsumer> search) {
    List<Point> hits = new ArrayList<>();
    search.accept((x, y, id) -> hits.add(new Point(x, y, id)));
    hits.sort(ORDER);
    return hits;
  }

  static List<Point> all(GridFile file) {
    return hits(
        hits -> file.range(Long.MIN_VALUE, Long.MAX_VALUE, Long.MIN_VALUE, Long.MAX_VALUE, hits));
  }

  /** Inserts points that are uniform over all keys, and returns them in {@link #ORDER}. */
  static List<Point> insertUniform(GridFile file, int count) {
    Random random = new Random(count);
    List<Point> points =
        IntStream.range(0, count)
            .mapToObj(id -> new Point(random.nextLong(), random.nextLong(), id))
            .toList();
    points.forEach(point -> file.insert(point.x, point.y, point.id));
    return points;
  }

  boolean deleteFrom(GridFile file) {
    return file.delete(x, y, id);
  }
}
