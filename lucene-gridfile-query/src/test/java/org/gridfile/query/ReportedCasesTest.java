// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.gridfile.query.TestIndex.FIELD;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.XYPointField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TopFieldDocs;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.gridfile.codec.GridFileCodec;
import org.gridfile.query.TestIndex.Layout;
import org.junit.jupiter.api.Test;

/** Kinds of fault that people have met in indexes of points. */
class ReportedCasesTest {
  /** Each document is repeated this often, so that the grid splits. */
  private static final int COPIES = 60;

  /** Indexes documents, each a list of coordinates in pairs. Copies of a document are adjacent. */
  private static TestIndex index(TestIndex.Indexer indexer, int copies, double[]... docs)
      throws IOException {
    List<double[][]> all = new ArrayList<>();
    for (double[] doc : docs) {
      double[][] points = new double[doc.length / 2][];
      Arrays.setAll(points, i -> Arrays.copyOfRange(doc, 2 * i, 2 * i + 2));
      IntStream.range(0, copies).forEach(copy -> all.add(points));
    }
    return new TestIndex(Layout.ONE_GRID, indexer, all);
  }

  private static TestIndex globe(double[]... docs) throws IOException {
    return index(TestIndex.LAT_LON, COPIES, docs);
  }

  private static double[] at(double... coordinates) {
    return coordinates;
  }

  private static int[] copiesOf(int... docs) {
    return Arrays.stream(docs)
        .flatMap(doc -> IntStream.range(doc * COPIES, (doc + 1) * COPIES))
        .toArray();
  }

  private static Query box(double minLat, double maxLat, double minLon, double maxLon) {
    return GridLatLonPoint.newBoxQuery(FIELD, minLat, maxLat, minLon, maxLon);
  }

  @Test
  void boxAcrossDatelineMatchesBothSides() throws IOException {
    try (TestIndex index = globe(at(1, 179), at(-1, -179), at(0, 0))) {
      index.assertHits(copiesOf(0, 1), box(-10, 10, 170, -170));
    }
  }

  @Test
  void nearestLooksAcrossDateline() throws IOException {
    try (TestIndex index = globe(at(0, 179), at(0, -179.9))) {
      TopFieldDocs nearest = GridLatLonPoint.nearest(index.searcher, FIELD, 0, 179.9, 1);
      assertArrayEquals(new int[] {COPIES}, Searches.docs(nearest));
      assertEquals(22_200, NearestTest.distances(nearest)[0], 50);
    }
  }

  @Test
  void wholeWorldIncludesItsCorners() throws IOException {
    try (TestIndex index = globe(at(0, 0), at(90, 180), at(-90, -180))) {
      index.assertHits(copiesOf(0, 1, 2), box(-90, 90, -180, 180));
    }
  }

  @Test
  void pointOnSouthOrWestEdgeIsRoundedOutAsInLucene() throws IOException {
    try (TestIndex index = globe(at(28, -83.106))) {
      index.assertHits(
          copiesOf(),
          box(27, 28, -83.106, -80.106),
          LatLonPoint.newBoxQuery(FIELD, 27, 28, -83.106, -80.106));
      index.assertHits(copiesOf(0), box(27, 28, -84, -83.106));
    }
  }

  @Test
  void fixedCoordinateFindsItsPointEvenAtTheWorldsEdge() throws IOException {
    try (TestIndex index = globe(at(28, 10), at(90, 11), at(29, 180))) {
      index.assertHits(copiesOf(0), GridLatLonPoint.newLatitudeQuery(FIELD, 28));
      index.assertHits(copiesOf(1), GridLatLonPoint.newLatitudeQuery(FIELD, 90));
      index.assertHits(copiesOf(2), GridLatLonPoint.newLongitudeQuery(FIELD, 180));
    }
  }

  @Test
  void pointOnASplitLineMatchesFromBothSides() throws IOException {
    try (TestIndex index = globe(at(0, 10), at(-45, 10), at(45, 10))) {
      index.assertHits(copiesOf(0), box(-5, 0, 0, 20), box(0, 5, 0, 20));
    }
  }

  @Test
  void circleReachesOverAPole() throws IOException {
    try (TestIndex index = globe(at(89, 180), at(85, 0))) {
      index.assertHits(copiesOf(0), GridLatLonPoint.newDistanceQuery(FIELD, 89, 0, 300_000));
    }
  }

  @Test
  void coordinatesOfDifferentPointsDoNotCombine() throws IOException {
    try (TestIndex index = globe(at(0, 10, 10, 0))) {
      index.assertHits(copiesOf(), box(9, 11, 9, 11));
      index.assertHits(copiesOf(0), box(-1, 11, -1, 11));
    }
  }

  @Test
  void heatMapCountsADocumentOnceInACell() throws IOException {
    try (TestIndex index = globe(at(1, 1, 1.001, 1.001))) {
      HeatMap map = GridLatLonPoint.heatMap(index.searcher, FIELD, 0, 10, 0, 10, 2, 2, null);
      assertArrayEquals(new int[] {COPIES, 0, 0, 0}, HeatMapTest.counts(map));
    }
  }

  @Test
  void heatMapCountsAPointOnALineOnce() throws IOException {
    try (TestIndex index = globe(at(0, 0), at(-5, -5))) {
      HeatMap map = GridLatLonPoint.heatMap(index.searcher, FIELD, -10, 10, -10, 10, 2, 2, null);
      assertArrayEquals(new int[] {COPIES, 0, 0, COPIES}, HeatMapTest.counts(map));
    }
  }

  @Test
  void nearestReturnsEachDocumentOnce() throws IOException {
    try (TestIndex index = globe(at(0, 0, 0, 0.1), at(0, 1))) {
      TopFieldDocs nearest = GridLatLonPoint.nearest(index.searcher, FIELD, 0, 0, 2 * COPIES);
      assertArrayEquals(copiesOf(0, 1), Searches.docs(nearest));
    }
  }

  @Test
  void nearestLooksPastDocumentsThatFailTheFilter() throws IOException {
    try (TestIndex index = index(TestIndex.XY, COPIES, at(1, 0), at(2, 0), at(100, 0))) {
      Query last = XYPointField.newBoxQuery(FIELD, 50, 150, -1, 1);
      TopFieldDocs nearest = GridXYPoint.nearest(index.searcher, FIELD, 0, 0, 1, last);
      assertArrayEquals(new int[] {2 * COPIES}, Searches.docs(nearest));
      assertArrayEquals(new double[] {100}, NearestTest.distances(nearest));
    }
  }

  @Test
  void identicalPointsAreAllFoundAndTieByDocId() throws IOException {
    int[] next = {0};
    Supplier<double[]> points = () -> next[0]++ < 100_000 ? at(5, 5) : at(6, 6);
    try (TestIndex index = TestIndex.of(Layout.ONE_GRID, TestIndex.LAT_LON, 100_001, points)) {
      index.assertHits(
          IntStream.range(0, 100_000).toArray(), GridLatLonPoint.newExactQuery(FIELD, 5, 5));
      TopFieldDocs nearest = GridLatLonPoint.nearest(index.searcher, FIELD, 7, 7, 3);
      assertArrayEquals(new int[] {100_000, 0, 1}, Searches.docs(nearest));
    }
  }

  private static IndexWriter writer(Directory directory, int capacity) throws IOException {
    Codec codec = GridFileCodec.builder().bucketCapacity(capacity).build();
    return new IndexWriter(
        directory, new IndexWriterConfig().setCodec(codec).setRAMBufferSizeMB(64));
  }

  @Test
  void smallBoxOnALongDiagonalFindsItsPoints() throws IOException {
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = writer(directory, 256)) {
      IntPoint point = new IntPoint(FIELD, 0, 0);
      for (int i = 0; i < 1_000_000; i++) {
        point.setIntValues(i, i);
        writer.addDocument(List.of(point));
      }
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        assertArrayEquals(
            IntStream.range(10, 20).toArray(),
            Searches.collect(
                new IndexSearcher(reader), GridIntPoint.newBoxQuery(FIELD, 10, 19, 10, 19)));
      }
    }
  }

  @Test
  void fieldWhosePointsAreAllDeletedGivesNothing() throws IOException {
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = writer(directory, 4)) {
      for (int i = 0; i < 50; i++) {
        writer.addDocument(
            List.of(new LatLonPoint(FIELD, i, i), new LatLonDocValuesField(FIELD, i, i)));
        writer.addDocument(List.of(new StringField("other", "kept", Field.Store.NO)));
      }
      writer.commit();
      Query world = box(-90, 90, -180, 180);
      writer.deleteDocuments(world);
      for (boolean merged : new boolean[] {false, true}) {
        if (merged) {
          writer.forceMerge(1);
        }
        try (DirectoryReader reader = DirectoryReader.open(writer)) {
          IndexSearcher searcher = new IndexSearcher(reader);
          assertEquals(50, reader.numDocs());
          assertEquals(0, searcher.count(new FieldExistsQuery(FIELD)));
          assertEquals(0, searcher.count(world));
          assertEquals(0, GridLatLonPoint.nearest(searcher, FIELD, 0, 0, 5).scoreDocs.length);
          assertEquals(
              0, GridLatLonPoint.heatMap(searcher, FIELD, 0, 90, 0, 90, 1, 1, null).count(0, 0));
        }
      }
    }
  }

  @Test
  void costIsInDocumentsAndNotPoints() throws IOException {
    try (TestIndex index =
        index(TestIndex.LAT_LON, 10, new Random(5).doubles(200, 0, 10).toArray())) {
      assertEquals(10, Searches.cost(index.searcher, box(-1, 11, -1, 11)));
      assertEquals(
          10, Searches.cost(index.searcher, GridLatLonPoint.newDistanceQuery(FIELD, 5, 5, 1e6)));
    }
  }

  @Test
  void countNoticesADeletion() throws IOException {
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = writer(directory, 16)) {
      for (int i = 0; i < 32 * 32; i++) {
        writer.addDocument(List.of(new IntPoint(FIELD, i / 32, i % 32)));
      }
      for (int expected : new int[] {256, 255}) {
        try (DirectoryReader reader = DirectoryReader.open(writer)) {
          assertEquals(
              expected,
              new IndexSearcher(reader).count(GridIntPoint.newBoxQuery(FIELD, 0, 15, 0, 15)));
        }
        writer.deleteDocuments(GridIntPoint.newExactQuery(FIELD, 7, 7));
      }
    }
  }
}
