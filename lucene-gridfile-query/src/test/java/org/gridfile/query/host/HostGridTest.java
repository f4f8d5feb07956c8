// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntPredicate;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.ExitableDirectoryReader.ExitingReaderException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexReader.CacheHelper;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.UsageTrackingQueryCachingPolicy;
import org.apache.lucene.search.WildcardQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.gridfile.codec.GridFileCodec;
import org.gridfile.query.MaskCache;
import org.gridfile.query.TestIndex;
import org.gridfile.query.TileGrid;
import org.gridfile.query.TileSearch;
import org.gridfile.query.Tiles;
import org.gridfile.query.host.CellCollector.Subs;
import org.gridfile.query.host.HostAggregation.Hits;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tiles as a host runs them, also behind a security plugin that hides documents and fields, or
 * narrows the query at the last moment.
 */
class HostGridTest {
  private static final int DOCUMENTS = 20_000;
  private static final Query EVEN = new TermQuery(new Term("parity", "0"));
  private static final Query THIRD = new TermQuery(new Term("third", "0"));

  private static final HostCells QUARTERS = HostCells.webMercator(1, lat -> lat < 0 ? 1 : 0);

  private static final Selection FULLEST =
      new Selection(Selection.Order.COUNT, 10, key -> true, null);

  private final Directory directory = new ByteBuffersDirectory();
  private final long[] keys = new long[DOCUMENTS];
  private DirectoryReader reader;
  private LeafReader segment;

  /** Puts each document in one of the four tiles of zoom 1. */
  @BeforeEach
  void index() throws IOException {
    Random random = new Random(1);
    IndexWriterConfig config = new IndexWriterConfig().setCodec(GridFileCodec.builder().build());
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (int doc = 0; doc < DOCUMENTS; doc++) {
        double lat = random.nextDouble(-80, 80);
        double lon = random.nextDouble(-180, 180);
        keys[doc] = 1L << 58 | (lon < 0 ? 0L : 1L) << 29 | (lat < 0 ? 1 : 0);
        writer.addDocument(
            List.of(
                new LatLonPoint("at", lat, lon),
                new LatLonDocValuesField("at", lat, lon),
                new StringField("parity", "" + doc % 2, Field.Store.NO),
                new StringField("third", "" + doc % 3, Field.Store.NO)));
      }
    }
    reader = DirectoryReader.open(directory);
    segment = reader.leaves().get(0).reader();
  }

  @AfterEach
  void close() throws IOException {
    reader.close();
  }

  @Test
  void usersWhoTakeTurnsCountOnlyWhatTheirReadersShow() throws IOException {
    for (int turn = 0; turn < 5; turn++) {
      assertCounts(doc -> doc % 2 == 0, new Restricted(segment, doc -> true, ""), EVEN);
      assertCounts(doc -> doc % 10 == 0, new Restricted(segment, doc -> doc % 5 == 0, ""), EVEN);
      assertCounts(doc -> doc % 14 == 0, new Restricted(segment, doc -> doc % 7 == 0, ""), EVEN);
      assertCounts(doc -> false, new Restricted(segment, doc -> true, "parity"), EVEN);
    }
  }

  /** The filter rejects few documents, so all are counted and those are then taken away. */
  @Test
  void aTimeoutLeavesNoRejectedDocumentInThePartialAnswer() throws IOException {
    Query sixth =
        new BooleanQuery.Builder().add(EVEN, Occur.FILTER).add(THIRD, Occur.FILTER).build();
    Query rest =
        new BooleanQuery.Builder()
            .add(TestIndex.everything(), Occur.FILTER)
            .add(sixth, Occur.MUST_NOT)
            .build();
    Map<Long, Long> whole = expected(doc -> doc % 6 != 0);
    boolean timedOut = true;
    for (int checks = 0; timedOut; checks++) {
      MaskCache.getDefault().clear();
      AtomicInteger left = new AtomicInteger(checks);
      IndexSearcher searcher = TestIndex.uncached(segment);
      searcher.setTimeout(() -> left.decrementAndGet() < 0);
      try (CellCollector counter =
          new CellCollector(request(), searcher, () -> rest, Subs.NOTHING, bytes -> {})) {
        try {
          assertNull(counter.segment(searcher.getLeafContexts().get(0), null));
          timedOut = false;
          assertEquals(whole, counts(counter));
        } catch (ExitingReaderException e) {
          counts(counter)
              .forEach((key, count) -> assertTrue(count <= whole.get(key), count + " in " + key));
        }
      }
    }
  }

  @Test
  void queryIsReadAsLateAsCollection() throws IOException {
    AtomicReference<Query> query = new AtomicReference<>(EVEN);
    IndexSearcher searcher = new IndexSearcher(segment);
    CellCollector counter =
        new CellCollector(request(), searcher, query::get, Subs.NOTHING, bytes -> {});
    query.set(THIRD);
    assertEquals(expected(doc -> doc % 3 == 0), count(counter, searcher));
  }

  @Test
  void runningTheQueryIsAUseOfItOnlyIfTheHostDoesNotRunItToo() throws IOException {
    List<Query> uses = new ArrayList<>();
    IndexSearcher searcher = new IndexSearcher(segment);
    searcher.setQueryCache(new LRUQueryCache(10, 1 << 20));
    searcher.setQueryCachingPolicy(
        new UsageTrackingQueryCachingPolicy() {
          @Override
          public void onUse(Query query) {
            uses.add(query);
          }
        });
    count(new CellCollector(request(), searcher, () -> EVEN, Subs.NOTHING, bytes -> {}), searcher);
    Query both =
        new BooleanQuery.Builder().add(EVEN, Occur.FILTER).add(THIRD, Occur.MUST_NOT).build();
    assertEquals(
        expected(doc -> doc % 2 == 0 && doc % 3 != 0),
        count(
            new CellCollector(request(), searcher, () -> both, Subs.NOTHING, bytes -> {}),
            searcher));
    assertEquals(List.of(), uses);
    HostAggregation alone = request(QUARTERS, FULLEST, Hits.UNUSED);
    count(new CellCollector(alone, searcher, () -> THIRD, Subs.NOTHING, bytes -> {}), searcher);
    assertEquals(List.of(THIRD), uses);
  }

  @Test
  void aCostlyQueryIsNotRunAgainWhereTheHostCollectsItsHits() throws IOException {
    IndexSearcher searcher = new IndexSearcher(segment);
    Query costly = new WildcardQuery(new Term("parity", "*0"));
    try (CellCollector counter =
        new CellCollector(request(), searcher, () -> costly, Subs.NOTHING, bytes -> {})) {
      CellCollector.DocCollector collector = counter.segment(segment.getContext(), null);
      // Other documents than the query's, to show which are counted.
      for (int doc = 0; doc < DOCUMENTS; doc += 3) {
        collector.collect(doc);
      }
      assertEquals(expected(doc -> doc % 3 == 0), counts(counter));
    }
    HostAggregation alone = request(QUARTERS, FULLEST, Hits.UNUSED);
    assertEquals(
        expected(doc -> doc % 2 == 0),
        count(
            new CellCollector(alone, searcher, () -> costly, Subs.NOTHING, bytes -> {}), searcher));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 100, 1023, 1024, 5000})
  void theTopCellsAreTheFullestAndThenThoseWithTheHighestKeys(int limit) throws IOException {
    IndexSearcher searcher = new IndexSearcher(segment);
    Tiles all = TileSearch.of("at", TileGrid.geohash(2)).search(searcher);
    LongPredicate accepted = key -> key % 7 != 0;
    List<Long> expected =
        IntStream.range(0, all.size())
            .boxed()
            .sorted(Comparator.comparing(all::count).thenComparing(all::key).reversed())
            .map(all::key)
            .filter(accepted::test)
            .limit(limit)
            .sorted()
            .toList();
    HostAggregation hashes =
        request(
            HostCells.geohash(2),
            new Selection(Selection.Order.COUNT, limit, accepted, null),
            Hits.USED);
    Query everything = new FieldExistsQuery("at");
    AtomicLong held = new AtomicLong();
    try (CellCollector counter =
        new CellCollector(hashes, searcher, () -> everything, Subs.NOTHING, held::addAndGet)) {
      assertNull(counter.segment(segment.getContext(), null));
      CellRows cells = counter.finish();
      assertEquals(
          expected, IntStream.range(0, cells.size()).mapToObj(cells::key).sorted().toList());
    }
    assertEquals(0, held.get());
  }

  private void assertCounts(IntPredicate visible, LeafReader view, Query query) throws IOException {
    IndexSearcher searcher = new IndexSearcher(view);
    searcher.setQueryCache(null);
    CellCollector counter =
        new CellCollector(request(), searcher, () -> query, Subs.NOTHING, bytes -> {});
    assertEquals(expected(visible), count(counter, searcher));
  }

  private static HostAggregation request(HostCells cells, Selection selection, Hits hits) {
    return new HostAggregation("at", cells, selection, List.of(), null, hits, false);
  }

  private static HostAggregation request() {
    return request(QUARTERS, FULLEST, Hits.USED);
  }

  private static Map<Long, Long> count(CellCollector counter, IndexSearcher searcher)
      throws IOException {
    try (counter) {
      assertNull(counter.segment(searcher.getLeafContexts().get(0), null));
      return counts(counter);
    }
  }

  private static Map<Long, Long> counts(CellCollector counter) throws IOException {
    CellRows cells = counter.finish();
    Map<Long, Long> counts = new TreeMap<>();
    for (int i = 0; i < cells.size(); i++) {
      counts.put(cells.key(i), cells.count(i));
    }
    return counts;
  }

  private Map<Long, Long> expected(IntPredicate visible) {
    Map<Long, Long> counts = new TreeMap<>();
    for (int doc = 0; doc < DOCUMENTS; doc++) {
      if (visible.test(doc)) {
        counts.merge(keys[doc], 1L, Long::sum);
      }
    }
    return counts;
  }

  private static final class Restricted extends FilterLeafReader {
    private final FixedBitSet live = new FixedBitSet(DOCUMENTS);
    private final String hiddenField;

    Restricted(LeafReader in, IntPredicate visible, String hiddenField) {
      super(in);
      this.hiddenField = hiddenField;
      for (int doc = 0; doc < DOCUMENTS; doc++) {
        if (visible.test(doc)) {
          live.set(doc);
        }
      }
    }

    @Override
    public Bits getLiveDocs() {
      return numDocs() == DOCUMENTS ? null : live;
    }

    @Override
    public int numDocs() {
      return live.cardinality();
    }

    @Override
    public FieldInfos getFieldInfos() {
      return hiddenField.isEmpty()
          ? in.getFieldInfos()
          : new FieldInfos(
              StreamSupport.stream(in.getFieldInfos().spliterator(), false)
                  .filter(field -> !field.name.equals(hiddenField))
                  .toArray(FieldInfo[]::new));
    }

    @Override
    public Terms terms(String field) throws IOException {
      return field.equals(hiddenField) ? null : in.terms(field);
    }

    @Override
    public CacheHelper getCoreCacheHelper() {
      return in.getCoreCacheHelper();
    }

    @Override
    public CacheHelper getReaderCacheHelper() {
      return in.getReaderCacheHelper();
    }
  }
}
