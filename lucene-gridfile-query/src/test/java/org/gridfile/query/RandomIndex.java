// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.gridfile.query.TestIndex.FIELD;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MultiDocValues;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;
import org.gridfile.codec.GridFileCodec;

/**
 * Two indexes of places with the same random history, and so the same doc IDs: one mostly of grids,
 * and one of BKD trees. Documents may have no point or several, be deleted, or fail part of the way
 * through indexing. They have the terms of {@link TestIndex#multipleOf}.
 */
final class RandomIndex implements AutoCloseable {
  static final Term ODD = new Term("tag", "odd");

  private static final String ID = "id";
  private static final String IMMENSE = "x".repeat(IndexWriter.MAX_TERM_LENGTH + 1);

  private final Random random;
  private final Directory gridDirectory = new ByteBuffersDirectory();
  private final Directory bkdDirectory = new ByteBuffersDirectory();
  private final List<double[][]> pointsById = new ArrayList<>();
  private final List<double[]> allPoints = new ArrayList<>();
  private final int[] idByDoc;
  private final IndexSearcher bkd;

  final boolean hasDocValues;
  final DirectoryReader reader;

  RandomIndex(Random random) throws IOException {
    this.random = random;
    hasDocValues = random.nextInt(4) != 0;
    double[] town = Places.onGlobe(random);
    Supplier<double[]> places =
        switch (random.nextInt(4)) {
          case 0 -> () -> near(town);
          case 1 -> () -> allPoints.size() < 40 ? Places.onGlobe(random) : somePoint();
          default -> () -> Places.onGlobe(random);
        };
    for (int segments = 1 + random.nextInt(3); segments > 0; segments--) {
      addSegment(places);
    }
    reader = DirectoryReader.open(gridDirectory);
    bkd = TestIndex.uncached(DirectoryReader.open(bkdDirectory));
    assertEquals(bkd.getIndexReader().maxDoc(), reader.maxDoc());
    idByDoc = new int[reader.maxDoc()];
    NumericDocValues ids = MultiDocValues.getNumericValues(bkd.getIndexReader(), ID);
    Arrays.fill(idByDoc, -1);
    while (ids.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      idByDoc[ids.docID()] = (int) ids.longValue();
    }
  }

  private double[] near(double[] town) {
    return new double[] {
      Places.clamp(town[0] + random.nextGaussian(), 90),
      Places.clamp(town[1] + random.nextGaussian(), 180)
    };
  }

  private void addSegment(Supplier<double[]> places) throws IOException {
    Codec codec =
        random.nextInt(5) == 0
            ? Codec.getDefault()
            : GridFileCodec.builder().bucketCapacity(4 << random.nextInt(7)).build();
    // Many shortcuts need exactly one point a document, so each oddity is absent, rare or common.
    double severalShare = share();
    double emptyShare = share();
    double deletedShare = share();
    int size = 1 + random.nextInt(random.nextInt(3) == 0 ? 16_000 : 1_000);
    double failedShare = new double[] {0, 1.0 / size, 1.0 / size, 0.02}[random.nextInt(4)];
    try (IndexWriter grids = writer(gridDirectory, codec);
        IndexWriter trees = writer(bkdDirectory, Codec.getDefault())) {
      for (int i = 0; i < size; i++) {
        // The first document is plain, so that no segment is dropped or without points.
        boolean isDeleted = i > 0 && random.nextDouble() < deletedShare;
        int count = random.nextDouble() < severalShare ? 2 + random.nextInt(3) : 1;
        count = i > 0 && random.nextDouble() < emptyShare ? 0 : count;
        List<Field> fields =
            fields(Stream.generate(places).limit(count).toArray(double[][]::new), isDeleted);
        grids.addDocument(fields);
        trees.addDocument(fields);
        if (random.nextDouble() < failedShare) {
          List<Field> failing = failingFields(places);
          assertThrows(IllegalArgumentException.class, () -> grids.addDocument(failing));
          assertThrows(IllegalArgumentException.class, () -> trees.addDocument(failing));
        }
      }
      // Some plans are chosen only in a large segment, and empty documents make one cheaply.
      for (int i = random.nextInt(12) == 0 ? 600_000 : 0; i > 0; i--) {
        grids.addDocument(List.of());
        trees.addDocument(List.of());
      }
      grids.deleteDocuments(new Term("tag", "deleted"));
      trees.deleteDocuments(new Term("tag", "deleted"));
    }
  }

  private double share() {
    return new double[] {0, 0, 0, 0.002, 0.2}[random.nextInt(5)];
  }

  private static IndexWriter writer(Directory directory, Codec codec) throws IOException {
    return new IndexWriter(
        directory,
        new IndexWriterConfig()
            .setCodec(codec)
            .setMergePolicy(NoMergePolicy.INSTANCE)
            .setRAMBufferSizeMB(256));
  }

  private List<Field> fields(double[][] points, boolean isDeleted) {
    int id = pointsById.size();
    pointsById.add(points);
    List<Field> fields = new ArrayList<>(List.of(new NumericDocValuesField(ID, id)));
    for (double[] point : points) {
      allPoints.add(point);
      fields.add(new LatLonPoint(FIELD, point[0], point[1]));
      if (hasDocValues) {
        fields.add(new LatLonDocValuesField(FIELD, point[0], point[1]));
      }
    }
    for (int divisor : TestIndex.DIVISORS) {
      if (id % divisor == 0) {
        fields.add(new StringField("tag", Integer.toString(divisor), Field.Store.NO));
      }
    }
    if (id % 2 == 1) {
      fields.add(new StringField(ODD.field(), ODD.text(), Field.Store.NO));
    }
    if (isDeleted) {
      fields.add(new StringField("tag", "deleted", Field.Store.NO));
    }
    return fields;
  }

  /**
   * Returns a document that fails on an immense term. Lucene marks it as deleted, but keeps the
   * fields before that term, so its points and doc values need not agree.
   */
  private List<Field> failingFields(Supplier<double[]> places) {
    List<Field> fields = new ArrayList<>();
    int pointsKept = new int[] {0, 1, 1, 1, 2}[random.nextInt(5)];
    int valuesKept = random.nextInt(4);
    List<Field> lost = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      double[] point = places.get();
      (i < pointsKept ? fields : lost).add(new LatLonPoint(FIELD, point[0], point[1]));
      if (hasDocValues) {
        (i < valuesKept ? fields : lost).add(new LatLonDocValuesField(FIELD, point[0], point[1]));
      }
    }
    fields.add(new StringField("tag", IMMENSE, Field.Store.NO));
    fields.addAll(lost);
    return fields;
  }

  /** Returns a point of any document, live or not. */
  double[] somePoint() {
    return allPoints.get(random.nextInt(allPoints.size()));
  }

  /** Returns the points of a live document. */
  double[][] points(int doc) {
    return idByDoc[doc] < 0 ? new double[0][] : pointsById.get(idByDoc[doc]);
  }

  /** Returns a searcher of the BKD index, without a cache. */
  IndexSearcher bkd() {
    return bkd;
  }

  /** Returns the hits of one of Lucene's queries on the BKD index. */
  int[] hits(Query query) throws IOException {
    return Searches.collect(bkd, query);
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(reader, bkd.getIndexReader(), gridDirectory, bkdDirectory);
  }
}
