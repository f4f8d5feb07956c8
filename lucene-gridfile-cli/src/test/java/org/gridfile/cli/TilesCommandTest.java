// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TilesCommandTest extends CommandFixture {
  private static final String TOWNS = "lat,lon\n47.37,8.54\n47.39,8.5\n-33.87,151.21\n";

  @Test
  void printsEachTilesCountAndCentroid() {
    Path index = index(TOWNS);
    assertEquals(
        "tile,count,lat,lon\n4/8/5,2,47.38,8.52\n4/14/9,1,-33.87,151.21\n",
        run("tiles", index, "--zoom=4").ok());
    assertEquals(
        "tile,count,lat,lon\nr3g,1,-33.87,151.21\nu0q,2,47.38,8.52\n",
        run("tiles", index, "--geohash=3").ok());
  }

  @Test
  void takesTheAreasAndFormatsOfAQuery() {
    Path index = index(TOWNS);
    assertEquals(
        "[\n{\"tile\":\"0/0/0\",\"count\":1,\"lat\":47.37,\"lon\":8.54}\n]\n",
        run("tiles", index, "--zoom=0", "--near=47.37,8.54", "--radius=1km", "--format=json").ok());
    assertEquals(List.of("1/1/1"), run("tiles", index, "--zoom=1", "--lon=150..-170").names());
    assertEquals(List.of(), run("tiles", index, "--zoom=1", "--lat=0").names());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --raw                           | --zoom=N or --geohash=N
          --zoom=1 --geohash=1            | --zoom=N or --geohash=N
          --zoom=30                       | 0..29
          --geohash=0                     | 1..12
          --zoom=1 -o rows.csv            | .png
          --zoom=1 --near=1,2 --nearest=1 | --nearest
          """)
  void badOptionIsExplained(String options, String mention) {
    run("tiles", index(TOWNS), options.split(" ", -1)).fails(2, mention);
  }

  @Test
  void planarPointsHaveNoTiles() {
    run("tiles", index("x,y\n1,2\n", "--planar"), "--zoom=1").fails(2, "latlon");
  }

  /** The north-west, north-east and south-west quarters have 1, 10 and 100 points. */
  @ParameterizedTest
  @CsvSource({"--zoom=1, -5, 5", "--geohash=1, -5, 5", "--zoom=3, 175, -175"})
  void mapShowsEachTileInItsPlaceOnALogScale(String tiling, int west, int east) throws IOException {
    Path index =
        index(
            "lat,lon\n5,"
                + west
                + "\n"
                + ("5," + east + "\n").repeat(10)
                + ("-5," + west + "\n").repeat(100));
    Path png = temp.resolve("map.png");
    assertEquals("", run("tiles", index, tiling, "-o", png).ok());
    BufferedImage map = ImageIO.read(png.toFile());
    int bar = 24 + 1024 + 24 + 30;
    assertEquals(map.getRGB(24, bar), map.getRGB(250, 250));
    assertEquals(map.getRGB(24 + 559, bar), map.getRGB(250, 750));
    assertEquals(map.getRGB(24 + 280, bar) & 0xFF00, map.getRGB(750, 250) & 0xFF00, 0x100);
    assertEquals(map.getRGB(0, 0), map.getRGB(750, 750));
    assertEquals(
        4,
        Set.of(map.getRGB(250, 250), map.getRGB(750, 250), map.getRGB(250, 750), map.getRGB(0, 0))
            .size());
  }

  @Test
  void mapOfTinyTilesHasABoundedSizeAndReplacesOnlyAMap() throws IOException {
    Path index = index(TOWNS);
    Path png = Files.writeString(temp.resolve("map.png"), "mine");
    run("tiles", index, "--zoom=29", "-o", png).fails(1, "--replace");
    run("tiles", index, "--zoom=29", "-o", png, "--replace").ok();
    run("tiles", index, "--geohash=12", "-o", png).ok();
    assertTrue(ImageIO.read(png.toFile()).getWidth() < 2200);
    run("tiles", index, "--zoom=1", "-o", png, "--lat=0").fails(1, "nothing to draw");
  }
}
