// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core;

import java.util.List;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.PointBuffer;
import org.gridfile.core.internal.Region;
import org.gridfile.core.internal.TwinOptimiser;

/** Deals the points of two grids out again, as the {@link TwinOptimiser} chooses. */
final class OptimalTwin {
  private final Grid primary;
  private final Grid secondary;
  private final PointBuffer points;

  /** The points' ids. The buffer's are too narrow, and index these. */
  private final long[] ids;

  private OptimalTwin(Grid primary, Grid secondary) {
    this.primary = primary;
    this.secondary = secondary;
    ids = new long[Math.toIntExact(primary.size() + secondary.size())];
    points = new PointBuffer(ids.length);
    for (Grid grid : List.of(primary, secondary)) {
      for (Bucket bucket : grid.find(grid.policy().space())) {
        grid.readWithOverflow(bucket);
        for (int i = 0; i < bucket.size(); i++) {
          ids[points.size()] = bucket.id(i);
          points.add(bucket.x(i), bucket.y(i), points.size());
        }
      }
    }
  }

  static void rebuild(Grid primary, Grid secondary) {
    OptimalTwin twin = new OptimalTwin(primary, secondary);
    SplitPolicy policy = primary.policy();
    Region root =
        Region.partition(
            twin.points,
            policy.space(),
            primary.capacity(),
            (points, from, to, box, depth) -> policy.split(box));
    TwinOptimiser.optimise(root, twin.points, primary.capacity());
    primary.clear();
    secondary.clear();
    twin.load(root);
  }

  /** The grids split by the same policy, so plain insertion arrives at the optimiser's buckets. */
  private void load(Region region) {
    if (region.isSplit()) {
      load(region.low());
      load(region.high());
      return;
    }
    for (int i = region.from(); i < region.to(); i++) {
      Grid grid = i < region.primaryEnd() ? primary : secondary;
      long x = points.keys(Axis.X)[i];
      long y = points.keys(Axis.Y)[i];
      grid.insert(grid.find(x, y), x, y, ids[points.ids()[i]]);
    }
  }
}
