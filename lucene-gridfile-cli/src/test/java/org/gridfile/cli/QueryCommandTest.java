// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.util.SloppyMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueryCommandTest extends CommandFixture {
  private record Town(String name, double lat, double lon) {
    double metresTo(Town other) {
      return SloppyMath.haversinMeters(lat, lon, other.lat, other.lon);
    }
  }

  /** Each row has points as "lat lon", named A, B and so on; then options; then the hits. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 179; -1 -179; 0 0     | --lat=-10..10 --lon=170..-170           | AB
          0 0; 90 180; -90 -180   | --lat=-90..90 --lon=-180..180           | ABC
          28 -83.106              | --lat=27..28 --lon=-83.106..-80.106     | A
          28 10; 28.00001 10      | --lat=28                                | A
          90 10; 0 180            | --lat=90                                | A
          90 10; 0 180; 0 -180    | --lon=180                               | B
          0 180; 0 -180; 0 0      | --lon=180..-180                         | AB
          0 10                    | --lat=-5..0                             | A
          0 10                    | --lat=0..5                              | A
          1 1; 2 2; 3 3           | --lat=2.. --lon=..2                     | B
          0 5; 0 -100             | --lon=5.000000000002..5.000000000001    | AB
          0 179; 0 -179.9         | --near=0,179.9 --nearest=9              | BA
          89 180; 85 0            | --near=89,0 --radius=300km              | A
          0 1; 0 2; 0 100         | --near=0,0 --nearest=1 --lon=50..       | C
          0 0.01; 0 0.02          | --near=0,0 --radius=1mi                 | A
          1 1; 2 2; 3 3           | --limit=2                               | AB
          """)
  void findsThePointsAsTyped(String points, String options, String hits) {
    StringBuilder csv = new StringBuilder("name,lat,lon\n");
    char name = 'A';
    for (String point : points.split("; ", -1)) {
      csv.append(name++).append(',').append(point.replace(' ', ',')).append('\n');
    }
    Path index = index(csv.toString());
    assertEquals(hits, String.join("", run("query", index, options.split(" ", -1)).names()));
    assertEquals(hits.length() + "\n", run("query", index, options.split(" ", -1), "--count").ok());
  }

  @Test
  void agreesWithBruteForce() {
    Random random = new Random(1);
    List<Town> towns = new ArrayList<>();
    StringBuilder csv = new StringBuilder("name,lat,lon\n");
    for (int i = 0; i < 2000; i++) {
      Town town =
          new Town(
              "t" + i,
              random.nextInt(-900, 901) / 10.0,
              random.nextInt(-179_999, 180_000) / 1000.0);
      towns.add(town);
      csv.append(town.name() + "," + town.lat() + "," + town.lon() + "\n");
    }
    Path index = index(csv.toString(), "--bucket-capacity=8");
    for (int i = 0; i < 12; i++) {
      Town a = towns.get(2 * i);
      Town b = towns.get(2 * i + 1);
      double south = Math.min(a.lat(), b.lat());
      double north = Math.max(a.lat(), b.lat());
      Predicate<Town> west = town -> town.lon() >= a.lon();
      Predicate<Town> east = town -> town.lon() <= b.lon();
      Predicate<Town> box =
          (a.lon() <= b.lon() ? west.and(east) : west.or(east))
              .and(town -> town.lat() >= south && town.lat() <= north);
      assertEquals(
          towns.stream().filter(box).map(Town::name).toList(),
          run("query", index, "--lat=" + south + ".." + north, "--lon=" + a.lon() + ".." + b.lon())
              .names());
      String near = "--near=" + a.lat() + "," + a.lon();
      assertEquals(
          towns.stream().filter(town -> town.metresTo(a) <= 2e6).map(Town::name).toList(),
          run("query", index, near, "--radius=2000km").names());
      assertEquals(
          towns.stream()
              .sorted(Comparator.comparingDouble(a::metresTo))
              .limit(5)
              .map(Town::name)
              .toList(),
          run("query", index, near, "--nearest=5").names());
    }
  }

  @Test
  void nearestPrintsTheDistance() {
    String out = run("query", index("lat,lon\n0,-179.9\n"), "--near=0,179.9", "--nearest=1").ok();
    assertEquals("lat,lon,distance_m\n0,-179.9,22239.0\n", out);
  }

  @Test
  void withinTakesEveryPolygonAndLeavesOutHoles() throws IOException {
    Path shape =
        file(
            """
            {"type": "FeatureCollection", "features": [
              {"type": "Feature", "geometry": {"type": "Polygon", "coordinates": [
                [[0,0], [20,0], [20,10], [0,10], [0,0]], [[4,4], [6,4], [6,6], [4,6], [4,4]]]}},
              {"type": "Feature", "geometry": {"type": "MultiPolygon", "coordinates": [
                [[[30,0], [40,0], [40,10], [30,0]]]]}}]}
            """);
    String rows = "in,15,5\nhole,5,5\nswapped,5,15\nsecond,38,2\n";
    for (Path index :
        List.of(index("name,lon,lat\n" + rows), index("name,x,y\n" + rows, "--planar"))) {
      assertEquals(List.of("in", "second"), run("query", index, "--within", shape).names());
    }
  }

  @Test
  void badShapeIsExplained() throws IOException {
    Path index = index("lat,lon\n1,2\n");
    run("query", index, "--within", file("{\"type\":\"Point\",\"coordinates\":[1,2]}"))
        .fails(1, "Polygon");
    String polygon = "{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[1,0],[1,1],[0,";
    run("query", index, "--within", file(polygon + "1]]]}")).says("does not end where it").ok();
    run("query", index, "--within", file(polygon + "95]]]}")).fails(1, "latitude 95");
    String square = polygon + "0]]]}";
    run("query", index, "--within", file(square + "\n" + square.replace("Polygon", "polygon")))
        .fails(1, "line 2", "\"polygon\"");
    run("query", index, "--within", file("// area\n" + square)).fails(1, "remove");
  }

  @Test
  void planarPointsTakeXAndY() {
    Path index =
        index("name,E,N\na,2600000.5,-0.0\nb,2600003.5,4\n", "--x-column=E", "--y-column=N");
    assertEquals(List.of("a"), run("query", index, "--x=..2600001", "--y=0").names());
    assertEquals(List.of("a"), run("query", index, "--near=2600000.5,0", "--radius=4.9").names());
    assertTrue(
        run("query", index, "--near=2600000.5,0", "--nearest=2")
            .ok()
            .endsWith("b,2600003.5,4,5\n"));
    run("query", index, "--lat=1").fails(2, "--x");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --lat=NaN                 | "NaN"
          --lon=1..NaN              | "NaN"
          --near=NaN,1 --nearest=1  | "NaN"
          --lat=5..1                | write 1..5
          --lat=0...5               | three dots
          --lat=139.7               | swapped
          --x=1                     | --lat
          --near=1,2                | --radius
          --radius=5km              | --near
          --near=1,2 --radius=25    | 25km
          --near=1,2 --radius=-1m   | "-1m"
          --near=1,2 --nearest=0    | at least 1
          --limit=-1                | -1
          --field=name              | "location"
          """)
  void badOptionIsExplained(String options, String mention) {
    run("query", index("name,lat,lon\na,1,2\n"), options.split(" ", -1)).fails(2, mention);
  }

  @Test
  void storedTextStaysText() {
    String csv = "=h,lat,lon\n=1+1,-1,+2\n@a,.5,0\n-5,0,0\n007,0,0\n\"a,\"\"b\"\"\n\033c\",0,0\n";
    Path index = index(csv);
    assertEquals(csv, run("query", index, "--raw").ok());
    assertEquals(csv.replaceAll("(?m)^[=@]", "'$0"), run("query", index).ok());
    assertFalse(pipe(stream(""), true, "query", index).ok().contains("\033"));
    assertEquals(
        """
        [
        {"=h":"=1+1","lat":-1,"lon":2},
        {"=h":"@a","lat":0.5,"lon":0},
        {"=h":"-5","lat":0,"lon":0},
        {"=h":"007","lat":0,"lon":0},
        {"=h":"a,\\"b\\"\\n\\u001Bc","lat":0,"lon":0}
        ]
        """,
        run("query", index, "--format=json").ok());
  }

  @Test
  void noHitsIsStillValidOutput() {
    Path index = index("lat,lon\n1,2\n");
    assertEquals("lat,lon\n", run("query", index, "--lat=5").ok());
    assertEquals("[\n]\n", run("query", index, "--lat=5", "--format=json").ok());
  }

  @Test
  void jsonEscapesEveryControlCharacter() {
    Path index = index("{\"lat\":1,\"lon\":2,\"k\u009B\":\"\u009B1m\",\"o\":[\"\u007F\u0085\"]}");
    assertEquals(
        "[\n{\"lat\":1,\"lon\":2,\"k\\u009B\":\"\\u009B1m\",\"o\":[\"\\u007F\\u0085\"]}\n]\n",
        run("query", index, "--format=json").ok());
  }

  @Test
  void manyNearestComeInOrder() {
    List<Integer> steps = new ArrayList<>(IntStream.range(0, 1500).boxed().toList());
    Collections.shuffle(steps, new Random(1));
    Path index = newPath();
    for (List<Integer> half : List.of(steps.subList(0, 700), steps.subList(700, 1500))) {
      String rows =
          half.stream().map(i -> i + ",0," + i / 100.0 + "\n").collect(Collectors.joining());
      pipe(stream("n,lat,lon\n" + rows), false, "index", "-", index, "--append").ok();
    }
    assertEquals(
        IntStream.range(0, 1500).mapToObj(Integer::toString).toList(),
        run("query", index, "--near=0,-1", "--nearest=2000000000").names());
  }
}
