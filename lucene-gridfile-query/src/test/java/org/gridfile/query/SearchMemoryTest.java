// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.gridfile.query.TestIndex.FIELD;
import static org.gridfile.query.TestIndex.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.FixedBitSet;
import org.gridfile.query.Filters.Filter;
import org.gridfile.query.TestIndex.Layout;
import org.gridfile.query.internal.plan.Plan;
import org.gridfile.query.internal.plan.Planner;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Searches and the cache hold no more heap than they report, and no more than they need. */
class SearchMemoryTest {
  private static final int DOCS = 200_000;

  /** The heap in use varies by less than this from one full collection to the next. */
  private static final long NOISE_BYTES = 1 << 19;

  private static TestIndex index;

  @BeforeAll
  static void index() throws IOException {
    Random random = new Random(1);
    index =
        TestIndex.of(
            Layout.GRIDS_AND_TREES,
            TestIndex.LAT_LON,
            DOCS,
            () -> new double[] {random.nextDouble(-80, 80), random.nextDouble(-180, 180)});
  }

  @AfterAll
  static void close() throws IOException {
    index.close();
  }

  private static long usedHeap() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  private static void assertHoldsWhatItReports(MaskCache cache) {
    long reported = cache.ramBytesUsed();
    long full = usedHeap();
    cache.clear();
    long held = full - usedHeap();
    String message = "holds " + held + " and reports " + reported;
    assertTrue(reported > cache.maxBytes() / 4 && reported <= cache.maxBytes(), message);
    assertTrue(held <= reported + NOISE_BYTES && held >= reported / 4, message);
  }

  @Test
  void theCacheReportsItsMasksAndMemos() throws IOException {
    MaskCache cache = new MaskCache(8 << 20);
    for (Filter filter : Filters.ALL) {
      for (int zoom = 2; zoom <= 7; zoom++) {
        TileSearch.of(FIELD, TileGrid.webMercator(zoom))
            .filter(filter.query())
            .withCentroids()
            .withBounds()
            .search(index.searcher, new Planner(cache.store, true, Plan.BY_MASK));
      }
    }
    assertHoldsWhatItReports(cache);
  }

  @Test
  void theCacheReportsTheFiltersInItsKeys() throws IOException {
    MaskCache cache = new MaskCache(32 << 20);
    for (int i = 0; i < 16; i++) {
      Polygon disc = disc(20 + i);
      Query filter =
          i % 2 == 0
              ? LatLonPoint.newPolygonQuery(FIELD, disc)
              : GridLatLonPoint.newPolygonQuery(FIELD, disc);
      IndexSearcher oneSegment = TestIndex.uncached(index.reader.leaves().get(0).reader());
      TileSearch.of(FIELD, TileGrid.webMercator(2))
          .filter(filter)
          .search(oneSegment, new Planner(cache.store, true, Plan.BY_MASK));
    }
    assertHoldsWhatItReports(cache);
  }

  private static Polygon disc(double radius) {
    double[] lats = new double[20_001];
    double[] lons = new double[lats.length];
    Arrays.setAll(lats, i -> radius * Math.sin(Math.PI * (i % 20_000) / 10_000));
    Arrays.setAll(lons, i -> radius * Math.cos(Math.PI * (i % 20_000) / 10_000));
    return new Polygon(lats, lons);
  }

  @Test
  void theCachePinsNoLiveDocumentsThatWereMadeForOneRequest() throws IOException {
    MaskCache cache = new MaskCache(8 << 20);
    LeafReader segment = index.reader.leaves().get(0).reader();
    FixedBitSet visible = new FixedBitSet(segment.maxDoc());
    visible.set(0, 1000);
    WeakReference<FixedBitSet> pinned = new WeakReference<>(visible);
    TileSearch.of(FIELD, TileGrid.webMercator(2))
        .search(
            TestIndex.uncached(new SharedKeysReader(segment, visible)),
            new Planner(cache.store, true, Plan.BY_MASK));
    visible = null;
    System.gc();
    assertTrue(cache.ramBytesUsed() > 0);
    assertNull(pinned.get());
  }

  @Test
  void repeatedTilesThatTheCacheCannotHoldLeaveItsOtherEntries() throws IOException {
    AtomicLong most = new AtomicLong();
    AtomicLong held = new AtomicLong();
    MaskCache cache =
        new MaskCache(1 << 20, bytes -> most.accumulateAndGet(held.addAndGet(bytes), Math::max));
    Planner planner = new Planner(cache.store, true, Plan.BY_MASK);
    AtomicInteger tested = new AtomicInteger();
    TileSearch small =
        TileSearch.of(FIELD, TileGrid.webMercator(1))
            .box(0, 10, 0, 10)
            .filter(new TestedQuery(doc -> tested.incrementAndGet() > 0));
    small.search(index.searcher, planner);
    LeafReader segment = index.reader.leaves().get(0).reader();
    for (int zoom = 3; zoom <= 7; zoom++) {
      TileSearch.of(FIELD, TileGrid.webMercator(zoom))
          .withCentroids()
          .withBounds()
          .search(TestIndex.uncached(segment), planner);
    }
    tested.set(0);
    small.search(index.searcher, planner);
    assertEquals(0, tested.get());
    assertTrue(most.get() > 1 << 18 && most.get() <= 1 << 20, most::toString);
  }

  @Test
  void theFinestTilesReportTheirTableAndAreRefusedBeforeItGrows() throws IOException {
    AtomicLong most = new AtomicLong();
    AtomicLong held = new AtomicLong();
    TileSearch search =
        TileSearch.of(FIELD, TileGrid.webMercator(29))
            .withCentroids()
            .memory(bytes -> most.accumulateAndGet(held.addAndGet(bytes), Math::max));
    assertRefused("more than 1000 cells", () -> search.maxCells(1000).search(index.searcher));
    assertTrue(most.get() < 100_000, most::toString);
    long before = usedHeap();
    Tiles tiles = search.search(index.searcher);
    assertTrue(usedHeap() - before <= most.get() + NOISE_BYTES, most::toString);
    assertTrue(most.get() < 50L * tiles.size(), most::toString);
    assertEquals(0, held.get());
  }

  @Test
  void oneDocumentWithTwoPointsCostsBitsAndNotAListOfAllPoints() throws IOException {
    Random random = new Random(2);
    AtomicInteger next = new AtomicInteger();
    TestIndex.Indexer noDocValues =
        (document, points) -> {
          for (int copies = next.getAndIncrement() == 5 ? 2 : 1; copies > 0; copies--) {
            document.add(new LatLonPoint(FIELD, points[0][0], points[0][1]));
          }
        };
    try (TestIndex twice =
        TestIndex.of(Layout.ONE_GRID, noDocValues, DOCS, () -> Places.onGlobe(random))) {
      AtomicLong most = new AtomicLong();
      AtomicLong held = new AtomicLong();
      LongConsumer meter = bytes -> most.accumulateAndGet(held.addAndGet(bytes), Math::max);
      Tiles tiles =
          TileSearch.of(FIELD, TileGrid.webMercator(2))
              .memory(meter)
              .search(twice.searcher, new Planner(new MaskCache(1 << 24, meter).store, true, null));
      assertEquals(DOCS, IntStream.range(0, tiles.size()).map(tiles::count).sum());
      assertTrue(most.get() < DOCS / 2, most::toString);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 300, 20_000, 1 << 20})
  void aBreakerThatRefusesGetsAllItsBytesBack(long limit) {
    AtomicLong held = new AtomicLong();
    TileSearch search =
        TileSearch.of(FIELD, TileGrid.webMercator(20))
            .memory(
                bytes -> {
                  if (held.addAndGet(bytes) > limit && bytes > 0) {
                    held.addAndGet(-bytes);
                    throw new IllegalStateException("too much");
                  }
                });
    for (IndexSearcher searcher : List.of(index.searcher, Searches.sliced(index.reader))) {
      assertEquals(
          "too much",
          assertThrows(IllegalStateException.class, () -> search.search(searcher)).getMessage());
      assertEquals(0, held.get());
    }
  }
}
