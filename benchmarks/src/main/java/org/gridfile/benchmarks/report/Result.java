// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.report;

/**
 * A row of a table. A figure that does not apply is NaN.
 *
 * @param yardstick the cost of JTS's in-memory HPRtree
 */
public record Result(
    String row, String unit, double hits, double baseline, double ours, double yardstick) {
  /** The unit of a timed search. */
  public static final String MICROS = "us";

  public static Result of(String row, String unit, double baseline, double ours) {
    return new Result(row, unit, Double.NaN, baseline, ours, Double.NaN);
  }

  /** Returns the row of a search, given each rival's nanoseconds. */
  public static Result timed(
      String row, double hits, double baseline, double ours, double yardstick) {
    return new Result(row, MICROS, hits, baseline / 1e3, ours / 1e3, yardstick / 1e3);
  }

  public double ratio() {
    return baseline / ours;
  }
}
