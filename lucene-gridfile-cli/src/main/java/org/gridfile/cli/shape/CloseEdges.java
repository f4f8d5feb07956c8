// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.shape;

import java.util.BitSet;
import java.util.List;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.noding.BasicSegmentString;
import org.locationtech.jts.noding.MCIndexNoder;
import org.locationtech.jts.noding.SegmentIntersector;
import org.locationtech.jts.noding.SegmentString;

/** Finds where a ring that does not cross itself comes back close to itself. */
final class CloseEdges implements SegmentIntersector {
  private final Coordinate[] ring;
  private final double reach;
  private final BitSet close = new BitSet();

  private CloseEdges(Coordinate[] ring, double reach) {
    this.ring = ring;
    this.reach = reach;
  }

  /**
   * Returns the edges that come within reach of another, other than at a vertex that they share.
   */
  static BitSet of(Coordinate[] ring, double reach) {
    CloseEdges edges = new CloseEdges(ring, reach);
    new MCIndexNoder(edges, reach).computeNodes(List.of(new BasicSegmentString(ring, null)));
    return edges.close;
  }

  @Override
  public void processIntersections(SegmentString one, int i, SegmentString other, int j) {
    if (isNear(i, j) || isNear(i + 1, j) || isNear(j, i) || isNear(j + 1, i)) {
      close.set(i);
      close.set(j);
    }
  }

  private boolean isNear(int vertex, int edge) {
    int edges = ring.length - 1;
    return vertex % edges != edge
        && vertex % edges != (edge + 1) % edges
        && Distance.pointToSegment(ring[vertex], ring[edge], ring[edge + 1]) <= reach;
  }

  @Override
  public boolean isDone() {
    return false;
  }
}
