// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.compare;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.gridfile.cli.CommandFixture;
import org.junit.jupiter.api.Test;

class ComparisonTest extends CommandFixture {
  @Test
  void demoComparesBothIndexesOnTheShippedPlaces() {
    String table = run("demo", "--seconds=0").ok();
    assertTrue(table.startsWith("57,025 points") && table.contains("GeoNames"), table);
    assertTrue(
        table.matches(
            "(?s).*Size.*Exact match +1 .*Partial match.*Large box.*Distance sort, top 10 +10 .*Tiles, all points +57,025 .*same answers.*"),
        table);
  }

  @Test
  void compareTakesPlanarPointsAndASinglePoint() throws IOException {
    String planar = run("compare", file(lattice("x,y", 12)), "--planar", "--seconds=0").ok();
    assertTrue(
        planar.matches("(?s).*Partial match, x fixed +12 .*Distance sort.*same answers.*"), planar);
    assertTrue(
        run("compare", file("lat,lon\n90,180\n"), "--seconds=0").ok().contains("same answers"));
  }
}
