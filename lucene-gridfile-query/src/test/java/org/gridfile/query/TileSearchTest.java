// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.gridfile.query.TestIndex.FIELD;
import static org.gridfile.query.TestIndex.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.geo.Rectangle;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.Query;
import org.gridfile.query.TestIndex.Layout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a tile search offers beside its plans, which {@link PlansTest} covers. */
class TileSearchTest {
  private static final Rectangle WORLD = new Rectangle(-90, 90, -180, 180);

  private static TestIndex index(Layout layout) throws IOException {
    Random random = layout.random();
    return TestIndex.of(layout, TestIndex.LAT_LON, 2_000, () -> Places.onGlobe(random));
  }

  @ParameterizedTest
  @EnumSource(names = {"GRIDS_AND_TREES", "SEVERAL_POINTS_A_DOC"})
  void boxInTheFilterSelectsDocumentsAndNotPoints(Layout layout) throws IOException {
    Random random = layout.random();
    try (TestIndex index = index(layout)) {
      for (int i = 0; i < 40; i++) {
        Rectangle r = Places.rectangle(index.somePoint(random), index.somePoint(random));
        Query box = LatLonPoint.newBoxQuery(FIELD, r.minLat, r.maxLat, r.minLon, r.maxLon);
        Query ours = GridQueries.withDocValues(box);
        Query filter =
            new BooleanQuery.Builder()
                .add(i % 2 == 0 ? box : new BoostQuery(ours, 2), Occur.MUST)
                .add(new FieldExistsQuery(FIELD), Occur.FILTER)
                .add(TestIndex.multipleOf(2), List.of(Occur.values()).get(i / 2 % 4))
                .setMinimumNumberShouldMatch(i % 3 == 0 ? 1 : 0)
                .build();
        Rectangle view =
            i % 5 < 2 ? WORLD : Places.rectangle(index.somePoint(random), index.somePoint(random));
        TileOracle.Grid grid = TileOracle.anyGrid(random);
        Tiles tiles =
            TileSearch.of(FIELD, grid.grid())
                .box(view.minLat, view.maxLat, view.minLon, view.maxLon)
                .filter(filter)
                .search(index.searcher);
        TileOracle.assertTiles(
            Arrays.stream(index.hits(filter)).mapToObj(index::points),
            grid,
            view,
            tiles,
            false,
            false);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"GRIDS_AND_TREES", "SEVERAL_POINTS_A_DOC"})
  void segmentsAndDocumentsAddUpToTheWhole(Layout layout) throws IOException {
    try (TestIndex index = index(layout)) {
      TileGrid grid = TileGrid.webMercator(3);
      TileSearch search = TileSearch.of(FIELD, grid).box(-50, 70, 100, 20);
      TileSearch.Prepared prepared = search.prepare(index.searcher);
      Map<String, Integer> bySegment = new HashMap<>();
      Map<String, Integer> byDocument = new HashMap<>();
      for (LeafReaderContext leaf : index.reader.leaves()) {
        TileOracle.counts(prepared.search(leaf))
            .forEach((name, count) -> bySegment.merge(name, count, Integer::sum));
        SortedNumericDocValues cells = search.cells(leaf.reader());
        SortedNumericDocValues exact = search.cells(leaf.reader());
        int next = cells.nextDoc();
        for (int doc = 0; doc < leaf.reader().maxDoc(); doc++) {
          assertEquals(doc == next, exact.advanceExact(doc));
          if (doc == next) {
            for (int i = 0;
                i < cells.docValueCount() && leaf.reader().getLiveDocs().get(doc);
                i++) {
              byDocument.merge(grid.name(cells.nextValue()), 1, Integer::sum);
            }
            next = cells.nextDoc();
          }
        }
      }
      Tiles whole = search.search(index.searcher);
      TileOracle.assertTiles(
          index.docs().mapToObj(index::points),
          TileOracle.webMercator(3),
          new Rectangle(-50, 70, 100, 20),
          whole,
          false,
          false);
      assertEquals(TileOracle.counts(whole), bySegment);
      assertEquals(TileOracle.counts(whole), byDocument);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 25})
  void tooManyCellsAreRefusedAndTheMemoryGivenBack(int zoom) throws IOException {
    try (TestIndex index = index(Layout.SEVERAL_POINTS_A_DOC)) {
      AtomicLong held = new AtomicLong();
      AtomicLong most = new AtomicLong();
      TileSearch search =
          TileSearch.of(FIELD, TileGrid.webMercator(zoom))
              .memory(bytes -> most.accumulateAndGet(held.addAndGet(bytes), Math::max));
      int cells = search.search(index.searcher).size();
      assertTrue(most.get() >= 4L * cells && most.get() < 100L * cells + 30_000, most::toString);
      assertEquals(cells, search.maxCells(cells).search(index.searcher).size());
      assertRefused("cells are not empty", () -> search.maxCells(cells - 1).search(index.searcher));
      assertRefused("more than 5 cells", () -> search.maxCells(5).search(index.searcher));
      assertEquals(0, held.get());
    }
  }

  @Test
  void badRequestsAreRefused() throws IOException {
    TileSearch search = TileSearch.of(FIELD, TileGrid.geohash(2));
    assertRefused("are they swapped?", () -> search.box(10, 0, 0, 1));
    assertRefused("invalid latitude", () -> search.box(0, 91, 0, 1));
    assertRefused("maxCells is 0", () -> search.maxCells(0));
    try (TestIndex index = index(Layout.ONE_GRID)) {
      Tiles tiles = search.withBounds().search(index.searcher);
      String message =
          assertThrows(IllegalStateException.class, () -> tiles.latitude(0)).getMessage();
      assertTrue(message.contains("withCentroids"), message);
      assertEquals(0, TileSearch.of("absent", TileGrid.geohash(9)).search(index.searcher).size());
    }
  }
}
