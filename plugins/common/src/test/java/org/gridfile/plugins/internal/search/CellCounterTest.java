// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntPredicate;
import java.util.stream.StreamSupport;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.gridfile.codec.GridFileCodec;
import org.gridfile.query.TileGrid;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * Stands in for OpenSearch's security plugin, which the test servers lack. That hides documents and
 * fields behind a reader that shares its delegate's cache keys, or narrows the query at the last
 * moment.
 */
class CellCounterTest {
  private static final int DOCUMENTS = 20_000;
  private static final Query EVEN = new TermQuery(new Term("parity", "0"));
  private static final Query THIRD = new TermQuery(new Term("third", "0"));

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

  @Test
  void queryIsReadAsLateAsCollection() throws IOException {
    AtomicReference<Query> query = new AtomicReference<>(EVEN);
    IndexSearcher searcher = new IndexSearcher(segment);
    CellCounter counter = new CellCounter(request(), searcher, query::get, bytes -> {});
    query.set(THIRD);
    assertEquals(expected(doc -> doc % 3 == 0), count(counter, searcher));
  }

  private void assertCounts(IntPredicate visible, LeafReader view, Query query) throws IOException {
    IndexSearcher searcher = new IndexSearcher(view);
    searcher.setQueryCache(null);
    CellCounter counter = new CellCounter(request(), searcher, () -> query, bytes -> {});
    assertEquals(expected(visible), count(counter, searcher));
  }

  private static CellRequest request() {
    Map<String, Object> parameters = Map.of("field", "at", "precision", 1, "size", 10);
    Aggregation tiles = new Aggregation("a", Aggregation.TILES, parameters, null, List.of());
    return new CellRequest(
        tiles, "at", TileGrid.webMercator(1), Window.WORLD, option -> false, name -> name);
  }

  private static Map<Long, Long> count(CellCounter counter, IndexSearcher searcher)
      throws IOException {
    assertNull(counter.segment(searcher.getLeafContexts().get(0), (doc, cell) -> {}));
    Map<Long, Long> counts = new TreeMap<>();
    for (int cell : counter.topCells()) {
      counts.put(counter.table().key(cell), counter.table().count(cell));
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
