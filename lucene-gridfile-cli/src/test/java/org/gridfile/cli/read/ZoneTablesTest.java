// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.read;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.gridfile.cli.CommandFixture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ZoneTablesTest extends CommandFixture {
  private static final String POINTS = "n,lon,lat\nin,3,1\nswapped,1,3\nfar,9,9\n";
  private static final String RING = "(0 0, 4 0, 4 2, 0 2, 0 0)";
  private static final String BOX = "POLYGON (" + RING + ")";

  /** In the table, @ stands for a polygon and / for a line break. */
  private Result count(String table, String... options) throws IOException {
    Path zones = file(table.replace("/", "\n").replace("@", BOX));
    return run("join", index(POINTS), zones, "--count", options);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "zone,WKT/a,\"@\"/",
        "WKT,zone/\"@\",a",
        "outline;zone/@;a/",
        "zone\tthe_geom/a\t@/",
        "Zones, 2024//zone,geometry/a,\"@\"//",
        "Zones;;/outline;zone;/@;a;/",
        "zone,WKT/a,\"SRID=4326;@\"/",
        "zone,WKT/a,\"multipolygon z (((0 0 1,4 0 1,4 2 1,0 2 1,0 0 1)))\"/",
        "zone,WKT/a,\"GEOMETRYCOLLECTION (POINT (9 9),/  @)\"/"
      })
  void columnOfWktIsFoundByItsContent(String table) throws IOException {
    assertEquals("zone,count\na,1\n", count(table).ok());
  }

  @Test
  void otherColumnsAreTheZonesProperties() throws IOException {
    String table = "id,centre,WKT,code/1,,,/2,POINT (2 1),\"@\",007/3,,POLYGON EMPTY,x/";
    assertEquals(
        "id,centre,code,count\n1,,,0\n2,POINT (2 1),007,1\n3,,x,0\n",
        count(table).says("2 features").ok());
    assertEquals(
        """
        {"type":"FeatureCollection","features":[
        {"type":"Feature","geometry":{"type":"Polygon","coordinates":[[[0.0,0.0],[4.0,0.0],[4.0,2.0],[0.0,2.0],[0.0,0.0]]]},"properties":{"zone":"a","count":1}}
        ]}
        """,
        count("zone,WKT/a,\"@\"", "--format=geojson").ok());
  }

  @Test
  void withinReadsATableAndRepairsItsRings() throws IOException {
    Path zones = file("WKT\nPOLYGON ((0 0, 4 0, 4 4, 0 4), (2.5 0.5, 3.5 0.5, 3.5 2, 2.5 0.5))\n");
    Result result = run("query", index(POINTS), "--within", zones);
    assertEquals(List.of("swapped"), result.says("line 2", "does not end", "repaired").names());
  }

  @Test
  void firstPolygonMayBeLongerThanTheHeadOfTheFile() throws IOException {
    String ring = "(" + "0.000000000 0.000000000, ".repeat(50_000) + RING.substring(1);
    assertEquals("zone,count\na,1\n", count("WKT,zone/\"POLYGON (" + ring + ")\",a").ok());
  }

  @Test
  void tableWithoutAHeaderNeedsOne() throws IOException {
    count("/").fails(1, "empty");
    count("a,\"@\"/b,\"@\"").fails(1, "header");
    assertEquals("zone,count\na,1\n", count("@;a", "--columns=WKT,zone").ok());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          b,@                                      | needs quotes
          b,"POLYGON ((0 0, 4 0, 4"                | cut the cell short
          b,"@, @"                                 | text follows
          b,"POLYGON ((0 0, 4 x, 4 2, 0 0))"       | cannot be read as WKT
          b,"POLYGON ((0 0, 4 NaN, 4 2, 0 0))"     | not a finite number
          b,"POLYGON ((0 0, 4 95, 4 2, 0 0))"      | latitude 95
          b,"CURVEPOLYGON ((0 0, 4 0, 4 2, 0 0))"  | CURVEPOLYGON
          b,unknown                                | "unknown"
          """)
  void badRowIsNamedAndCanBeSkipped(String row, String cause) throws IOException {
    String table = "zone,WKT/a,\"@\"/" + row;
    count(table).fails(1, "line 3", cause);
    assertEquals("zone,count\na,1\n", count(table, "--skip-bad-rows").says("1 bad row").ok());
  }

  @Test
  void tableThatCouldBeMisreadIsRefused() throws IOException {
    count("bbox,WKT/\"@\",\"@\"").fails(1, "\"bbox\", \"WKT\"", "remove one");
    count("zone,WKT/a,\"SRID=3857;@\"").fails(1, "3857", "reproject");
    count("WKT/" + "GEOMETRYCOLLECTION (".repeat(20_000)).fails(1, "nesting");
  }

  @Test
  void esriJsonIsToBeConverted() throws IOException {
    Path esri =
        file(
            """
            {"geometryType": "esriGeometryPolygon", "features": [
              {"attributes": {"zone": "a"}, "geometry": {"rings": [[[0,0], [0,2], [4,2], [0,0]]]}}]}
            """);
    run("join", index(POINTS), esri).fails(1, "Esri JSON", "ogr2ogr");
    run("query", index(POINTS), "--within", esri).fails(1, "Esri JSON", "ogr2ogr");
  }
}
