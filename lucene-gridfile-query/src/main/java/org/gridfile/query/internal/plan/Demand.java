// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.plan;

import java.io.IOException;
import java.util.List;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.area.Area;
import org.gridfile.query.internal.segment.LeafPoints;
import org.gridfile.query.internal.segment.Memo;
import org.gridfile.query.internal.segment.Node;
import org.gridfile.query.internal.segment.PointVisitor;
import org.gridfile.query.internal.segment.Walk;

/**
 * What a search expects to do in one segment, for the choice of its plan. Rough figures will do.
 *
 * @param points the points in its area, accepted or not
 * @param enough after how many accepted points it will stop; infinite if it takes all
 * @param opened the share of those points in buckets that it will open, and not take whole
 * @param pointNanos what it spends on an accepted point of an opened bucket
 * @param docNanos what it spends on a point that comes from doc values
 * @param summaries whether it asks for sums and bounds, which only masks store
 * @param subtracts whether it can take points away again
 * @param topic what it would keep a {@link Memo} of for each page, or null
 * @param memoItems the most items that those would hold, of which each takes an accepted point
 * @param unremembered the share of its walk that is left once it has those
 */
public record Demand(
    double points,
    double enough,
    double opened,
    double pointNanos,
    double docNanos,
    boolean summaries,
    boolean subtracts,
    Object topic,
    double memoItems,
    double unremembered) {

  /** Makes the demand of a search that keeps no memos. */
  public Demand(
      double points,
      double enough,
      double opened,
      double pointNanos,
      double docNanos,
      boolean summaries) {
    this(points, enough, opened, pointNanos, docNanos, summaries, false, null, 0, 1);
  }

  /** Estimates the points in a box, from the top of the directory. */
  public static double estimate(LeafPoints points, Box box) throws IOException {
    if (box.contains(points.bounds())) {
      return (double) points.size();
    }
    Estimator estimator = new Estimator(box, points.size() / 32);
    try (Walk walk = new Walk(points)) {
      walk.run(estimator);
    }
    return estimator.points;
  }

  /** Does the same for the bounds of some areas. */
  public static double estimate(LeafPoints points, List<? extends Area> areas) throws IOException {
    double sum = 0;
    for (Area area : areas) {
      sum += estimate(points, area.bounds());
    }
    return sum;
  }

  private static final class Estimator implements PointVisitor {
    private final Box box;
    private final long largest;
    private double points;

    Estimator(Box box, long largest) {
      this.box = box;
      this.largest = largest;
    }

    @Override
    public Box bounds() {
      return box;
    }

    @Override
    public PointVisitor visit(Node node) {
      if (!node.isLeaf() && node.size() > largest && !box.contains(node.bounds())) {
        return this;
      }
      // Points cluster where people look, so a small box has more than its share.
      points += Math.sqrt(node.estimate(box) * (double) node.size());
      return null;
    }

    @Override
    public void scan(Bucket bucket) {
      throw new IllegalStateException("no bucket was opened");
    }
  }
}
