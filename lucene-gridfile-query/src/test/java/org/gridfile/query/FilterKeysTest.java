// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.gridfile.query.TestIndex.FIELD;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.index.IndexReader.CacheHelper;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.FilterWeight;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.UsageTrackingQueryCachingPolicy;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.FixedBitSet;
import org.gridfile.query.internal.area.LatLonMetric;
import org.gridfile.query.internal.match.Rewriter;
import org.gridfile.query.internal.nearest.NearestSearch;
import org.gridfile.query.internal.plan.Plan;
import org.gridfile.query.internal.plan.Planner;
import org.junit.jupiter.api.Test;

/** Filters and readers that keep Lucene's contracts only just, as those of the hosts do. */
class FilterKeysTest {
  private static TestIndex index(int size) throws IOException {
    Random random = new Random(size);
    return TestIndex.of(
        TestIndex.Layout.ONE_GRID, TestIndex.LAT_LON, size, () -> Places.onGlobe(random));
  }

  /** Equals every other, and leaves its weight to the query within, like one in OpenSearch 3. */
  private static class AlwaysEqual extends Query {
    final Query query;

    AlwaysEqual(Query query) {
      this.query = query;
    }

    @Override
    public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost)
        throws IOException {
      return query.createWeight(searcher, mode, boost);
    }

    @Override
    public void visit(QueryVisitor visitor) {
      query.visit(visitor);
    }

    @Override
    public String toString(String field) {
      return query.toString(field);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof AlwaysEqual;
    }

    @Override
    public int hashCode() {
      return 1;
    }
  }

  @Test
  void wrappersThatAreAllEqualShareNoMasks() throws IOException {
    try (TestIndex index = index(3_000)) {
      Planner planner = new Planner(new MaskCache(1 << 20).store, true, Plan.BY_MASK);
      for (int divisor : new int[] {2, 2, 7}) {
        TileSearch search =
            TileSearch.of(FIELD, TileGrid.webMercator(0))
                .filter(new AlwaysEqual(TestIndex.multipleOf(divisor)));
        assertEquals(
            index.docs().filter(doc -> doc % divisor == 0).count(),
            search.search(index.searcher, planner).count(0));
      }
    }
  }

  @Test
  void aFilterThatTheQueryCacheFindsEmptyDuringTheSearchHasNoHits() throws IOException {
    try (TestIndex index = index(30_000)) {
      Query none =
          new BooleanQuery.Builder()
              .add(TestIndex.multipleOf(2), Occur.FILTER)
              .add(new TestedQuery(doc -> false), Occur.FILTER)
              .build();
      Query learning =
          new AlwaysEqual(TestIndex.multipleOf(2)) {
            @Override
            public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost)
                throws IOException {
              AtomicInteger calls = new AtomicInteger();
              return new FilterWeight(query, Searches.weight(searcher, none, mode)) {
                @Override
                public ScorerSupplier scorerSupplier(LeafReaderContext leaf) throws IOException {
                  return calls.getAndIncrement() == 0 ? in.scorerSupplier(leaf) : null;
                }
              };
            }
          };
      Planner planner = new Planner(new MaskCache(0).store, true, Plan.BY_BUCKET);
      assertEquals(
          0,
          NearestSearch.search(index.searcher, planner, FIELD, new LatLonMetric(1, 1), 5, learning)
              .scoreDocs
              .length);
    }
  }

  @Test
  void documentsThatAWrapperHidesWithoutLoweringNumDocsAreNotCounted() throws IOException {
    try (TestIndex index = index(3_000)) {
      FixedBitSet visible = new FixedBitSet(3_000);
      Arrays.stream(index.hits(TestIndex.multipleOf(7))).forEach(visible::set);
      IndexSearcher user =
          TestIndex.uncached(
              new SharedKeysReader(index.reader.leaves().get(0).reader(), visible) {
                @Override
                public int numDocs() {
                  return in.numDocs();
                }

                @Override
                public CacheHelper getReaderCacheHelper() {
                  return null;
                }
              });
      int[] expected = Searches.collect(user, LatLonPoint.newBoxQuery(FIELD, -89, 89, -179, 179));
      Query box = GridLatLonPoint.newBoxQuery(FIELD, -89, 89, -179, 179);
      assertArrayEquals(expected, Searches.collect(user, box));
      assertEquals(expected.length, user.count(box));
      assertEquals(expected.length, user.count(Rewriter.asRoot(box)));

      // Nor are they counted from a query cache, which holds the hidden hits too.
      user.setQueryCache(new LRUQueryCache(10, 1 << 20, segment -> true, Float.MAX_VALUE));
      user.setQueryCachingPolicy(new UsageTrackingQueryCachingPolicy());
      for (int use = 0; use < 8; use++) {
        assertEquals(expected.length, user.count(box));
      }
    }
  }
}
