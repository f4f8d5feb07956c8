// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.gridfile.query.TestIndex.FIELD;
import static org.gridfile.query.TestIndex.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.lucene.geo.Rectangle;
import org.apache.lucene.geo.XYRectangle;
import org.gridfile.query.Filters.Filter;
import org.gridfile.query.TestIndex.Layout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Heat maps against brute force. */
class HeatMapTest {
  // Powers of two, with bounds on a lattice or in floats, put many points exactly on lines.
  private static final int[] SIDES = {1, 2, 3, 8, 16, 37, 256};

  @ParameterizedTest
  @EnumSource
  void onTheGlobeAgreesWithBruteForce(Layout layout) throws IOException {
    Random random = layout.random();
    try (TestIndex index =
        TestIndex.of(layout, TestIndex.LAT_LON, 5_000, () -> Places.onGlobe(random))) {
      for (int i = 0; i < 64; i++) {
        Rectangle r =
            i % 5 == 0
                ? new Rectangle(-90, 90, -180, 180)
                : Places.rectangle(index.somePoint(random), index.somePoint(random));
        int rows = SIDES[random.nextInt(SIDES.length)];
        int columns = SIDES[random.nextInt(SIDES.length)];
        Filter filter = Filters.get(i % 2 == 0 ? 0 : i / 2);
        HeatMap map =
            GridLatLonPoint.heatMap(
                index.searcher,
                FIELD,
                r.minLat,
                r.maxLat,
                r.minLon,
                r.maxLon,
                rows,
                columns,
                filter.query());
        check(
            index,
            map,
            rows,
            columns,
            filter,
            place -> {
              double[] p = Places.stored(place);
              if (!LatLonQueriesTest.isInBox(r, p)) {
                return -1;
              }
              double west = r.crossesDateline() && p[1] <= r.maxLon ? r.minLon - 360 : r.minLon;
              double east = p[1] > r.maxLon ? r.maxLon + 360 : r.maxLon;
              return interval(p[0], r.minLat, r.maxLat, rows) * columns
                  + interval(p[1], west, east, columns);
            });
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void onThePlaneAgreesWithBruteForce(Layout layout) throws IOException {
    Random random = layout.random();
    try (TestIndex index =
        TestIndex.of(layout, TestIndex.XY, 4_000, () -> Places.onPlane(random))) {
      for (int i = 0; i < 48; i++) {
        XYRectangle r =
            i % 5 == 0
                ? new XYRectangle(-8, 8, -4, 4)
                : XYQueriesTest.rectangle(index.somePoint(random), index.somePoint(random));
        int rows = SIDES[random.nextInt(SIDES.length)];
        int columns = SIDES[random.nextInt(SIDES.length)];
        Filter filter = Filters.get(i % 2 == 0 ? 0 : i / 2);
        HeatMap map =
            GridXYPoint.heatMap(
                index.searcher,
                FIELD,
                r.minX,
                r.maxX,
                r.minY,
                r.maxY,
                rows,
                columns,
                filter.query());
        check(
            index,
            map,
            rows,
            columns,
            filter,
            p ->
                p[0] < r.minX || p[0] > r.maxX || p[1] < r.minY || p[1] > r.maxY
                    ? -1
                    : interval(p[1], r.minY, r.maxY, rows) * columns
                        + interval(p[0], r.minX, r.maxX, columns));
      }
    }
  }

  /** Returns how many of the lines between intervals are at or below a value. */
  private static int interval(double value, double min, double max, int intervals) {
    int lines = 0;
    while (lines + 1 < intervals && min + (max - min) * (lines + 1) / intervals <= value) {
      lines++;
    }
    return lines;
  }

  private static void check(
      TestIndex index,
      HeatMap map,
      int rows,
      int columns,
      Filter filter,
      ToIntFunction<double[]> cellOf) {
    int[] expected = new int[rows * columns];
    index
        .docs()
        .filter(filter.accepts())
        .flatMap(doc -> Arrays.stream(index.points(doc)).mapToInt(cellOf).distinct())
        .filter(cell -> cell >= 0)
        .forEach(cell -> expected[cell]++);
    assertEquals(List.of(rows, columns), List.of(map.rows(), map.columns()));
    assertArrayEquals(expected, counts(map));
  }

  /** Returns the counts row by row. */
  static int[] counts(HeatMap map) {
    return IntStream.range(0, map.rows() * map.columns())
        .map(cell -> map.count(cell / map.columns(), cell % map.columns()))
        .toArray();
  }

  @Test
  void linesBeyondTheLastStoredValueLeaveItsPointsInTheirCell() throws IOException {
    double[] corner = {90, 180};
    double[] stored = Places.stored(corner);
    double south = 90 - 1e-6;
    double west = 180 - 1e-6;
    try (TestIndex index = TestIndex.of(Layout.ONE_GRID, TestIndex.LAT_LON, 3, () -> corner)) {
      HeatMap map =
          GridLatLonPoint.heatMap(index.searcher, FIELD, south, 90, west, 180, 256, 256, null);
      assertEquals(
          3, map.count(interval(stored[0], south, 90, 256), interval(stored[1], west, 180, 256)));
    }
  }

  @Test
  void largestRasterIsAcceptedAndALargerOneRefused() throws IOException {
    try (TestIndex index =
        TestIndex.of(Layout.ONE_GRID, TestIndex.XY, 3, () -> new double[] {1, 0})) {
      HeatMap map = GridXYPoint.heatMap(index.searcher, FIELD, 0, 1, 0, 1, 2048, 2048, null);
      assertEquals(3, map.count(0, 2047));
      assertThrows(IndexOutOfBoundsException.class, () -> map.count(0, 2048));
      for (int rows : new int[] {2049, Integer.MAX_VALUE, 0, -1}) {
        assertRefused(
            rows + " rows by 2048 columns; ask for at least 1 of each, and at most 4194304 cells",
            () -> GridXYPoint.heatMap(index.searcher, FIELD, 0, 1, 0, 1, rows, 2048, null));
      }
    }
  }
}
