// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.segment;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.gridfile.core.internal.Box;

/** Estimates a segment's points in a box, from the top of its directory. It reads no bucket. */
public final class PointEstimate implements PointVisitor {
  private final Box box;
  private final long smallEnough;
  private double points;

  private PointEstimate(Box box, long smallEnough) {
    this.box = box;
    this.smallEnough = smallEnough;
  }

  public static double of(LeafPoints points, Box box) throws IOException {
    if (box.contains(points.bounds())) {
      return (double) points.size();
    }
    PointEstimate estimate = new PointEstimate(box, points.size() / 32);
    try (Walk walk = new Walk(points)) {
      walk.run(estimate);
    }
    return estimate.points;
  }

  /** Adds up the estimates for the boxes of some things. */
  public static <T> double of(LeafPoints points, List<? extends T> things, Function<T, Box> boxOf)
      throws IOException {
    double sum = 0;
    for (T thing : things) {
      sum += of(points, boxOf.apply(thing));
    }
    return sum;
  }

  @Override
  public Box bounds() {
    return box;
  }

  @Override
  public PointVisitor visit(Node node) {
    if (!node.isLeaf() && node.size() > smallEnough && !box.contains(node.bounds())) {
      return this;
    }
    // Points cluster where people look, so a small box has more than its share of them.
    points += Math.sqrt(node.estimate(box) * (double) node.size());
    return null;
  }
}
