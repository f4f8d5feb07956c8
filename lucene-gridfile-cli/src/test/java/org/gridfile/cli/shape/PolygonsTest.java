// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.shape;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridfile.cli.CommandFixture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolygonsTest extends CommandFixture {
  private static final String PACIFIC =
      "name,lat,lon\nwest,1,179\neast,1,-179\nline,5,-180\nAfrica,1,20\npole,89,7\n";

  /** Each ring is "lon lat, lon lat...", and is closed here. */
  private Path polygon(String... rings) throws IOException {
    return file(
        Arrays.stream(rings)
            .map(ring -> ring + "," + ring.substring(0, ring.indexOf(',')))
            .map(ring -> ring.replaceAll("([^ ,]+) ([^ ,]+)", "[$1,$2]"))
            .collect(Collectors.joining("],[", "{\"type\":\"Polygon\",\"coordinates\":[[", "]]}")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          178 0, 182 0, 182 9, 178 9                                | west east line
          -182 0, -178 0, -178 9, -182 9                            | west east line
          178 0, 180.00000000000003 0, 180.00000000000003 9, 178 9  | west
          178 0, 182 0, 182 2, 179 2, 179 8, 182 8, 182 9, 178 9    | west east
          170 0, 200 0, 200 9, 170 9; 180.5 0.5, 182 0.5, 182 2, 180.5 2 | west line
          170 0, 200 0, 200 9, 170 9; 178 0.5, 182 0.5, 182 8, 178 8 | ''
          -180 80, 180 80, 180 90.0000001, -180 90                  | pole
          0 -9, 360 -9, 360 9, 0 9                                  | west east line Africa
          """)
  void polygonMayBeDrawnPastTheDateline(String rings, String hits) throws IOException {
    Result result = run("query", index(PACIFIC), "--within", polygon(rings.split("; ", -1)));
    assertEquals(hits, String.join(" ", result.names()));
    assertEquals("", result.err());
  }

  @Test
  void longEdgeGoesTheLongWayWithAWarning() throws IOException {
    Result result =
        run("query", index(PACIFIC), "--within", polygon("178 0, -178 0, -178 9, 178 9"));
    assertEquals(List.of("Africa"), result.says("178.0 to -178.0", "dateline", "pole").names());
  }

  /** The corners are on a lattice of points, so that exact arithmetic says which are on an edge. */
  @Test
  void pointTypedOnAnyEdgeIsAHit() throws IOException {
    int side = 13;
    StringBuilder csv = new StringBuilder("n,lon,lat\n");
    for (int i = 0; i < side * side; i++) {
      csv.append(i + "," + degrees(i / side, i % side).replace(' ', ',') + "\n");
    }
    Path index = index(csv.toString());
    Random random = new Random(1);
    for (int round = 0; round < 40; round++) {
      int[][] star = star(random);
      boolean isHole = round % 4 > 1;
      List<String> corners =
          new ArrayList<>(
              Arrays.stream(star).map(corner -> degrees(corner[0], corner[1])).toList());
      if (round % 2 == 0) {
        Collections.reverse(corners);
      }
      String ring = String.join(",", corners);
      Path shape = isHole ? polygon("0 0, 20 0, 20 60, 0 60", ring) : polygon(ring);
      List<String> expected =
          IntStream.range(0, side * side)
              .filter(i -> locate(star, i / side, i % side) != (isHole ? 1 : -1))
              .mapToObj(Integer::toString)
              .toList();
      assertEquals(expected, run("query", index, "--within", shape).names(), ring);
    }
  }

  @Test
  void pointJustOffAnEdgeIsNoHit() throws IOException {
    Path index =
        index(
            "n,lon,lat\nw,8.0999999,47.2\ns,8.2,47.0999999\ne,8.3000001,47.2\nn,8.2,47.3000001\n");
    assertEquals(
        List.of(),
        run("query", index, "--within", polygon("8.1 47.1, 8.3 47.1, 8.3 47.3, 8.1 47.3")).names());
  }

  private static String degrees(int x, int y) {
    return BigDecimal.valueOf(81 + x, 1) + " " + BigDecimal.valueOf(471 + y, 1);
  }

  /** Returns a corner on each of eight rays from (6, 6). */
  private static int[][] star(Random random) {
    int[][] corners = {{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}};
    for (int[] corner : corners) {
      int reach = random.nextInt(1, 7);
      Arrays.setAll(corner, axis -> 6 + reach * corner[axis]);
    }
    return corners;
  }

  /** Returns 1 inside, 0 on an edge and -1 outside. */
  private static int locate(int[][] ring, int x, int y) {
    int where = -1;
    for (int i = 0; i < ring.length; i++) {
      int[] a = ring[i];
      int[] b = ring[(i + 1) % ring.length];
      int cross = (b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0]);
      if (cross == 0 && (x - a[0]) * (x - b[0]) + (y - a[1]) * (y - b[1]) <= 0) {
        return 0;
      }
      if ((a[1] > y) != (b[1] > y) && (cross > 0) == (b[1] > a[1])) {
        where = -where;
      }
    }
    return where;
  }
}
