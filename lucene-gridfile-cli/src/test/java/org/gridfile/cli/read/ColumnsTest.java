// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.read;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.gridfile.cli.CommandFixture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which columns hold the point, and what their numbers mean. In the tables, a | ends a line. */
class ColumnsTest extends CommandFixture {
  private static String lines(String table) {
    return table.replace('|', '\n');
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "stop_id,stop_lon,stop_lat|1,-20.5,-10.5",
        "LatitudeDD,LongitudeDD|-10.5,-20.5",
        "INTPTLAT,INTPTLONG|-10.5,-20.5",
        "latitud,longitud|-10.5,-20.5",
        "s_lat,s_lon|-10.5,-20.5",
        "long_name,lat_name,gps.lat,gps.lng|a,b,-10.5,-20.5",
        "lat,lon,lat_error,lon_error,lat_min,lat_max|-10.5,-20.5,1,1,0,0",
        "Latitude (WGS 84),Longitude [decimal degrees]|-10.5,-20.5",
        "Lat (N/S),Lon (+E)|-10.5,-20.5",
        "Latitude (°S),Longitude (°W)|10.5,20.5",
        "Latitude (°S),Longitude (°W)|10.5 S,20.5W",
        "lat_s,lon_w|10.5,+20.5",
        "lat_deg_north,West longitude|-10.5,20.5",
        "lat,lon|degrees_north,degrees_west|-10.5,20.5",
        "lat,lon,lat_dir,lon_dir|10.5,20.5,S,W",
        "lat,N/S,lon,E/W|10.5,s,20.5,w",
        "lat,a,lon,b|10.5,S,20.5,W",
        "lat,lon,hemisphere|10.5,20.5,SW",
        "lat,lon,hemisphere|-10.5,-20.5,Southern",
        "lat,lon,direction,unit|-10.5,-20.5,W,mg/L",
        "lat,lon,flat,flat_unit,long_name|-10.5,-20.5,N,4B,East",
        "Y_lat,X_lon|-10.5,-20.5",
        "the_geom|POINT (-20.5 -10.5)",
        "WKT,n|SRID=4326;Point Z(-20.5 -10.5 7),a",
        "geom|0101000020E610000000000000008034C000000000000025C0",
        "n,geo_shape|a,\"{\"\"coordinates\"\": [-20.5, -10.5], \"\"type\"\": \"\"Point\"\"}\"",
        "position|\"geo:-10.5,-20.5\"",
        "n,LatLng|a,\"(-10.5, -20.5)\"",
        "n;lon_lat|a;-20,5 -10,5",
        "location,coordinates|Pier,20.5°W 10.5°S",
        "[{\"n\":\"a\",\"lat\":-10.5,\"lon\":\"-20.5\",\"type\":\"Point\"}]",
        "{\"Latitude (S)\":10.5,\"lng\":-20.5}|",
        "{\"location\":{\"lon\":-20.5,\"lat\":-10.5}}"
      })
  void findsThePoint(String table) {
    assertEquals(List.of("-10.5 -20.5"), points(lines(table)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          lat (rad),lon (rad)|1,2                 ! "lat (rad)"
          lat_rad,lon_rad|1,2                     ! "lat_rad"
          latitudeE7,longitudeE7|1,2              ! "latitudeE7"
          lat,Longitud (O)|1,2                    ! no longitude column
          lat,lon (Ouest)|1,2                     ! "lon (Ouest)"
          lat,lon (-W)|1,2                        ! "lon (-W)"
          lat,lon|radians,radians|1,2             ! "lat (radians)"
          lat,lon,units|1,2,radians               ! "units", with "radians"
          lat,lon,lat_unit|1,2,grad               ! "lat_unit", with "grad"
          lat,min,lon,min|1,30,2,15               ! "min", with "30"
          lat,lon,hemisphere|1,2,Sur              ! "hemisphere", with "Sur"
          lat,lon,a,b|1,2,S,E                     ! "a", with "S"
          lat (S),lon|1,2|-3,4                    ! line 3: latitude "-3" has a minus
          lat,lon,ns|1,2,S|-3,4,N                 ! line 3: latitude "-3" does not go
          lat,lon,ns|1,2,S|3,4,                   ! line 3: latitude "3" does not go
          geom|SRID=2056;POINT(2 1)               ! "EPSG:2056"
          """)
  void quotesWhatItCannotTellAndTakesTheUsersWord(String table, String mention) {
    Result refused = tryIndex(lines(table));
    refused.fails(1, mention);
    if (!mention.startsWith("no ")) {
      refused.says("--degrees");
      assertEquals("1 2", points(lines(table), "--degrees").get(0));
    }
  }

  @Test
  void signedNumbersLoseTheirMisleadingName() {
    assertEquals("n,Lat (N),lon\na,1,-2\n", run("query", index("n,Lat (N),Lon (W)\na,1,2\n")).ok());
  }

  @Test
  void severalPairsNeedAChoice() {
    String trips = "from_lat,from_lon,to_lat,to_lon\n1,2,3,4\n";
    tryIndex(trips).fails(1, "\"from_lat\", \"to_lat\"", "--lat-column");
    assertEquals(List.of("3 4"), points(trips, "--lat-column=to_lat"));
    String box = "south_lat,north_lat,west_lon,east_lon\n1,2,3,4\n";
    assertEquals(List.of("1 3"), points(box, "--lat-column=south_lat", "--lon-column=west_lon"));
  }

  @Test
  void pairInOneCellNeedsItsOrder() {
    String text = "n,Location\na,\"1 High St\nLeeds\n(1.5, 2.5)\"\n";
    tryIndex(text, "--skip-bad-rows").fails(1, "line 2", "--point-order=latlon");
    assertEquals(List.of("1.5 2.5"), points(text, "--point-order=latlon"));
    assertEquals(List.of("2.5 1.5"), points(text, "--point-order=lonlat"));
  }

  @Test
  void cellThatIsNoPointIsABadRow() {
    String text = "n,geom\na,POINT EMPTY\nb,POINT(2 1)\n";
    tryIndex(text).fails(1, "line 2", "\"POINT EMPTY\"");
    assertEquals(
        "n,geom,x,y\nb,POINT(2 1),2,1\n",
        run("query", index(text, "--skip-bad-rows", "--planar")).ok());
  }

  @Test
  void readsItsOwnJson() {
    String json = run("query", index("n,lat,lon\na,1.50,2\nb,3,4\n"), "--format=json").ok();
    assertEquals(json, run("query", index(json), "--format=json").ok());
    tryIndex("{\"rows\":" + json + "}").fails(1, "\"rows\"", "that array alone");
  }
}
