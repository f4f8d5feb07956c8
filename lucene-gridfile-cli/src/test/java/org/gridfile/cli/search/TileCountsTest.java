// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.search;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.gridfile.cli.CommandFixture;
import org.gridfile.cli.data.Layout;
import org.gridfile.cli.data.PointType;
import org.gridfile.cli.index.OpenIndex;
import org.gridfile.query.TileSearch;
import org.gridfile.query.Tiles;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TileCountsTest extends CommandFixture {
  /** Some points are on the lines where the world is halved. */
  @ParameterizedTest
  @CsvSource({"false, 3", "false, 29", "true, 1", "true, 2", "true, 12"})
  void searchInPartsGivesEachCellOnceAndInOrder(boolean geohash, int level) throws IOException {
    Random random = new Random(level);
    StringBuilder csv = new StringBuilder("lat,lon\n");
    for (int i = 0; i < 300; i++) {
      csv.append(random.nextInt(-16, 17) * 5.625 + "," + random.nextInt(-32, 33) * 5.625 + "\n");
    }
    try (OpenIndex index = OpenIndex.open(index(csv.toString()), null)) {
      Selection all =
          new Selection(index.searcher(), PointType.LATLON, Layout.FIELD, List.of(), null, 0);
      TileLevel tileLevel = new TileLevel(geohash, level);
      Tiles whole = TileSearch.of(Layout.FIELD, tileLevel.grid()).search(index.searcher());
      List<String> cells = new ArrayList<>();
      new TileCounts(all, tileLevel, 2).forEach(false, (tiles, i) -> cells.add(describe(tiles, i)));
      Comparator<Integer> byKey = (a, b) -> Long.compareUnsigned(whole.key(a), whole.key(b));
      assertEquals(
          IntStream.range(0, whole.size())
              .boxed()
              .sorted(byKey)
              .map(i -> describe(whole, i))
              .toList(),
          cells);
      assertEquals(300, IntStream.range(0, whole.size()).mapToLong(whole::count).sum());
    }
  }

  private static String describe(Tiles tiles, int i) {
    return tiles.name(i) + " " + tiles.count(i);
  }
}
