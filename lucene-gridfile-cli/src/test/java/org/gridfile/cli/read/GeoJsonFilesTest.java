// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.read;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.gridfile.cli.CommandFixture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GeoJsonFilesTest extends CommandFixture {
  private static final String A = feature("a", "Point", "[8.540,47.37]");
  private static final String B = feature("b", "Point", "[-46.63,-23.55]");

  private static String feature(String name, String type, String coordinates) {
    return ("{'type':'Feature','properties':{'name':'"
            + name
            + "'},'geometry':{'coordinates':"
            + coordinates
            + ",'type':'"
            + type
            + "'}}")
        .replace('\'', '"');
  }

  static Stream<String> forms() {
    return Stream.of(
        "{\"type\":\"FeatureCollection\",\"features\":[" + A + "," + B + "]}",
        "\uFEFF{\"bbox\":[1,2,3,4],\r\n\"features\":["
            + A
            + ",\r\n"
            + B
            + "],\"type\":\"FeatureCollection\"}",
        "[" + A + ",\n" + B + "]",
        A + "\n\n" + B + "\n",
        "\u001E" + A + "\n\u001E" + B + "\n",
        (A + B).replace("{", "{\n"));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyFormGivesTheSameRows(String text) {
    assertEquals("name,lat,lon\na,47.37,8.540\nb,-23.55,-46.63\n", run("query", index(text)).ok());
  }

  @Test
  void propertiesKeepTheirTypes() {
    String properties =
        "{\"n\":1.50,\"s\":\"007\",\"t\":true,\"z\":null,\"o\":{\"a\":[1,\"\\\"\"]}}";
    String collection =
        "{\"type\":\"FeatureCollection\",\"features\":[\n"
            + "{\"type\":\"Feature\",\"geometry\":{\"type\":\"Point\",\"coordinates\":[8,47]},\"properties\":"
            + properties
            + "}\n]}\n";
    assertEquals(collection, run("query", index(collection), "--format=geojson").ok());
  }

  @Test
  void keepsIdsHeightsAndPropertiesWithTakenNames() {
    String text =
        "{'type':'Feature','id':7,'properties':{'id':'x','lat':'north'},'geometry':{'type':'Point','coordinates':[8,47,400]}}";
    assertEquals(
        "feature.id,id,properties.lat,lat,lon,z\n7,x,north,47,8,400\n",
        run("query", index(text.replace('\'', '"'))).ok());
  }

  @Test
  void multiPointGivesARowForEachPoint() {
    assertEquals(
        "name,lat,lon\nm,2,1\nm,4,3\n",
        run("query", index(feature("m", "MultiPoint", "[[1,2],[3,4]]"))).ok());
  }

  @Test
  void badFeaturesAreReportedByLineOrSkipped() {
    List<String> bad =
        List.of(
            feature("l", "LineString", "[[1,2],[3,4]]"),
            feature("n", "Point", "[1,NaN]"),
            feature("e", "Point", "[]"),
            "null");
    String text = "{\"features\":[\n" + A + ",\n" + String.join(",\n", bad) + ",\n" + B + "]}";
    tryIndex(text).fails(1, "line 3", "LineString");
    tryIndex(text, "--skip-bad-rows")
        .says("line 4: latitude \"NaN\"", "4 bad rows", "2 points")
        .ok();
  }

  @Test
  void brokenLineCanBeSkippedButBrokenCollectionCannot() {
    tryIndex(A + "\n{\"type\":\n" + B, "--skip-bad-rows").says("line 2", "2 points").ok();
    tryIndex("{\"features\":[\n" + A + ",\n" + B, "--skip-bad-rows")
        .fails(1, "line 3", "cut short");
  }

  @Test
  void namesALineThatStandsBeforeTheJson() {
    tryIndex("// exported today\n" + A).fails(1, "remove \"// exported today\"");
  }

  @Test
  void refusesDeepNesting() {
    tryIndex("{\"a\":" + "[".repeat(100_000)).fails(1, "nesting", "200");
  }

  @Test
  void projectedCoordinatesNeedPlanar() {
    String text =
        "{\"crs\":{\"properties\":{\"name\":\"urn:ogc:def:crs:EPSG::2056\"}},\"features\":["
            + A
            + "]}";
    tryIndex(text).fails(1, "2056", "--planar");
    assertEquals("name,x,y\na,8.540,47.37\n", run("query", index(text, "--planar")).ok());
  }

  @Test
  void columnMeansTheSameInEveryFeatureAndGoesBackInPlace() {
    String collection =
        """
        {"type":"FeatureCollection","features":[
        {"type":"Feature","id":"p","geometry":{"type":"Point","coordinates":[2,1,30]},"properties":{}},
        {"type":"Feature","id":5,"geometry":{"type":"Point","coordinates":[4,3,60]},"properties":{"id":9,"z":"top"}}
        ]}
        """;
    Path index = index(collection);
    assertEquals(
        "feature.id,lat,lon,geometry.z,id,z\np,1,2,30,,\n5,3,4,60,9,top\n",
        run("query", index).ok());
    assertEquals(collection, run("query", index, "--format=geojson").ok());
    assertEquals(
        "id,lat,lon,z\np,1,2,30\n", run("query", index(collection.replaceAll(",\n.*", ""))).ok());
  }

  @Test
  void collectionOfGeometriesGivesARowForEachPoint() {
    String text =
        """
        {"type": "GeometryCollection", "geometries": [{"type": "Point", "coordinates": [2, 1]},
          {"type": "LineString", "coordinates": []},
          {"type": "GeometryCollection", "geometries": [{"type": "MultiPoint", "coordinates": [[4, 3]]}]}]}
        """;
    tryIndex(text).fails(1, "LineString");
    assertEquals(List.of("1 2", "3 4"), points(text, "--skip-bad-rows"));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void repeatedKeyIsOneBadRow(String form) {
    for (String key : List.of("name", "properties")) {
      String text = form.replaceFirst('"' + key + "\":", "$0 0, $0");
      tryIndex(text).fails(1, "the key \"" + key + "\" is there twice");
      assertEquals(List.of("b"), run("query", index(text, "--skip-bad-rows")).names());
    }
  }

  private static String inCrs(String properties) {
    return "{\"crs\":{\"properties\":{" + properties + "}},\"features\":[" + A + "]}";
  }

  @Test
  void crsInDegreesIsReadAndAnUnknownOneCanBeOverruled() {
    assertEquals(
        List.of("47.37 8.540"), points(inCrs("\"name\":\"urn:ogc:def:crs:EPSG:6.6:4617\"")));
    tryIndex(inCrs("\"name\":\"EPSG:4267\"")).says("4267", "taken as WGS 84").ok();
    tryIndex(inCrs("\"code\":4807")).fails(1, "4807", "--degrees");
    assertEquals(List.of("47.37 8.540"), points(inCrs("\"name\":\"ESRI:104199\""), "--degrees"));
  }

  @Test
  void refusesAnEndlessArrayOrObject() {
    String start = "{\"features\":[" + A + ",\n{\"a\":";
    pipe(endless(start + "[", "123456789,"), false, "index", "-", newPath())
        .fails(1, "line 2", "limit of 16777216");
    pipe(endless(start + "{", "\"k\":0,"), false, "index", "-", newPath())
        .fails(1, "line 2", "100000 keys");
  }
}
