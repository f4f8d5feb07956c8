// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.gridfile.query.TestIndex.FIELD;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.IntField;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.search.FieldComparator;
import org.apache.lucene.search.FieldComparatorSource;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Pruning;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.SortedNumericSelector;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopFieldCollectorManager;
import org.gridfile.query.TestIndex.Layout;
import org.gridfile.query.host.HostSort;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A distance as the second key of a sort, against Lucene's. */
class HostSortTest {
  @ParameterizedTest
  @EnumSource(names = {"GRIDS_AND_TREES", "SEVERAL_POINTS_A_DOC"})
  void secondKeyGivesLucenesHitsAndCountsEnough(Layout layout) throws IOException {
    Random random = layout.random();
    AtomicInteger id = new AtomicInteger();
    TestIndex.Indexer indexer =
        (document, points) -> {
          TestIndex.LAT_LON.add(document, points);
          // The best value comes only late, so that earlier segments have another.
          int stars = 1 + random.nextInt(id.incrementAndGet() < 9000 ? 3 : 4);
          document.add(new IntField("stars", stars, Field.Store.NO));
        };
    AtomicInteger skips = new AtomicInteger();
    try (TestIndex index = TestIndex.of(layout, indexer, 16_000, () -> Places.onGlobe(random))) {
      for (int i = 0; i < 40; i++) {
        double[] at = Places.onGlobe(random);
        SortField stars =
            IntField.newSortField("stars", random.nextBoolean(), SortedNumericSelector.Type.MIN);
        SortField stock = LatLonDocValuesField.newDistanceSort(FIELD, at[0], at[1]);
        int countUpTo = random.nextInt(2000);
        HostSort steered = new HostSort(FIELD, at[0], at[1], value -> (Double) value);
        HostSort.FirstKey first =
            new HostSort.FirstKey(stars, point -> IntPoint.decodeDimension(point, 0));
        FieldComparatorSource ours =
            new FieldComparatorSource() {
              @Override
              public FieldComparator<?> newComparator(
                  String field, int slots, Pruning pruning, boolean reversed) {
                FieldComparator<?> in = stock.getComparator(slots, pruning);
                AtomicBoolean hasSkipped = new AtomicBoolean();
                return steered.steer(
                    in,
                    slots,
                    first,
                    countUpTo,
                    (asked, counted, skipping) ->
                        skips.addAndGet(skipping && !hasSkipped.getAndSet(true) ? 1 : 0));
              }
            };
        Query query = random.nextBoolean() ? TestIndex.everything() : TestIndex.multipleOf(2);
        int n = 1 + random.nextInt(30);
        TopDocs expected = search(index.searcher, query, new Sort(stars, stock), n);
        TopDocs actual =
            search(
                i % 4 == 0 ? Searches.sliced(index.reader) : index.searcher,
                HostSort.steerable(query),
                new Sort(stars, new SortField(FIELD, ours)),
                n);
        assertArrayEquals(Searches.docs(expected), Searches.docs(actual));
        assertTrue(Searches.total(actual) > countUpTo, actual.totalHits::toString);

        // Unsteered, it knows nothing of the first key, so the worst hit may get farther again.
        FieldComparatorSource unsteered =
            new FieldComparatorSource() {
              @Override
              public FieldComparator<?> newComparator(
                  String field, int slots, Pruning pruning, boolean reversed) {
                return steered.wrap(
                    stock.getComparator(slots, pruning), (asked, counted, skipping) -> {});
              }
            };
        Sort plain = new Sort(stars, new SortField(FIELD, unsteered));
        assertArrayEquals(
            Searches.docs(expected), Searches.docs(search(index.searcher, query, plain, n)));
      }
    }
    assertTrue(skips.get() > 20, skips + " comparators skipped");
  }

  private static TopDocs search(IndexSearcher searcher, Query query, Sort sort, int n)
      throws IOException {
    return searcher.search(query, new TopFieldCollectorManager(sort, n, Integer.MAX_VALUE));
  }
}
