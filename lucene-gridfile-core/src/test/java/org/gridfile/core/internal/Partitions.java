// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core.internal;

import java.util.ArrayList;
import java.util.List;

/** What the tests of partitions share. */
final class Partitions {
  /** The papers' split rule, and the codec's. */
  enum Rule {
    HALVING,
    ADAPTIVE;

    SplitRule of(PointBuffer points) {
      return this == HALVING ? SplitRule.HALVING : new AdaptiveSplitRule(points);
    }
  }

  private Partitions() {}

  /** Returns a region and all those below it. */
  static List<Region> regions(Region root) {
    List<Region> regions = new ArrayList<>(List.of(root));
    for (int i = 0; i < regions.size(); i++) {
      Region region = regions.get(i);
      if (region.isSplit()) {
        regions.add(region.low());
        regions.add(region.high());
      }
    }
    return regions;
  }

  /** Returns the bucket regions of the primary grid. */
  static List<Region> leaves(Region root) {
    return regions(root).stream().filter(region -> !region.isSplit()).toList();
  }

  static int primaryBuckets(Region root, int capacity) {
    return leaves(root).stream()
        .mapToInt(leaf -> (leaf.primaryEnd() - leaf.from() + capacity - 1) / capacity)
        .sum();
  }

  static int shiftedPoints(List<Region> leaves) {
    return leaves.stream().mapToInt(leaf -> leaf.to() - leaf.primaryEnd()).sum();
  }
}
