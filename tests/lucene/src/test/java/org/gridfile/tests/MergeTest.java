// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.PointsFormat;
import org.apache.lucene.codecs.PointsReader;
import org.apache.lucene.codecs.PointsWriter;
import org.apache.lucene.codecs.lucene90.Lucene90PointsReader;
import org.apache.lucene.codecs.lucene90.Lucene90PointsWriter;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.FilterDirectory;
import org.gridfile.codec.GridFileCodec;
import org.gridfile.codec.GridFileStats;
import org.gridfile.query.GridIntPoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Merges: their memory, their temporary files, and the fields beside the grids. */
class MergeTest {
  private final Random random = Indexes.seeded();

  /** Temporary files are at their largest just before one is deleted. */
  private static final class Watched extends FilterDirectory {
    long peakBytes;

    Watched(Directory in) {
      super(in);
    }

    @Override
    public void deleteFile(String name) throws IOException {
      List<String> files = Indexes.files(in, "_grid_");
      long bytes = 0;
      for (String file : files) {
        bytes += in.fileLength(file) - CodecUtil.footerLength();
      }
      peakBytes = Math.max(peakBytes, bytes);
      in.deleteFile(name);
    }
  }

  @ParameterizedTest
  @EnumSource
  void spillingMergeKeepsEveryPointWithinTwiceTheRawSize(Shape shape) throws IOException {
    spillAndCheck(shape, Integer.SIZE);
    spillAndCheck(shape, Long.SIZE);
  }

  private void spillAndCheck(Shape shape, int bits) throws IOException {
    List<Point> points = shape.draw(random, 12_000, bits);
    Watched directory =
        new Watched(Indexes.of(Codec.getDefault(), points.subList(0, 6000), bits, 2));
    try (IndexWriter writer = new IndexWriter(directory, Indexes.config(new GridFileCodec()))) {
      Indexes.add(writer, points.subList(6000, points.size()), bits);
    }
    assertEquals(0, directory.peakBytes, "points that fit in the buffer do not spill");
    List<String> contents = Contents.of(Indexes.of(Codec.getDefault(), points, bits, 1));

    Indexes.merge(directory, Indexes.spillingCodec());

    long raw = (long) points.size() * (2 * bits / Byte.SIZE + Integer.BYTES);
    assertTrue(directory.peakBytes >= raw, "the merge did not spill");
    assertTrue(directory.peakBytes <= 2 * raw, directory.peakBytes + " bytes for " + raw);
    assertEquals(List.of(), Indexes.files(directory, ".tmp"));
    assertEquals(contents, Contents.of(directory));
    Indexes.check(directory);
  }

  @ParameterizedTest
  @EnumSource
  void gridsLargerThanTheBufferMergeWithoutTemporaryFiles(Shape shape) throws IOException {
    for (int bits : new int[] {Integer.SIZE, Long.SIZE}) {
      List<Point> points = shape.draw(random, 12_000, bits);
      Watched grids =
          new Watched(Indexes.of(Indexes.randomOptions(random).build(), points, bits, 4));
      Directory trees = Indexes.of(Codec.getDefault(), points, bits, 4);
      // Both a whole stretch of documents and scattered ones, or else none.
      int[] deleted =
          IntStream.range(0, random.nextBoolean() ? points.size() : 0)
              .filter(doc -> doc < 2500 || random.nextInt(5) == 0)
              .toArray();

      deleteAndMerge(grids, Indexes.spillingCodec(), deleted);
      deleteAndMerge(trees, Codec.getDefault(), deleted);

      assertEquals(0, grids.peakBytes);
      assertEquals(Contents.of(trees), Contents.of(grids));
      Indexes.check(grids);
    }
  }

  private static void deleteAndMerge(Directory directory, Codec codec, int[] docs)
      throws IOException {
    try (IndexWriter writer = new IndexWriter(directory, Indexes.config(codec));
        DirectoryReader reader = DirectoryReader.open(writer)) {
      for (int doc : docs) {
        assertNotEquals(-1, writer.tryDeleteDocument(reader, doc));
      }
      writer.forceMerge(1);
    }
  }

  /** Indexes and merges ten million points, which take more than its heap even when packed. */
  static final class ManyValues {
    private ManyValues() {}

    public static void main(String[] args) throws IOException {
      Codec codec = GridFileCodec.builder().bufferSizeMB(8).build();
      try (Directory directory = FSDirectory.open(Path.of(args[0]))) {
        index(directory, codec);
        Indexes.merge(directory, codec);
        // With a BKD tree among its segments, the second merge must spill.
        try (IndexWriter writer = new IndexWriter(directory, Indexes.config(Codec.getDefault()))) {
          Indexes.add(writer, List.of(new Point(1, 2)), Integer.SIZE);
        }
        Indexes.merge(directory, codec);
      }
    }

    private static void index(Directory directory, Codec codec) throws IOException {
      Random random = new Random(0);
      IndexWriterConfig config = Indexes.config(codec).setRAMBufferSizeMB(2);
      try (IndexWriter writer = new IndexWriter(directory, config)) {
        List<IntPoint> doc = new ArrayList<>();
        for (int i = 0; i < 10_000; i++) {
          doc.add(new IntPoint(Indexes.FIELD, 0, 0));
        }
        for (int i = 0; i < 1000; i++) {
          doc.forEach(point -> point.setIntValues(random.nextInt(), random.nextInt()));
          writer.addDocument(doc);
        }
      }
    }
  }

  @Test
  void manyValuesInFewDocumentsMergeUnderSmallHeap(@TempDir Path path) throws Exception {
    Jvm.Result result = Jvm.run(Jvm.testClassPath(), "48m", ManyValues.class, path);
    assertEquals(0, result.exitCode(), result.output());
    try (Directory directory = FSDirectory.open(path);
        DirectoryReader reader = DirectoryReader.open(directory)) {
      assertEquals(1, GridFileStats.of(reader, Indexes.FIELD).segments());
      assertEquals(10_000_001, PointValues.size(reader, Indexes.FIELD));
      assertEquals(1001, PointValues.getDocCount(reader, Indexes.FIELD));
      assertEquals(List.of(), Indexes.files(directory, ".tmp"));
    }
  }

  @Test
  void fieldWhoseDocumentsAreAllDeletedMergesToNothing() throws IOException {
    for (Codec codec : List.of(new GridFileCodec(), Indexes.spillingCodec())) {
      Directory directory = new ByteBuffersDirectory();
      try (IndexWriter writer = new IndexWriter(directory, Indexes.config(codec))) {
        for (Point point : Shape.UNIFORM.draw(random, 1000, Integer.SIZE)) {
          Field kind = new StringField("kind", "point", Field.Store.NO);
          writer.addDocument(List.of(kind, point.field(Indexes.FIELD, Integer.SIZE)));
        }
        writer.addDocument(List.of());
        writer.commit();
        writer.deleteDocuments(new Term("kind", "point"));
        writer.forceMerge(1);
        // The second merge reads a segment that knows the field and has no grid for it.
        writer.addDocument(List.of());
        writer.forceMerge(1);
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        assertEquals(2, reader.maxDoc());
        assertNull(reader.leaves().get(0).reader().getPointValues(Indexes.FIELD));
        IndexSearcher searcher = new IndexSearcher(reader);
        assertEquals(0, searcher.count(GridIntPoint.newPartialMatchQuery(Indexes.FIELD, 0, 0)));
      }
      Indexes.check(directory);
    }
  }

  @Test
  void oneDimensionalFieldsTakeLucenesFastMerge() throws IOException {
    List<String> sortedAgain = new ArrayList<>();
    Codec codec = GridFileCodec.builder().wrap(reportingSlowMerges(sortedAgain)).build();
    Directory directory = new ByteBuffersDirectory();
    Model model = new Model(random, Shape.UNIFORM);
    for (Codec segment : List.of(codec, Codec.getDefault(), codec)) {
      try (IndexWriter writer = new IndexWriter(directory, Indexes.config(segment))) {
        for (int i = 0; i < 100; i++) {
          writer.addDocument(model.newDocument());
        }
      }
    }
    try (IndexWriter writer = new IndexWriter(directory, Indexes.config(codec))) {
      // A segment of nothing but a grid must not slow the others down.
      Indexes.add(writer, List.of(new Point(1, 2)), Integer.SIZE);
    }
    List<String> contents = Contents.of(directory);

    Indexes.merge(directory, codec);

    assertEquals(List.of("cube"), sortedAgain);
    assertEquals(contents, Contents.of(directory));
  }

  private static Codec reportingSlowMerges(List<String> fields) {
    PointsFormat format =
        new PointsFormat() {
          @Override
          public PointsWriter fieldsWriter(SegmentWriteState state) throws IOException {
            return new Lucene90PointsWriter(state) {
              @Override
              protected void mergeOneField(MergeState merge, FieldInfo field) throws IOException {
                fields.add(field.name);
                super.mergeOneField(merge, field);
              }
            };
          }

          @Override
          public PointsReader fieldsReader(SegmentReadState state) throws IOException {
            return new Lucene90PointsReader(state);
          }
        };
    return new FilterCodec(Codec.getDefault().getName(), Codec.getDefault()) {
      @Override
      public PointsFormat pointsFormat() {
        return format;
      }
    };
  }
}
