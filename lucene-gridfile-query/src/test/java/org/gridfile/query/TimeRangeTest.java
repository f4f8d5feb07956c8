// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.LongField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.gridfile.codec.GridFileCodec;
import org.gridfile.query.internal.plan.Plan;
import org.gridfile.query.internal.plan.Planner;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Filters with a time range, which holds all of some segments and a part of others. */
class TimeRangeTest {
  private static final int SEGMENT = 2000;
  private static final Query EVEN = new TermQuery(new Term("parity", "0"));
  private static final TileSearch WORLD = TileSearch.of("at", TileGrid.webMercator(0));

  private final Random random = new Random(1);
  private IndexSearcher searcher;

  /** Writes four segments in time order. In the last, some documents have no time. */
  @BeforeEach
  void index() throws IOException {
    Directory directory = new ByteBuffersDirectory();
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(new GridFileCodec())
            .setMergePolicy(NoMergePolicy.INSTANCE)
            .setMaxBufferedDocs(SEGMENT);
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (int doc = 0; doc < 4 * SEGMENT; doc++) {
        Document document = new Document();
        document.add(
            new LatLonPoint("at", random.nextDouble(-80, 80), random.nextDouble(-180, 180)));
        document.add(new StringField("parity", "" + doc % 2, Field.Store.NO));
        if (doc < 3 * SEGMENT || doc % 7 > 0) {
          document.add(new LongField("time", doc, Field.Store.NO));
        }
        writer.addDocument(document);
      }
    }
    searcher = new IndexSearcher(DirectoryReader.open(directory));
    searcher.setQueryCache(null);
  }

  @AfterEach
  void close() throws IOException {
    searcher.getIndexReader().close();
  }

  private static Query and(long from, long to, Query other, Occur occur) {
    return new BooleanQuery.Builder()
        .add(LongField.newRangeQuery("time", from, to), Occur.MUST)
        .add(other, occur)
        .build();
  }

  @Test
  void rangesThatEndAtTheEdgesOfSegmentsMatchWhatLuceneCounts() throws IOException {
    for (int round = 0; round < 200; round++) {
      long from = SEGMENT * random.nextLong(4) + random.nextInt(-1, 2);
      long to = SEGMENT * random.nextLong(1, 6) + random.nextInt(-2, 1);
      Query other =
          round % 3 == 0 ? LongField.newRangeQuery("time", SEGMENT, 3 * SEGMENT - 1) : EVEN;
      Query filter = and(from, to, other, List.of(Occur.values()).get(round % 4));
      Tiles tiles = WORLD.filter(filter).search(searcher);
      assertEquals(
          searcher.count(filter), tiles.size() == 0 ? 0 : tiles.count(0), filter.toString());
    }
  }

  @Test
  void aRangeThatMovesKeepsTheMasksOfTheSegmentsThatItHoldsWhole() throws IOException {
    MaskCache cache = new MaskCache(1 << 20);
    Planner planner = new Planner(cache.store, true, Plan.BY_MASK);
    WORLD.filter(and(-1, 3 * SEGMENT - 1, EVEN, Occur.FILTER)).search(searcher, planner);
    long bytes = cache.ramBytesUsed();
    assertTrue(bytes > 0);
    WORLD.filter(and(-2, 3 * SEGMENT - 1, EVEN, Occur.FILTER)).search(searcher, planner);
    assertEquals(bytes, cache.ramBytesUsed());
  }
}
