// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.xml.sax.InputSource;

class DrawCommandTest extends CommandFixture {
  private static int count(String svg, String grid, String kind) throws XPathExpressionException {
    String rects = "count(//*[@id='" + grid + "']/*[@class='" + kind + "']/*)";
    return Integer.parseInt(
        XPathFactory.newInstance()
            .newXPath()
            .evaluate(rects, new InputSource(new StringReader(svg))));
  }

  private static int opened(String svg) throws XPathExpressionException {
    return count(svg, "primary", "opened") + count(svg, "secondary", "opened");
  }

  @Test
  void drawsARegionForEachBucketAndMarksThoseOpened() throws XPathExpressionException {
    Path index = index(lattice("lat,lon", 37), "--bucket-capacity=16");
    String svg = run("draw", index).ok();
    int primary = count(svg, "primary", "regions");
    int secondary = count(svg, "secondary", "regions");
    String stats = run("stats", index, "--json").ok();
    assertTrue(
        stats.contains(
            "\"primary_buckets\":" + primary + ",\"secondary_buckets\":" + secondary + ","),
        stats);
    assertEquals(0, opened(svg));
    assertEquals(0, opened(run("draw", index, "--lat=60").ok()));
    assertEquals(primary + secondary, opened(run("draw", index, "--lat=-90..90").ok()));
    // An exact match reads at most one bucket of each grid.
    int exact = opened(run("draw", index, "--lat=5", "--lon=5", "--zoom").ok());
    assertTrue(exact == 1 || exact == 2, exact + " buckets");
    assertTrue(opened(run("draw", index, "--near=5,5", "--nearest=40").ok()) >= 3);
  }

  @Test
  void manyBucketsStillGiveASmallPicture() throws XPathExpressionException {
    Random random = new Random(2);
    StringBuilder csv = new StringBuilder("x,y\n");
    for (int i = 0; i < 40_000; i++) {
      csv.append(random.nextInt(100_000)).append(',').append(random.nextInt(100_000)).append('\n');
    }
    String svg = run("draw", index(csv.toString(), "--planar", "--bucket-capacity=2")).ok();
    assertTrue(svg.length() < 600_000, svg.length() + " characters");
    assertTrue(count(svg, "primary", "regions") > 500);
  }

  @Test
  void drawsOneRepeatedPoint() throws XPathExpressionException {
    String svg =
        run("draw", index("lat,lon\n" + "90,180\n".repeat(10), "--bucket-capacity=2")).ok();
    assertEquals(5, count(svg, "primary", "regions"));
  }

  @Test
  void writesOverOnlyItsOwnDrawings() throws IOException {
    Path index = index("lat,lon\n1,2\n");
    Path file = file("my data");
    run("draw", index, "-o", file).fails(1, "--replace");
    assertEquals("my data", Files.readString(file));
    run("draw", index, "-o", file, "--replace").ok();
    run("draw", index, "-o", file).ok();
    assertEquals(run("draw", index).ok(), Files.readString(file));
  }
}
