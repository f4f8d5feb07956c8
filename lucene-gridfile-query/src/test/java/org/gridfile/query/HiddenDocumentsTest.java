// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.gridfile.query.TestIndex.FIELD;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.ShapeField.QueryRelation;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.gridfile.query.TestIndex.Layout;
import org.gridfile.query.internal.match.Rewriter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Counts under a wrapper that narrows the live docs, but keeps its delegate's numDocs(). */
class HiddenDocumentsTest {
  private static final Polygon AROUND_ALL =
      new Polygon(new double[] {-60, -60, 60, 60, -60}, new double[] {-60, 60, 60, -60, -60});

  /** Each holds all points, most of them, a few or none. */
  private static final List<Query> STOCK_QUERIES =
      List.of(
          LatLonPoint.newBoxQuery(FIELD, -60, 60, -60, 60),
          LatLonPoint.newBoxQuery(FIELD, -45, 45, -45, 45),
          LatLonPoint.newBoxQuery(FIELD, 0, 9, 0, 9),
          LatLonPoint.newBoxQuery(FIELD, 70, 80, 0, 9),
          LatLonPoint.newDistanceQuery(FIELD, 0, 0, 6e6),
          LatLonPoint.newDistanceQuery(FIELD, 80, 0, 1e5),
          LatLonPoint.newPolygonQuery(FIELD, AROUND_ALL),
          LatLonPoint.newGeometryQuery(FIELD, QueryRelation.WITHIN, AROUND_ALL),
          LatLonPoint.newGeometryQuery(FIELD, QueryRelation.DISJOINT, AROUND_ALL));

  @ParameterizedTest
  @EnumSource
  void countsLeaveOutHiddenDocuments(Layout layout) throws IOException {
    Random random = layout.random();
    try (TestIndex index =
        TestIndex.of(
            layout,
            TestIndex.LAT_LON,
            3_000,
            () -> new double[] {random.nextDouble(-50, 50), random.nextDouble(-50, 50)})) {
      LeafReader segment = index.reader.leaves().get(0).reader();
      FixedBitSet visible = new FixedBitSet(segment.maxDoc());
      Arrays.stream(Searches.collect(TestIndex.uncached(segment), TestIndex.multipleOf(7)))
          .forEach(visible::set);
      IndexSearcher searcher = TestIndex.uncached(new HidingReader(segment, visible));
      for (Query shape : STOCK_QUERIES) {
        for (Query stock :
            List.of(
                shape,
                join(TestIndex.everything(), Occur.FILTER, shape, Occur.MUST_NOT),
                join(TestIndex.multipleOf(2), Occur.FILTER, shape, Occur.FILTER),
                join(TestIndex.multipleOf(2), Occur.SHOULD, shape, Occur.SHOULD))) {
          int expected = Searches.collect(searcher, stock).length;
          for (Query ours : List.of(GridQueries.rewrite(stock), GridQueries.withDocValues(stock))) {
            assertEquals(expected, searcher.count(ours), ours::toString);
            assertEquals(expected, searcher.count(Rewriter.asRoot(ours)), ours::toString);
          }
        }
      }
    }
  }

  private static Query join(Query first, Occur firstOccur, Query second, Occur secondOccur) {
    return new BooleanQuery.Builder().add(first, firstOccur).add(second, secondOccur).build();
  }

  /** Behaves as OpenSearch's document security does. */
  private static final class HidingReader extends FilterLeafReader {
    private final Bits visible;

    HidingReader(LeafReader in, Bits visible) {
      super(in);
      this.visible = visible;
    }

    @Override
    public Bits getLiveDocs() {
      return visible;
    }

    @Override
    public CacheHelper getCoreCacheHelper() {
      return in.getCoreCacheHelper();
    }

    @Override
    public CacheHelper getReaderCacheHelper() {
      return null;
    }
  }
}
