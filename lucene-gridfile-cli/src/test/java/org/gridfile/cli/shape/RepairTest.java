// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.shape;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.gridfile.cli.CommandFixture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RepairTest extends CommandFixture {
  /** Each is named for its place on the diagonal. */
  private static final String POINTS = "n,lon,lat\n1,1,1\n3,3,3\n5,5,5\n7,7,7\n9,9,9\n";

  private static final String SQUARE = "0 0, 2 0, 2 2, 0 2, 0 0";

  /** A ring is "lon lat, lon lat...", or "A..B" for the square from (A, A) to (B, B). */
  private static String polygon(String rings) {
    return Arrays.stream(rings.split(";", -1))
        .map(ring -> ring.replaceAll("(\\S+)\\.\\.(\\S+)", "$1 $1, $2 $1, $2 $2, $1 $2, $1 $1"))
        .map(ring -> ring.replaceAll("([^ ,]+) ([^ ,]+)", "[$1,$2]"))
        .collect(Collectors.joining("],[", "[[", "]]"));
  }

  /** Returns a collection on one line, with a feature for each list of polygons. */
  private Path zones(String... features) throws IOException {
    return file(
        Arrays.stream(features)
            .map(parts -> Arrays.stream(parts.split("&", -1)).map(RepairTest::polygon).toList())
            .map(
                parts -> "{\"geometry\":{\"type\":\"MultiPolygon\",\"coordinates\":" + parts + "}}")
            .collect(Collectors.joining(",", "{\"features\":[", "]}")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0 0, 4 0, 4 4, 0 4                          | 1 3       | does not end where it starts
          0..2; 4..8                                  | 1 5 7     | lies outside the first
          4..6; 2..8                                  | 3 7       | lies outside the first
          0..2; 4..10; 6..8                           | 1 5 9     | lies outside the first
          0..10; 2..8; 4..6                           | 1 5 9     | lies in another hole
          0..10; 2..6; 4..7.5                         | 1 9       | crosses
          0..8; 6..8.5                                | 1 3 5     | crosses
          0..4; 0..4                                  | 1 3       | crosses
          0 0, 6 6, 6 0, 0 6, 0 0                     | 1 3 5     | crosses
          1 1, 3 3, 5 5, 1 1                          | 1 3 5     | runs along itself
          0 0, 2 0, 2 2, 7 7, 2 2, 0 2, 0 0           | 1 3 5 7   | a ring
          0..4 & 8 8, 9 9, 8 8                        | 1 3 9     | three positions
          0..4; 1 1, 3 3, 1 1                         | 1 3       | three positions
          7 7                                         | 7         | three positions
          0 0, 8 0, 8 8, 0 8, 0 0, 2 4, 4 2, 0 0      | 3 5 7     | touches itself
          """)
  void faultIsRepairedAndItsFeatureNamed(String parts, String hits, String fault)
      throws IOException {
    Path zones = zones("30..31", parts);
    String planar = POINTS.replace("lon,lat", "x,y");
    for (Path index : List.of(index(POINTS), index(planar, "--planar"))) {
      for (Result result :
          List.of(run("join", index, zones), run("query", index, "--within", zones))) {
        assertEquals(hits, String.join(" ", result.says("feature 2", fault, "repaired").names()));
      }
    }
  }

  @Test
  void emptyRingIsNoPolygon() throws IOException {
    Result result = run("join", index(POINTS), zones(SQUARE, "", SQUARE + ";"), "--count");
    assertEquals("count\n1\n0\n1\n", result.says("no polygon", "1 feature").ok());
  }

  @Test
  void partsThatOverlapNeedNoRepair() throws IOException {
    Result result = run("join", index(POINTS), zones("0..4 & 2..6"));
    assertEquals(List.of("1", "3", "5"), result.names());
    assertEquals("", result.err());
  }

  @Test
  void cornerOnTheBorderOfTheMapIsHeld() throws IOException {
    Path index = index("n,lon,lat\neast,180,30.3\nnorth,170.2,90\nout,180,30.4\n");
    Path zones = zones("179 29, 180 30.3, 180 20, 179 29 & 170 80, 171 80, 170.2 90, 170 80");
    assertEquals(List.of("east", "north"), run("join", index, zones).names());
    assertEquals(List.of("east", "north"), run("query", index, "--within", zones).names());
  }

  @Test
  void tenRepairsAreShownAndAllCounted() throws IOException {
    String[] open = new String[25];
    Arrays.fill(open, "0 0, 2 0, 2 2");
    Result result = run("join", index(POINTS), zones(open)).says("feature 10:", "25 features");
    assertEquals(25, result.names().size());
    assertEquals(11, result.err().lines().count());
  }

  @Test
  void badFeatureIsNamedInAFileOfOneLine() throws IOException {
    run("join", index(POINTS), zones(SQUARE, "0..95")).fails(1, "feature 2", "latitude 95");
    run("join", index(POINTS), file("{\"features\":[{},{},{\"id\":1,\"id\":2}]}"))
        .fails(1, "feature 3", "twice");
  }
}
