// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.nearest;

import static org.gridfile.query.TestIndex.FIELD;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.document.ShapeField.QueryRelation;
import org.apache.lucene.geo.Circle;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.FieldComparator;
import org.apache.lucene.search.LeafFieldComparator;
import org.apache.lucene.search.Pruning;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Scorable;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TopFieldCollectorManager;
import org.gridfile.query.GridLatLonPoint;
import org.gridfile.query.TestIndex;
import org.gridfile.query.TestIndex.Layout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Sorts in which the points skip nothing. */
class DistanceScreenTest {
  private static final double[][] ORIGINS = {{0, -90}, {-50, 60}, {90, 0}, {30, -180}};

  @ParameterizedTest
  @EnumSource(names = {"GRIDS_WITH_DELETIONS", "SEVERAL_POINTS_A_DOC"})
  void sparesTheComparatorWhenAllHitsAreFar(Layout layout) throws IOException {
    try (TestIndex index = index(layout)) {
      for (double[] p : ORIGINS) {
        Query far =
            LatLonDocValuesField.newSlowGeometryQuery(
                FIELD, QueryRelation.DISJOINT, new Circle(p[0], p[1], 8e6));
        assertSameHitsAndFewCompared(index, far, p, 1000);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"GRIDS_WITH_DELETIONS", "SEVERAL_POINTS_A_DOC"})
  void sparesTheComparatorWhileAllHitsAreCounted(Layout layout) throws IOException {
    try (TestIndex index = index(layout)) {
      for (double[] p : ORIGINS) {
        assertSameHitsAndFewCompared(index, TestIndex.multipleOf(2), p, Integer.MAX_VALUE);
      }
    }
  }

  /** All points share one cell of the screen, so only the directory can tell the far ones. */
  @ParameterizedTest
  @EnumSource(names = {"GRIDS_WITH_DELETIONS", "SEVERAL_POINTS_A_DOC"})
  void sparesTheComparatorWhileTheHitsOfOneTownAreCounted(Layout layout) throws IOException {
    Random random = layout.random();
    Supplier<double[]> town =
        () -> new double[] {random.nextDouble(46, 47), random.nextDouble(7, 8)};
    try (TestIndex index = TestIndex.of(layout, TestIndex.LAT_LON, 60_000, town)) {
      for (int i = 0; i < 4; i++) {
        assertSameHitsAndFewCompared(index, TestIndex.multipleOf(2), town.get(), Integer.MAX_VALUE);
      }
    }
  }

  private static TestIndex index(Layout layout) throws IOException {
    Random random = layout.random();
    return TestIndex.of(
        layout,
        TestIndex.LAT_LON,
        80_000,
        () -> new double[] {random.nextDouble(-90, 90), random.nextDouble(-180, 180)});
  }

  private static void assertSameHitsAndFewCompared(
      TestIndex index, Query query, double[] p, int threshold) throws IOException {
    SortField stock = LatLonDocValuesField.newDistanceSort(FIELD, p[0], p[1]);
    int[] compared = {0};
    SortField ours =
        new SortField(FIELD, SortField.Type.CUSTOM) {
          @Override
          public FieldComparator<?> getComparator(int numHits, Pruning pruning) {
            return GridLatLonPoint.withSkipping(
                new Counting<>(stock.getComparator(numHits, pruning), compared),
                FIELD,
                p[0],
                p[1],
                value -> (Double) value);
          }
        };
    assertArrayEquals(
        nearest(index, query, stock, threshold), nearest(index, query, ours, threshold));
    assertTrue(compared[0] < index.searcher.count(query) / 3, compared[0] + " were compared");
  }

  private static int[] nearest(TestIndex index, Query query, SortField field, int threshold)
      throws IOException {
    TopFieldCollectorManager top = new TopFieldCollectorManager(new Sort(field), 20, threshold);
    return Arrays.stream(index.searcher.search(query, top).scoreDocs)
        .mapToInt(hit -> hit.doc)
        .toArray();
  }

  /** Counts the documents that a comparator is asked about. */
  private static final class Counting<T> extends FieldComparator<T> implements LeafFieldComparator {
    private final FieldComparator<T> in;
    private final int[] compared;
    private LeafFieldComparator leaf;

    Counting(FieldComparator<T> in, int[] compared) {
      this.in = in;
      this.compared = compared;
    }

    @Override
    public int compareBottom(int doc) throws IOException {
      compared[0]++;
      return leaf.compareBottom(doc);
    }

    @Override
    public LeafFieldComparator getLeafComparator(LeafReaderContext context) throws IOException {
      leaf = in.getLeafComparator(context);
      return this;
    }

    @Override
    public int compare(int slot1, int slot2) {
      return in.compare(slot1, slot2);
    }

    @Override
    public void setTopValue(T value) {
      in.setTopValue(value);
    }

    @Override
    public T value(int slot) {
      return in.value(slot);
    }

    @Override
    public void setBottom(int slot) throws IOException {
      leaf.setBottom(slot);
    }

    @Override
    public int compareTop(int doc) throws IOException {
      return leaf.compareTop(doc);
    }

    @Override
    public void copy(int slot, int doc) throws IOException {
      leaf.copy(slot, doc);
    }

    @Override
    public void setScorer(Scorable scorer) {}
  }
}
