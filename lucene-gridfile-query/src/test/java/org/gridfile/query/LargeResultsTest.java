// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.gridfile.query.TestIndex.FIELD;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TotalHits;
import org.gridfile.query.TestIndex.Layout;
import org.gridfile.query.internal.match.DocValuesAreaQuery;
import org.gridfile.query.internal.match.GridQuery;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Results that are large enough to be found lazily, in windows of doc IDs, or in pieces. */
class LargeResultsTest {
  private static final Query WIDE = GridXYPoint.newBoxQuery(FIELD, 0.05f, 0.9f, 0.1f, 0.95f);
  private static final Query ROUND = GridXYPoint.newDistanceQuery(FIELD, 0.5f, 0.5f, 0.48f);
  private static final Query NARROW = GridXYPoint.newBoxQuery(FIELD, 0.5f, 0.55f, 0.5f, 0.55f);
  private static final Map<Layout, TestIndex> INDEXES = new HashMap<>();

  static Stream<Layout> layouts() {
    return Stream.of(Layout.ONE_GRID, Layout.SEVERAL_POINTS_A_DOC);
  }

  @BeforeAll
  static void index() throws IOException {
    for (Layout layout : layouts().toList()) {
      Random random = layout.random();
      Supplier<double[]> uniform = () -> new double[] {random.nextFloat(), random.nextFloat()};
      INDEXES.put(layout, TestIndex.of(layout, TestIndex.XY, 60_000, uniform));
    }
  }

  @AfterAll
  static void close() throws IOException {
    for (TestIndex index : INDEXES.values()) {
      index.close();
    }
  }

  private static int[] expected(TestIndex index, Query query) throws IOException {
    return index.hits(new DocValuesAreaQuery((GridQuery) query));
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void topFewStopEarlyAndAreTheFirstHits(Layout layout) throws IOException {
    TestIndex index = INDEXES.get(layout);
    for (Query query : List.of(WIDE, ROUND)) {
      int[] expected = expected(index, query);
      for (int n : new int[] {1, 10, 1_500, 12_000}) {
        for (TopDocs top :
            List.of(
                index.searcher.search(query, n),
                index.searcher.search(query, n, Sort.INDEXORDER))) {
          assertArrayEquals(Arrays.copyOf(expected, n), Searches.docs(top));
          assertNotEquals(
              new TotalHits(expected.length, TotalHits.Relation.EQUAL_TO), top.totalHits);
        }
      }
      assertArrayEquals(expected, Searches.docs(index.searcher.search(query, Integer.MAX_VALUE)));
    }
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void iteratorAdvancesAcrossWindows(Layout layout) throws IOException {
    TestIndex index = INDEXES.get(layout);
    Random random = layout.random();
    LeafReaderContext leaf = index.reader.leaves().get(0);
    for (int i = 0; i < 24; i++) {
      Query query = List.of(WIDE, ROUND, NARROW).get(i % 3);
      DocIdSetIterator expected =
          Searches.weight(
                  index.searcher, new DocValuesAreaQuery((GridQuery) query), ScoreMode.COMPLETE)
              .scorer(leaf)
              .iterator();
      DocIdSetIterator actual =
          Searches.weight(index.searcher, query, ScoreMode.TOP_SCORES).scorer(leaf).iterator();
      assertEquals(-1, actual.docID());
      while (actual.docID() != DocIdSetIterator.NO_MORE_DOCS) {
        int target = actual.docID() + 1 + random.nextInt(1 << (i * 2 / 3 + 1));
        if (random.nextBoolean()) {
          assertEquals(expected.nextDoc(), actual.nextDoc());
        } else {
          assertEquals(expected.advance(target), actual.advance(target));
        }
        assertEquals(expected.docID(), actual.docID());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void searcherWithATimeoutScoresInPiecesAndCanStop(Layout layout) throws IOException {
    TestIndex index = INDEXES.get(layout);
    IndexSearcher searcher = TestIndex.uncached(index.reader);
    AtomicInteger checksLeft = new AtomicInteger(Integer.MAX_VALUE);
    searcher.setTimeout(() -> checksLeft.decrementAndGet() < 0);
    for (Query query : List.of(WIDE, ROUND, NARROW)) {
      int[] expected = expected(index, query);
      assertArrayEquals(expected, Searches.collect(searcher, query));
      assertEquals(expected.length, searcher.count(query));
    }
    assertFalse(searcher.timedOut());
    checksLeft.set(3);
    int[] partial = Searches.collect(searcher, WIDE);
    assertTrue(searcher.timedOut());
    assertTrue(partial.length > 0 && partial.length < expected(index, WIDE).length);
  }
}
