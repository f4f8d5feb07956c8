// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.polygon;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.geo.XYEncodingUtils;
import org.apache.lucene.geo.XYPolygon;
import org.apache.lucene.util.Accountable;
import org.apache.lucene.util.RamUsageEstimator;

/**
 * The rings of some polygons, with an R-tree over them. It is built in one pass over the vertices,
 * and tests any point exactly by casting a ray. As in Lucene, a point is inside if it is in or on a
 * shell, and neither in nor on a hole of that shell.
 */
final class Outline implements Accountable {
  private static final long SHALLOW_SIZE = RamUsageEstimator.shallowSizeOfInstance(Outline.class);

  /** Each shell, followed by its holes. */
  final Ring[] rings;

  final double minX;
  final double maxX;
  final double minY;
  final double maxY;

  /** A distance that is far larger than the rounding error of any coordinate. */
  final double slackX;

  final double slackY;

  private final BoxTree tree;

  private Outline(List<Ring> list) {
    rings = list.toArray(new Ring[0]);
    double[] boxes = new double[4 * rings.length];
    for (int i = 0; i < rings.length; i++) {
      rings[i].copyBounds(boxes, 4 * i);
    }
    tree = BoxTree.of(boxes);
    double[] all = BoxTree.bound(boxes, rings.length);
    minX = all[0];
    maxX = all[1];
    minY = all[2];
    maxY = all[3];
    slackX = slack(minX, maxX);
    slackY = slack(minY, maxY);
  }

  private static double slack(double min, double max) {
    return Math.max(Double.MIN_NORMAL, Math.max(-min, max) * 0x1p-44);
  }

  static Outline of(Polygon[] polygons) {
    List<Ring> rings = new ArrayList<>(polygons.length);
    for (Polygon polygon : polygons) {
      int shell = rings.size();
      rings.add(ring(polygon, -1));
      for (Polygon hole : polygon.getHoles()) {
        rings.add(ring(hole, shell));
      }
    }
    return new Outline(rings);
  }

  static Outline of(XYPolygon[] polygons) {
    List<Ring> rings = new ArrayList<>(polygons.length);
    for (XYPolygon polygon : polygons) {
      int shell = rings.size();
      rings.add(ring(polygon, -1));
      for (XYPolygon hole : polygon.getHoles()) {
        rings.add(ring(hole, shell));
      }
    }
    return new Outline(rings);
  }

  private static Ring ring(Polygon polygon, int shell) {
    return new Ring(polygon.getPolyLons(), polygon.getPolyLats(), shell);
  }

  private static Ring ring(XYPolygon polygon, int shell) {
    return new Ring(
        XYEncodingUtils.floatArrayToDoubleArray(polygon.getPolyX()),
        XYEncodingUtils.floatArrayToDoubleArray(polygon.getPolyY()),
        shell);
  }

  long edges() {
    long edges = 0;
    for (Ring ring : rings) {
      edges += ring.edges();
    }
    return edges;
  }

  /** Estimates the edges in a box. */
  long edgesIn(double left, double right, double bottom, double top) {
    return tree.sum(left, right, bottom, top, i -> rings[i].edgesIn(left, right, bottom, top));
  }

  boolean contains(Plane plane, long first, long second) {
    double x = plane.x(first, second);
    double y = plane.y(first, second);
    if (rings.length == 1) {
      return x >= minX && x <= maxX && y >= minY && y <= maxY && rings[0].contains(x, y, slackX);
    }
    return tree.anyMatch(
        x, x, y, y, i -> !rings[i].isHole() && rings[i].contains(x, y, slackX) && !inHole(i, x, y));
  }

  private boolean inHole(int shell, double x, double y) {
    return shell + 1 < rings.length
        && rings[shell + 1].isHole()
        && tree.anyMatch(
            x, x, y, y, i -> rings[i].shell == shell && rings[i].contains(x, y, slackX));
  }

  /** Returns whether an edge comes near a box. If none does, all its points have one answer. */
  boolean isNear(double minX, double maxX, double minY, double maxY) {
    // Clamp the box to the rings' bounds, since the slack covers only the rounding error of
    // coordinates as large as theirs.
    double left = Math.max(minX, this.minX) - slackX;
    double right = Math.min(maxX, this.maxX) + slackX;
    double bottom = Math.max(minY, this.minY) - slackY;
    double top = Math.min(maxY, this.maxY) + slackY;
    return rings.length == 1
        ? rings[0].meets(left, right, bottom, top)
        : tree.anyMatch(left, right, bottom, top, i -> rings[i].meets(left, right, bottom, top));
  }

  @Override
  public long ramBytesUsed() {
    return SHALLOW_SIZE + RamUsageEstimator.sizeOf(rings) + tree.ramBytesUsed();
  }
}
