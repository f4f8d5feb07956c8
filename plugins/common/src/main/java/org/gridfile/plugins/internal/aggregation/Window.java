// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.aggregation;

import java.util.Map;
import java.util.function.LongPredicate;

/**
 * What a grid aggregation counts: the points in a box, if their cell's key passes a test. The box
 * crosses the dateline if {@code west} is above {@code east}.
 */
public record Window(double south, double north, double west, double east, LongPredicate cells) {
  static final Window WORLD = new Window(-90, 90, -180, 180, key -> true);

  /** The first and last rows of web mercator tiles begin beyond this, and reach the poles. */
  private static final double POLAR_LATITUDE = 85;

  /** Reads an aggregation's {@code bounds}. Returns null if they are not a box on the globe. */
  static Window parse(Map<?, ?> bounds) {
    if (bounds.get("top_left") instanceof Map<?, ?> topLeft
        && bounds.get("bottom_right") instanceof Map<?, ?> bottomRight
        && topLeft.get("lat") instanceof Double north
        && topLeft.get("lon") instanceof Double west
        && bottomRight.get("lat") instanceof Double south
        && bottomRight.get("lon") instanceof Double east
        && -90 <= south
        && south <= north
        && north <= 90
        && Math.max(Math.abs(west), Math.abs(east)) <= 180) {
      return new Window(south, north, west, east, WORLD.cells);
    }
    return null;
  }

  /**
   * Returns a window for all points of the cells that pass a test.
   *
   * @param cellDegrees the largest width and height of a cell
   * @param touching a test that passes only cells that touch this box
   */
  public Window wholeCells(double cellDegrees, LongPredicate touching) {
    double margin = 1.01 * cellDegrees + 1e-6;
    double bottom = south - margin < -POLAR_LATITUDE ? -90 : south - margin;
    double top = north + margin > POLAR_LATITUDE ? 90 : north + margin;
    if (west > east && west - margin <= east + margin) {
      return new Window(bottom, top, -180, 180, touching);
    }
    return new Window(
        bottom, top, Math.max(-180, west - margin), Math.min(180, east + margin), touching);
  }
}
