// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.race;

/**
 * A row of a table. A figure that does not apply is NaN.
 *
 * @param floor the least that {@link #ratio} should be
 * @param limit what our cost should stay below
 * @param yardstick the cost of JTS's in-memory HPRtree
 */
record Result(
    String row,
    String unit,
    double hits,
    double baseline,
    double ours,
    double floor,
    double limit,
    double yardstick) {

  static Result of(String row, String unit, double baseline, double ours, double floor) {
    return new Result(row, unit, Double.NaN, baseline, ours, floor, Double.NaN, Double.NaN);
  }

  double ratio() {
    return baseline / ours;
  }

  boolean misses() {
    return ratio() < floor || ours >= limit;
  }
}
