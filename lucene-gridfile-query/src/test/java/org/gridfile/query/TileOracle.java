// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.lucene.geo.Rectangle;
import org.apache.lucene.util.SloppyMath;

/** Tiles by brute force, with the textbook formulas for cells. */
final class TileOracle {
  private static final String BASE_32 = "0123456789bcdefghjkmnpqrstuvwxyz";

  /** A grid, beside a function that names the cell of a stored point. */
  record Grid(TileGrid grid, Function<double[], String> name) {}

  private TileOracle() {}

  static Grid webMercator(int zoom) {
    return new Grid(TileGrid.webMercator(zoom), p -> tileName(p, zoom));
  }

  static Grid geohash(int length) {
    return new Grid(TileGrid.geohash(length), p -> geohashName(p, length));
  }

  static Grid anyGrid(Random random) {
    boolean fine = random.nextInt(4) == 0;
    return random.nextInt(3) == 0
        ? geohash(1 + random.nextInt(fine ? 12 : 3))
        : webMercator(random.nextInt(fine ? 30 : 9));
  }

  private static String tileName(double[] p, int zoom) {
    int tiles = 1 << zoom;
    double sine = SloppyMath.cos(Math.PI / 2 - Math.toRadians(p[0]));
    double y = Math.floor((0.5 - Math.log((1 + sine) / (1 - sine)) / (4 * Math.PI)) * tiles);
    long x = (long) Math.floor((p[1] + 180) / 360 * tiles);
    return zoom + "/" + x + "/" + (long) Math.max(0, Math.min(tiles - 1, y));
  }

  private static String geohashName(double[] p, int length) {
    double[][] ranges = {{-90, 90}, {-180, 180}};
    StringBuilder name = new StringBuilder();
    for (int bit = 0, digit = 0; bit < 5 * length; bit++) {
      int axis = 1 - bit % 2;
      double middle = (ranges[axis][0] + ranges[axis][1]) / 2;
      boolean above = p[axis] >= middle;
      ranges[axis][above ? 0 : 1] = middle;
      digit = (2 * digit + (above ? 1 : 0)) % 32;
      if (bit % 5 == 4) {
        name.append(BASE_32.charAt(digit));
      }
    }
    return name.toString();
  }

  /** Checks tiles against documents, each given as its indexed points. */
  static void assertTiles(
      Stream<double[][]> docs,
      Grid grid,
      Rectangle box,
      Tiles tiles,
      boolean centroids,
      boolean bounds) {
    Map<String, List<double[]>> points = new HashMap<>();
    Map<String, Integer> counts = new HashMap<>();
    docs.forEach(
        doc -> {
          Set<String> cells = new HashSet<>();
          for (double[] place : doc) {
            double[] p = Places.stored(place);
            if (LatLonQueriesTest.isInBox(box, p)) {
              String name = grid.name().apply(p);
              points.computeIfAbsent(name, key -> new ArrayList<>()).add(p);
              cells.add(name);
            }
          }
          cells.forEach(name -> counts.merge(name, 1, Integer::sum));
        });
    assertEquals(counts, counts(tiles), () -> grid.grid() + " in " + box);
    assertEquals(counts.size(), tiles.size());
    for (int i = 0; i < tiles.size(); i++) {
      List<double[]> cell = points.get(tiles.name(i));
      assertEquals(cell.size(), tiles.points(i));
      DoubleSummaryStatistics lats = cell.stream().mapToDouble(p -> p[0]).summaryStatistics();
      DoubleSummaryStatistics lons = cell.stream().mapToDouble(p -> p[1]).summaryStatistics();
      if (centroids) {
        assertEquals(lats.getAverage(), tiles.latitude(i), 1e-11);
        assertEquals(lons.getAverage(), tiles.longitude(i), 1e-11);
      }
      if (bounds) {
        assertEquals(lats.getMin(), tiles.minLatitude(i));
        assertEquals(lats.getMax(), tiles.maxLatitude(i));
        assertEquals(lons.getMin(), tiles.minLongitude(i));
        assertEquals(lons.getMax(), tiles.maxLongitude(i));
      }
    }
  }

  static Map<String, Integer> counts(Tiles tiles) {
    Map<String, Integer> counts = new HashMap<>();
    for (int i = 0; i < tiles.size(); i++) {
      counts.put(tiles.name(i), tiles.count(i));
    }
    return counts;
  }
}
