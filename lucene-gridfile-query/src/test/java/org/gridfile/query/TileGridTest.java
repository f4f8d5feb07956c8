// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.apache.lucene.geo.GeoEncodingUtils.decodeLatitude;
import static org.apache.lucene.geo.GeoEncodingUtils.encodeLatitude;
import static org.gridfile.query.TestIndex.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** The edges, keys and names of cells. */
class TileGridTest {
  @Test
  void placesAreInTheirWellKnownCells() {
    // The example of the geohash's description, and Amsterdam as Elasticsearch's manual tiles it.
    TileGrid geohash = TileGrid.geohash(11);
    assertEquals("u4pruydqqvj", geohash.name(geohash.key(57.64911, 10.40744)));
    TileGrid tiles = TileGrid.webMercator(8);
    assertEquals("8/131/84", tiles.name(tiles.key(52.374081, 4.912350)));
    assertEquals(8L << 58 | 131L << 29 | 84, tiles.key(52.374081, 4.912350));
    assertEquals(26 << 4 | 1, TileGrid.geohash(1).key(52.374081, 4.912350));
  }

  @Test
  void polesAndDatelineAreInTheOutermostCells() {
    TileGrid tiles = TileGrid.webMercator(3);
    assertEquals("3/7/0", tiles.name(tiles.key(90, 180)));
    assertEquals("3/0/7", tiles.name(tiles.key(-90, -180)));
    assertEquals("3/4/4", tiles.name(tiles.key(0, 0)));
  }

  @Test
  void keysOnBothSidesOfAnEdgeAgreeWithTheFormula() {
    Random random = new Random(1);
    for (int zoom = 0; zoom <= TileGrid.MAX_ZOOM; zoom++) {
      TileOracle.Grid grid = TileOracle.webMercator(zoom);
      int rows = 1 << zoom;
      for (int i = 0; i < 300; i++) {
        // The cubics are at their worst at the map's edges.
        int near = Math.min(rows, random.nextInt(1 + Math.max(3, rows / 100)));
        int row = i % 3 == 0 ? random.nextInt(rows) : i % 3 == 1 ? near : rows - near;
        double edge = Math.toDegrees(Math.atan(Math.sinh(Math.PI * (1 - 2.0 * row / rows))));
        for (int step = -2; step <= 2; step++) {
          check(grid, decodeLatitude(encodeLatitude(edge) + step), 360.0 * row / rows - 180);
        }
        check(grid, random.nextDouble(-90, 90), random.nextDouble(-180, 180));
      }
    }
  }

  @Test
  void geohashesAgreeWithHalving() {
    Random random = new Random(2);
    for (int length = 1; length <= TileGrid.MAX_GEOHASH_LENGTH; length++) {
      for (int i = 0; i < 300; i++) {
        double[] place = Places.onGlobe(random);
        check(TileOracle.geohash(length), place[0], place[1]);
      }
    }
  }

  private static void check(TileOracle.Grid grid, double latitude, double longitude) {
    assertEquals(
        grid.name().apply(Places.stored(new double[] {latitude, longitude})),
        grid.grid().name(grid.grid().key(latitude, longitude)),
        () -> latitude + "," + longitude);
  }

  @Test
  void hostsFormulaDecidesOnAnEdgeAndNowhereElse() {
    AtomicInteger calls = new AtomicInteger();
    TileGrid equatorIsNorth =
        TileGrid.webMercator(
            1,
            latitude -> {
              calls.incrementAndGet();
              return latitude >= 0 ? 0 : 1;
            });
    assertEquals("1/1/0", equatorIsNorth.name(equatorIsNorth.key(0, 0)));
    assertEquals("1/1/1", equatorIsNorth.name(equatorIsNorth.key(-1e-5, 0)));
    assertEquals(1, calls.get());
  }

  @Test
  void precisionOutOfRangeIsRefused() {
    assertRefused("zoom 30 is outside 0..29", () -> TileGrid.webMercator(30));
    assertRefused("zoom -1 is outside 0..29", () -> TileGrid.webMercator(-1, latitude -> 0));
    assertRefused("geohash length 0 is outside 1..12", () -> TileGrid.geohash(0));
  }
}
