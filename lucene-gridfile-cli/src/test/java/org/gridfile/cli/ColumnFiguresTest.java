// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.IntSummaryStatistics;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The sums, averages and extremes of columns, by tile and by zone. */
class ColumnFiguresTest extends CommandFixture {
  private static final String TRIPS =
      """
      lat,lon,fare,note
      47.37,8.54,0.1,first
      47.39,8.5, 0.2 ,
      47.38,8.52,,7
      -33.87,151.21,-4e2,
      -33.87,-70.6,,
      """;

  private static final String ZONES =
      """
      name,sum_fare,wkt
      alps,x,"POLYGON((5 45,11 45,11 48,5 48,5 45))"
      sea,y,"POLYGON((0 0,1 0,1 1,0 0))"
      """;

  @Test
  void tilesHaveTheFiguresOfTheirCellsThatAreNotEmpty() {
    assertEquals(
        """
        tile,count,lat,lon,sum_fare,avg_fare,min_fare,max_fare,max_lon
        1/0/1,1,-33.87,-70.6,,,,,-70.6
        1/1/0,3,47.38,8.52,0.3,0.15,0.1,0.2,8.54
        1/1/1,1,-33.87,151.21,-400,-400,-400,-400,151.21
        """,
        run(
                "tiles",
                index(TRIPS),
                "--zoom=1",
                "--sum=fare",
                "--avg=fare",
                "--min=fare",
                "--max=fare",
                "--max=lon")
            .ok());
  }

  @Test
  void zonesHaveThemBesideTheirOwnColumns() throws IOException {
    assertEquals(
        "name,zone.sum_fare,count,sum_fare\nalps,x,3,0.3\nsea,y,0,\n",
        run("join", index(TRIPS), file(ZONES), "--count", "--sum=fare").ok());
  }

  @Test
  void figuresOfAppendedRowsAreThoseOfAddingUpEachRow() {
    Random random = new Random(1);
    IntSummaryStatistics east = new IntSummaryStatistics();
    Path index = newPath();
    for (int part = 0; part < 3; part++) {
      StringBuilder csv = new StringBuilder("lat,lon,n\n");
      for (int i = 0; i < 4000; i++) {
        int lon = random.nextInt(-179, 180);
        int n = random.nextInt(-1_000_000, 1_000_000);
        csv.append(random.nextInt(-80, 80) + "," + lon + "," + n + "\n");
        if (lon > 0) {
          east.accept(n);
        }
      }
      pipe(stream(csv.toString()), false, "index", "-", index, "--append").ok();
    }
    String out =
        run("tiles", index, "--zoom=0", "--lon=0.5..180", "--sum=n", "--min=n", "--max=n").ok();
    assertTrue(
        out.endsWith("," + east.getSum() + "," + east.getMin() + "," + east.getMax() + "\n"), out);
  }

  @Test
  void cellThatIsNotANumberIsNamedWithItsRow() throws IOException {
    Path index = index(TRIPS);
    run("join", index, file(ZONES), "--count", "--avg=note")
        .fails(1, "row 1 ", "first", "note", "not a number");
    assertEquals(
        1, run("tiles", index, "--zoom=1", "--max=note").says("row 1 ", "not a number").code());
    // A row outside the area is not read.
    run("tiles", index, "--zoom=1", "--lat=-90..0", "--max=note").ok();
    assertEquals(
        1,
        run("tiles", index("lat,lon,n\n1,1,1e999\n"), "--zoom=1", "--sum=n")
            .says("too large")
            .code());
  }

  @Test
  void optionsThatCannotBeFollowedAreExplained() throws IOException {
    Path index = index(TRIPS);
    run("tiles", index, "--zoom=1", "--sum=price").fails(2, "price", "fare");
    run("tiles", index, "--zoom=1", "--sum=fare", "-o", temp.resolve("map.png")).fails(2, "-o");
    run("join", index, file(ZONES), "--sum=fare").fails(2, "--count");
  }
}
