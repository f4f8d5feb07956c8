// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.aggregation;

import java.util.List;
import org.gridfile.query.host.HostCells;

/**
 * The buckets of a {@code geo_distance} aggregation by the arc.
 *
 * @param metersPerUnit the length of the unit of the ranges
 */
public record DistanceRanges(
    double latitude, double longitude, double metersPerUnit, List<Range> ranges) {
  /** The distances from {@code from} on that are below {@code to}. */
  public record Range(double from, double to) {}

  /**
   * Returns whether each bucket holds what its range says. OpenSearch bisects the ranges without
   * sorting them, and neither host checks the origin.
   */
  boolean isRegular() {
    Range last = new Range(Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);
    for (Range range : ranges) {
      boolean follows = range.from > last.from || (range.from == last.from && range.to >= last.to);
      if (!follows || !(range.from < range.to)) {
        return false;
      }
      last = range;
    }
    return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180;
  }

  HostCells cells() {
    return HostCells.rings(
        latitude,
        longitude,
        metersPerUnit,
        ranges.stream().mapToDouble(Range::from).toArray(),
        ranges.stream().mapToDouble(Range::to).toArray());
  }
}
