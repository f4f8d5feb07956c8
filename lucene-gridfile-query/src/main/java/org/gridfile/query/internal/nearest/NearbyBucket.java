// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.nearest;

import java.io.IOException;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.segment.Node;
import org.gridfile.query.internal.segment.PointVisitor;
import org.gridfile.query.internal.segment.Walk;

/** Goes straight down a directory to one bucket at or near the origin. */
final class NearbyBucket implements PointVisitor {
  private final NearestSearch search;
  private Box bounds = Box.ALL;
  private Node best;
  private double least;

  private NearbyBucket(NearestSearch search) {
    this.search = search;
  }

  /** Returns such a bucket, or null if the descent ends in a page with no accepted point. */
  static Node find(Walk walk, NearestSearch search) throws IOException {
    NearbyBucket finder = new NearbyBucket(search);
    walk.run(finder);
    while (finder.best != null && !finder.best.isBucket()) {
      Node page = finder.best;
      finder.choose(page, search.metric.origin());
      if (finder.best == null) {
        finder.choose(page, Box.ALL);
      }
    }
    return finder.best;
  }

  private void choose(Node page, Box box) throws IOException {
    bounds = box;
    best = null;
    page.open(this);
  }

  /**
   * Returns a box whose sides are a share of a bucket's, centred where the bucket is nearest to the
   * origin.
   */
  static Box around(Box origin, Node bucket, double share) {
    Box cell = bucket.bounds();
    long x = Math.max(cell.minX(), Math.min(cell.maxX(), origin.minX()));
    long y = Math.max(cell.minY(), Math.min(cell.maxY(), origin.minY()));
    long dx = (long) ((double) cell.extent(Axis.X) * share / 2);
    long dy = (long) ((double) cell.extent(Axis.Y) * share / 2);
    return new Box(x - dx, x + dx, y - dy, y + dy);
  }

  @Override
  public Box bounds() {
    return bounds;
  }

  @Override
  public PointVisitor visit(Node node) {
    // A secondary bucket comes before the entries of its region, so the last of equals is tightest.
    double bound =
        node.bounds().contains(search.metric.origin()) ? -1 : search.lowerBound(node.bounds());
    if (best == null || bound <= least) {
      best = node;
      least = bound;
    }
    return null;
  }
}
