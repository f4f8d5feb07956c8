// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.apache.lucene.geo.GeoEncodingUtils.decodeLatitude;
import static org.apache.lucene.geo.GeoEncodingUtils.decodeLongitude;
import static org.gridfile.query.TestIndex.FIELD;
import static org.gridfile.query.TestIndex.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.MultiDocValues;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.FixedBitSet;
import org.gridfile.codec.GridFileCodec;
import org.gridfile.query.TestIndex.Layout;
import org.gridfile.query.internal.cache.Budget;
import org.gridfile.query.internal.plan.Plan;
import org.gridfile.query.internal.plan.Planner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Masks stay within their bytes, end with their segments, and are never shown to the wrong reader.
 */
class MaskCacheTest {
  private static final TileSearch TILES = TileSearch.of(FIELD, TileGrid.webMercator(3));
  private static final Query EVEN = TestIndex.multipleOf(2);

  private static TestIndex index(Layout layout) throws IOException {
    Random random = layout.random();
    return TestIndex.of(layout, TestIndex.LAT_LON, 3_000, () -> Places.onGlobe(random));
  }

  private static Map<String, Integer> tiles(IndexSearcher searcher, MaskCache cache, Query filter)
      throws IOException {
    Planner planner = new Planner(cache.store, true, Plan.BY_MASK);
    return TileOracle.counts(TILES.filter(filter).search(searcher, planner));
  }

  private static Map<String, Integer> expected(IndexSearcher searcher, Query filter)
      throws IOException {
    Planner planner = new Planner(new MaskCache(0).store, true, Plan.BY_DOCUMENT);
    return TileOracle.counts(TILES.filter(filter).search(searcher, planner));
  }

  @Test
  void aRepeatRunsNoFilterWhateverItsBox() throws IOException {
    try (TestIndex index = index(Layout.GRIDS_AND_TREES)) {
      MaskCache cache = new MaskCache(1 << 20);
      AtomicInteger tested = new AtomicInteger();
      Query costly = new TestedQuery(doc -> tested.incrementAndGet() > 0 && doc % 3 == 0);
      for (int i = 0; i < 4; i++) {
        Query filter =
            new BooleanQuery.Builder()
                .add(costly, Occur.FILTER)
                .add(LatLonPoint.newBoxQuery(FIELD, -80 + i, 80, -170, 170), Occur.FILTER)
                .build();
        Map<String, Integer> expected = expected(index.searcher, filter);
        tested.set(0);
        assertEquals(expected, tiles(index.searcher, cache, filter));
        assertEquals(i == 0, tested.get() > 0);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 500, 6_000, 20_000, 1 << 20})
  void bytesAreBoundedReportedAndGivenBackOnClosing(long maxBytes) throws IOException {
    AtomicLong told = new AtomicLong();
    MaskCache cache =
        new MaskCache(maxBytes, bytes -> assertTrue(told.addAndGet(bytes) <= maxBytes));
    try (TestIndex index = index(Layout.GRIDS_WITH_DELETIONS)) {
      for (int i = 0; i < 2 * Filters.ALL.size(); i++) {
        Query filter = Filters.get(i).query();
        assertEquals(expected(index.searcher, filter), tiles(index.searcher, cache, filter));
        assertEquals(told.get(), cache.ramBytesUsed());
      }
      assertTrue(maxBytes < 20_000 || cache.ramBytesUsed() > 0);
    }
    assertEquals(List.of(0L, 0L), List.of(cache.ramBytesUsed(), told.get()));
  }

  @Test
  void eachIndexHasItsOwnFiguresAndIsClearedAlone() throws IOException {
    MaskCache cache = new MaskCache(1 << 20);
    try (TestIndex one = index(Layout.GRIDS_WITH_DELETIONS);
        TestIndex other = index(Layout.GRIDS_WITH_DELETIONS)) {
      Query box = GridLatLonPoint.newBoxQuery(FIELD, -60, 60, -100, 100);
      MaskCache before = MaskCache.getDefault();
      MaskCache.setDefault(cache);
      try {
        one.searcher.count(box);
        MaskCache.Usage first = cache.usage(directory(one));
        assertTrue(first.bytes() > 0 && first.misses() > 0 && first.hits() == 0, first.toString());
        assertEquals(new MaskCache.Usage(0, 0, 0, 0), cache.usage(directory(other)));

        one.searcher.count(box);
        other.searcher.count(box);
        assertEquals(first.misses(), cache.usage(directory(one)).hits());
        assertEquals(first.misses(), cache.usage(directory(one)).misses());
        assertEquals(2 * first.misses(), cache.usage().misses());

        cache.clear(directory(one));
        assertEquals(0, cache.usage(directory(one)).bytes());
        assertTrue(cache.ramBytesUsed() > 0);
        assertEquals(cache.usage(directory(other)).bytes(), cache.ramBytesUsed());
        assertEquals(0, cache.usage().evictions());
      } finally {
        MaskCache.setDefault(before);
      }
    }
  }

  private static Directory directory(TestIndex index) {
    return ((DirectoryReader) index.searcher.getIndexReader()).directory();
  }

  @Test
  void shrinkingEvictsAndLetsALoanRunOut() throws IOException {
    AtomicLong told = new AtomicLong();
    MaskCache cache = new MaskCache(1 << 20, told::addAndGet);
    try (TestIndex index = index(Layout.GRIDS_WITH_DELETIONS);
        Budget running = new Budget(Budget.NO_BREAKER, cache.store)) {
      tiles(index.searcher, cache, EVEN);
      assertTrue(running.tryBorrow(100_000));
      cache.resize(50_000);
      assertTrue(cache.usage().evictions() > 0);
      assertEquals(expected(index.searcher, EVEN), tiles(index.searcher, cache, EVEN));
      assertEquals(List.of(100_000L, 100_000L), List.of(cache.ramBytesUsed(), told.get()));

      cache.resize(1 << 20);
      tiles(index.searcher, cache, EVEN);
      assertTrue(cache.ramBytesUsed() > 100_000);
    }
    assertEquals(List.of(0L, 0L), List.of(cache.ramBytesUsed(), told.get()));
    assertRefused("maxBytes is -1", () -> cache.resize(-1));
  }

  @Test
  void aBreakerThatRefusesCostsOnlyTheMasks() throws IOException {
    AtomicLong told = new AtomicLong();
    MaskCache cache =
        new MaskCache(
            1 << 20,
            bytes -> {
              if (told.get() + bytes > 3_000) {
                throw new IllegalStateException("too much");
              }
              told.addAndGet(bytes);
            });
    try (TestIndex index = index(Layout.GRIDS_WITH_DELETIONS)) {
      assertEquals(expected(index.searcher, EVEN), tiles(index.searcher, cache, EVEN));
      assertEquals(told.get(), cache.ramBytesUsed());
    }
  }

  @Test
  void countsUseTheDefaultCacheWhichCanBeTurnedOff() throws IOException {
    MaskCache before = MaskCache.getDefault();
    try (TestIndex index = index(Layout.GRIDS_WITH_DELETIONS)) {
      Query box = GridLatLonPoint.newBoxQuery(FIELD, -60, 60, -100, 100);
      int[] hits = index.hits(LatLonPoint.newBoxQuery(FIELD, -60, 60, -100, 100));
      MaskCache cache = new MaskCache(1 << 20);
      MaskCache.setDefault(cache);
      index.assertHits(hits, box, box);
      assertTrue(cache.ramBytesUsed() > 0);
      MaskCache.setDefault(new MaskCache(0));
      index.assertHits(hits, box);
      assertEquals(0, cache.ramBytesUsed() + MaskCache.getDefault().ramBytesUsed());
    } finally {
      MaskCache.setDefault(before);
    }
    assertRefused("maxBytes is -1", () -> new MaskCache(-1));
  }

  /**
   * One class for all users, as in a host. It may hide the terms, and say so in its field infos.
   */
  private static LeafReader viewOfTags(LeafReader segment, boolean hides, boolean saysSo) {
    return new SharedKeysReader(segment, null) {
      @Override
      public Terms terms(String field) throws IOException {
        return hides ? null : in.terms(field);
      }

      @Override
      public FieldInfos getFieldInfos() {
        FieldInfos all = in.getFieldInfos();
        return saysSo ? new FieldInfos(new FieldInfo[] {all.fieldInfo(FIELD)}) : all;
      }
    };
  }

  @Test
  void usersWhoTakeTurnsOnOneCacheEachSeeTheirOwn() throws IOException {
    try (TestIndex index = index(Layout.ONE_GRID)) {
      LeafReader segment = index.reader.leaves().get(0).reader();
      List<LeafReader> views = new ArrayList<>(List.of(segment));
      for (int divisor : new int[] {7, 100}) {
        FixedBitSet visible = new FixedBitSet(segment.maxDoc());
        Arrays.stream(index.hits(TestIndex.multipleOf(divisor))).forEach(visible::set);
        views.add(new SharedKeysReader(segment, visible));
      }
      views.add(viewOfTags(segment, false, false));
      views.add(viewOfTags(segment, true, true));
      views.add(viewOfTags(segment, true, false));
      Query evenOrNorth =
          new BooleanQuery.Builder()
              .add(EVEN, Occur.SHOULD)
              .add(LatLonPoint.newBoxQuery(FIELD, 60, 90, -180, 180), Occur.SHOULD)
              .build();
      MaskCache cache = new MaskCache(1 << 20);
      for (int turn = 0; turn < 2 * views.size(); turn++) {
        IndexSearcher user = TestIndex.uncached(views.get(turn % views.size()));
        for (Query filter : Arrays.asList(null, EVEN, evenOrNorth)) {
          assertEquals(expected(user, filter), tiles(user, cache, filter));
        }
      }
    }
  }

  @Test
  void filterThatTheHostsQueryCacheRefusesGetsNoMasks() throws IOException {
    try (TestIndex index = index(Layout.ONE_GRID)) {
      IndexSearcher searcher = TestIndex.uncached(index.reader);
      MaskCache cache = new MaskCache(1 << 20);
      searcher.setQueryCache((weight, policy) -> weight);
      tiles(searcher, cache, EVEN);
      assertEquals(0, cache.ramBytesUsed());
      searcher.setQueryCache(new LRUQueryCache(10, 1 << 20));
      tiles(searcher, cache, EVEN);
      assertTrue(cache.ramBytesUsed() > 0);
    }
  }

  @Test
  void threadsShareASmallCacheThroughUpdatesAndRefreshes() throws Exception {
    Random random = new Random(7);
    MaskCache cache = new MaskCache(60_000);
    ExecutorService threads = Executors.newFixedThreadPool(3);
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(GridFileCodec.builder().bucketCapacity(16).build())
            .setMergeScheduler(new SerialMergeScheduler());
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(directory, config)) {
      List<Future<?>> searches = new ArrayList<>();
      for (int round = 0; round < 12; round++) {
        for (int i = 0; i < (round == 0 ? 1_500 : 60); i++) {
          update(writer, round == 0 ? i : random.nextInt(1_500), Places.onGlobe(random));
        }
        try (DirectoryReader reader = DirectoryReader.open(writer)) {
          for (Plan plan : Arrays.asList(Plan.BY_MASK, Plan.BY_MASK, Plan.BY_MASK, null)) {
            reader.incRef();
            Random own = new Random(random.nextLong());
            searches.add(
                threads.submit(() -> search(reader, new Planner(cache.store, false, plan), own)));
          }
        }
      }
      for (Future<?> search : searches) {
        search.get();
      }
    } finally {
      threads.shutdown();
    }
    assertEquals(0, cache.ramBytesUsed());
  }

  private static void update(IndexWriter writer, int id, double[] place) throws IOException {
    Document document = new Document();
    TestIndex.LAT_LON.add(document, new double[][] {place});
    document.add(new StringField("id", Integer.toString(id), Field.Store.NO));
    document.add(new StringField("tag", id % 2 == 0 ? "2" : "odd", Field.Store.NO));
    writer.updateDocument(new Term("id", Integer.toString(id)), document);
  }

  private static Void search(DirectoryReader reader, Planner planner, Random random)
      throws IOException {
    try {
      IndexSearcher searcher = TestIndex.uncached(reader);
      for (Query filter : List.of(TestIndex.everything(), EVEN)) {
        Map<Integer, double[][]> docs = new HashMap<>();
        SortedNumericDocValues values = MultiDocValues.getSortedNumericValues(reader, FIELD);
        for (int doc : Searches.collect(searcher, filter)) {
          assertTrue(values.advanceExact(doc));
          long point = values.nextValue();
          docs.put(
              doc,
              new double[][] {{decodeLatitude((int) (point >> 32)), decodeLongitude((int) point)}});
        }
        PlansTest.check(searcher, planner, filter, docs, random);
      }
      return null;
    } finally {
      reader.decRef();
    }
  }
}
