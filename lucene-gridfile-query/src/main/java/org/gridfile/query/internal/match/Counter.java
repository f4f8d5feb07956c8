// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import java.io.IOException;
import java.util.List;
import java.util.function.LongConsumer;
import org.apache.lucene.index.PointValues.Relation;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.area.Area;
import org.gridfile.query.internal.area.BoxArea;
import org.gridfile.query.internal.segment.Node;
import org.gridfile.query.internal.segment.PointVisitor;
import org.gridfile.query.internal.segment.Walk;

/**
 * Counts the points in an area that the walk accepts. Only the buckets on the area's boundary are
 * scanned; the others have stored counts.
 */
final class Counter implements PointVisitor, LongConsumer {
  private final Area area;
  private final boolean stopsAtFirst;
  private long count;

  private Counter(Area area, boolean stopsAtFirst) {
    this.area = area;
    this.stopsAtFirst = stopsAtFirst;
  }

  /** Counts in areas that share no point, and closes the walk. */
  static long count(Walk walk, List<? extends Area> areas) throws IOException {
    return count(walk, areas, false);
  }

  private static long count(Walk walk, List<? extends Area> areas, boolean stopsAtFirst)
      throws IOException {
    long count = 0;
    try (walk) {
      for (Area area : areas) {
        Counter counter = new Counter(area, stopsAtFirst);
        walk.run(counter);
        count += counter.count;
      }
    }
    return count;
  }

  /** Returns whether the areas contain any point, and closes the walk. */
  static boolean any(Walk walk, List<? extends Area> areas) throws IOException {
    return count(walk, areas, true) > 0;
  }

  @Override
  public Box bounds() {
    return area.bounds();
  }

  @Override
  public PointVisitor visit(Node node) throws IOException {
    if (stopsAtFirst && count > 0) {
      return null;
    }
    Relation relation = area.relate(node.bounds());
    if (relation == Relation.CELL_INSIDE_QUERY) {
      count += node.count();
    }
    return relation == Relation.CELL_CROSSES_QUERY ? this : null;
  }

  @Override
  public LongConsumer counter() {
    return area instanceof BoxArea ? this : null;
  }

  @Override
  public void accept(long points) {
    count += points;
  }

  @Override
  public void scan(Bucket bucket) throws IOException {
    count += area.scan(bucket);
  }
}
