// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.lucene.util.SloppyMath;
import org.gridfile.cli.data.Place;
import org.junit.jupiter.api.Test;

class JoinCommandTest extends CommandFixture {
  private static final String TOWNS =
      "name,lat,lon\nboth,1.5,1.5\nnone,9,9\nedge,0.1,0.1\nsecond,2.5,2.5\n";

  private static String box(String members, double south, double north, double west, double east) {
    return String.format(
            Locale.ROOT,
            "{'type':'Feature',%s,'geometry':{'type':'Polygon','coordinates':[[[%4$s,%2$s],[%5$s,%2$s],[%5$s,%3$s],[%4$s,%3$s],[%4$s,%2$s]]]}}",
            members,
            south,
            north,
            west,
            east)
        .replace('\'', '"');
  }

  private static final String ZONES =
      String.join(
          "\n",
          box("'id':7,'properties':{'name':'=A','count':'x'}", 0.1, 2, 0.1, 2),
          "{\"type\":\"Feature\",\"properties\":{\"name\":\"lost\"},\"geometry\":null}",
          box("'properties':{'name':'B','code':'007'}", 1, 3, 1, 3));

  @Test
  void rowComesOnceForEachZoneThatHoldsIt() throws IOException {
    Path zones = file(ZONES);
    String expected =
        """
        name,lat,lon,id,zone.name,count,code
        both,1.5,1.5,7,'=A,x,
        both,1.5,1.5,,B,,007
        edge,0.1,0.1,7,'=A,x,
        second,2.5,2.5,,B,,007
        """;
    assertEquals(expected, run("join", index(TOWNS), zones).says("1 feature").ok());
    assertEquals(
        expected.replace("lat,lon", "x,y"),
        run("join", index(TOWNS.replace("lat,lon", "x,y"), "--planar"), zones).ok());
  }

  @Test
  void countGivesARowForEachZoneInTheFilesOrder() throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(ZONES.getBytes(UTF_8));
    }
    Path zones = file(zipped.toByteArray());
    Path index = index(TOWNS);
    assertEquals(
        "id,name,zone.count,code,count\n7,'=A,x,,2\n,lost,,,0\n,B,,007,2\n",
        run("join", index, zones, "--count").ok());
    assertEquals(
        """
        {"type":"FeatureCollection","features":[
        {"type":"Feature","id":7,"geometry":{"type":"Polygon","coordinates":[[[0.1,0.1],[2.0,0.1],[2.0,2.0],[0.1,2.0],[0.1,0.1]]]},"properties":{"name":"=A","zone.count":"x","count":2}},
        {"type":"Feature","geometry":null,"properties":{"name":"lost","count":0}},
        {"type":"Feature","geometry":{"type":"Polygon","coordinates":[[[1.0,1.0],[3.0,1.0],[3.0,3.0],[1.0,3.0],[1.0,1.0]]]},"properties":{"name":"B","code":"007","count":2}}
        ]}
        """,
        run("join", index, zones, "--count", "--format=geojson").ok());
  }

  @Test
  void featureKeepsItsOwnIdBesideTheZones() throws IOException {
    Path index =
        index(
            "{\"type\":\"Feature\",\"id\":\"p\",\"geometry\":{\"type\":\"Point\",\"coordinates\":[0.5,0.5]}}");
    assertEquals(
        "id,lat,lon,zone.id,name,count,code\np,0.5,0.5,7,'=A,x,\n",
        run("join", index, file(ZONES)).ok());
  }

  @Test
  void circlesAgreeWithBruteForce() throws IOException {
    Random random = new Random(1);
    List<Place> places =
        Stream.generate(() -> new Place(random.nextInt(-179, 180), random.nextInt(-89, 90)))
            .limit(400)
            .toList();
    List<Place> centres = places.subList(0, 30);
    Path index = newPath();
    for (int from : List.of(0, 200)) {
      pipe(stream(csv("n", places, from, from + 200)), false, "index", "-", index, "--append").ok();
    }
    List<String> pairs = new ArrayList<>();
    int[] counts = new int[centres.size()];
    for (int doc = 0; doc < places.size(); doc++) {
      for (int zone = 0; zone < centres.size(); zone++) {
        Place a = places.get(doc);
        Place b = centres.get(zone);
        if (SloppyMath.haversinMeters(a.y(), a.x(), b.y(), b.x()) <= 1_500_000) {
          pairs.add(doc + "," + a.y() + "," + a.x() + "," + zone + "," + b.y() + "," + b.x());
          counts[zone]++;
        }
      }
    }
    Path zones = file(csv("stop", centres, 0, centres.size()));
    assertEquals(
        "n,lat,lon,stop,zone.lat,zone.lon\n" + String.join("\n", pairs) + "\n",
        run("join", index, zones, "--radius=1500km").ok());
    assertArrayEquals(
        counts,
        run("join", index, zones, "--radius=1500km", "--count")
            .ok()
            .lines()
            .skip(1)
            .mapToInt(line -> Integer.parseInt(line.replaceAll(".*,", "")))
            .toArray());
  }

  private static String csv(String name, List<Place> places, int from, int to) {
    return IntStream.range(from, to)
        .mapToObj(i -> i + "," + places.get(i).y() + "," + places.get(i).x() + "\n")
        .collect(Collectors.joining("", name + ",lat,lon\n", ""));
  }

  @Test
  void badZoneStopsTheRunUnlessSkipped() throws IOException {
    Path index = index(TOWNS);
    Path zones = file(box("'id':1", 0, 95, 0, 1) + "\n" + box("'id':2", 0, 1, 0, 1));
    run("join", index, zones).fails(1, "line 1", "latitude 95");
    assertEquals(
        "id,count\n2,1\n",
        run("join", index, zones, "--count", "--skip-bad-rows").says("1 bad row").ok());
  }

  @Test
  void wrongKindOfFileIsExplained() throws IOException {
    Path index = index(TOWNS);
    run("join", index, file(TOWNS)).fails(1, "--radius");
    run("join", index, file(ZONES), "--radius=1km").fails(1, "\"Polygon\", not a Point");
    run("join", index, file(TOWNS), "--radius=1").fails(2, "25km");
    run("join", index, file(TOWNS), "--radius=1km", "--planar").fails(2, "latlon");
  }

  @Test
  void showsProgressOnATerminal() throws IOException {
    pipe(stream(ZONES), true, "join", index(TOWNS), "-").says("\r", "zone read").ok();
  }
}
