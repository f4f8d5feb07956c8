// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.document.BinaryPoint;
import org.apache.lucene.document.DoublePoint;
import org.apache.lucene.document.DoubleRange;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.FloatPoint;
import org.apache.lucene.document.FloatRange;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.IntRange;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.LatLonShape;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.LongRange;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.document.XYPointField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.gridfile.codec.GridFileCodec;
import org.gridfile.codec.GridFileStats;
import org.gridfile.codec.internal.format.SegmentLabel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** What the builder accepts, and which fields go where. */
class CodecOptionsTest {
  private static final Set<String> SUPPORTED =
      Set.of(
          "latLon",
          "xy",
          "int",
          "long",
          "float",
          "double",
          "intRange",
          "longRange",
          "floatRange",
          "doubleRange");

  private static List<Field> supportedFields(int i) {
    return List.of(
        new LatLonPoint("latLon", i % 90, i % 180),
        new XYPointField("xy", i, -i),
        new IntPoint("int", i, -i),
        new LongPoint("long", i, -i),
        new FloatPoint("float", i, -i),
        new DoublePoint("double", i, -i),
        new IntRange("intRange", new int[] {-i}, new int[] {i}),
        new LongRange("longRange", new long[] {-i}, new long[] {i}),
        new FloatRange("floatRange", new float[] {-i}, new float[] {i}),
        new DoubleRange("doubleRange", new double[] {-i}, new double[] {i}));
  }

  private static List<Field> otherFields(int i) {
    FieldType vectors = new FieldType(TextField.TYPE_STORED);
    vectors.setStoreTermVectors(true);
    FieldType oneIndexed = new FieldType();
    oneIndexed.setDimensions(2, 1, Integer.BYTES);
    FieldType oneExtra = new FieldType();
    oneExtra.setDimensions(3, 2, Integer.BYTES);
    byte[] two = {(byte) i, (byte) (i >> 8)};
    byte[] sixteen = Arrays.copyOf(two, 16);
    return List.of(
        new Field("text", "word" + i % 7 + " word" + i, vectors),
        new NumericDocValuesField("value", i),
        new KnnFloatVectorField("vector", new float[] {i, 1}),
        new LongPoint("oneDimension", i),
        new IntPoint("threeDimensions", i, i, -i),
        new IntRange("box", new int[] {0, 0}, new int[] {i, i}),
        new BinaryPoint("narrow", two, two),
        new BinaryPoint("wide", sixteen, sixteen),
        new Field("oneIndexed", IntPoint.pack(i, -i), oneIndexed),
        new Field("oneExtra", IntPoint.pack(i, -i, i), oneExtra),
        LatLonShape.createIndexableFields("shape", i % 90, i % 180)[0]);
  }

  private static Directory index(Codec codec, boolean withSupported) throws IOException {
    Directory directory = new ByteBuffersDirectory();
    try (IndexWriter writer =
        new IndexWriter(directory, Indexes.config(codec).setMaxBufferedDocs(200))) {
      for (int i = 0; i < 600; i++) {
        List<Field> doc = new ArrayList<>(otherFields(i));
        for (Field field : supportedFields(i)) {
          // The names stay, since they decide the order in which Lucene flushes fields.
          doc.add(withSupported ? field : new StoredField(field.name(), i));
        }
        writer.addDocument(doc);
      }
    }
    return directory;
  }

  private static Set<String> grids(Directory directory) throws IOException {
    Set<String> grids = new TreeSet<>();
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      for (FieldInfo field : FieldInfos.getMergedFieldInfos(reader)) {
        if (GridFileStats.of(reader, field.name).segments() > 0) {
          grids.add(field.name);
        }
      }
    }
    return grids;
  }

  @Test
  void everyTwoDimensionalFieldOfFourOrEightBytesAndNoOtherIsGrid() throws IOException {
    Directory directory = index(new GridFileCodec(), true);
    assertEquals(SUPPORTED, grids(directory));
    Indexes.merge(directory, new GridFileCodec());
    assertEquals(SUPPORTED, grids(directory));
    assertEquals(Contents.of(index(Codec.getDefault(), true)), Contents.of(directory));
    Indexes.check(directory);
  }

  @Test
  void predicateChoosesAmongSupportedFieldsAndCanChange() throws IOException {
    Set<String> asked = Set.of("xy", "long", "oneDimension");
    Directory directory = index(GridFileCodec.builder().fields(asked::contains).build(), true);
    assertEquals(Set.of("xy", "long"), grids(directory));
    List<String> contents = Contents.of(directory);

    Indexes.merge(directory, GridFileCodec.builder().fields("int"::equals).build());
    assertEquals(Set.of("int"), grids(directory));
    assertEquals(contents, Contents.of(directory));
    Indexes.check(directory);
  }

  @Test
  void everythingElseIsByteForByteWhatTheWrappedCodecWrites() throws IOException {
    Directory ours = index(new GridFileCodec(), true);
    Directory stock = index(Codec.getDefault(), true);
    Directory stockWithoutGrids = index(Codec.getDefault(), false);
    for (int merges = 0; merges < 2; merges++) {
      List<String> files = new ArrayList<>(Indexes.files(ours, "_"));
      files.removeIf(name -> name.contains("GridFile"));
      assertEquals(Indexes.files(stock, "_"), files);
      // These two name the codec.
      files.removeIf(name -> name.startsWith("segments") || name.endsWith(".si"));
      assertTrue(files.size() > 15, files::toString);
      for (String name : files) {
        Directory expected = name.contains(".kd") ? stockWithoutGrids : stock;
        assertEquals(withoutIds(expected, name), withoutIds(ours, name), name);
      }
      Indexes.merge(ours, new GridFileCodec());
      Indexes.merge(stock, Codec.getDefault());
      Indexes.merge(stockWithoutGrids, Codec.getDefault());
    }
  }

  /** Some of Lucene's files repeat the segment's random ID after their header. */
  private static String withoutIds(Directory directory, String name) throws IOException {
    String hex = HexFormat.of().formatHex(Indexes.body(directory, name));
    for (SegmentCommitInfo segment : SegmentInfos.readLatestCommit(directory)) {
      hex = hex.replace(HexFormat.of().formatHex(segment.info.getId()), "");
    }
    return hex;
  }

  @Test
  void extremeCapacitiesKeepEveryPoint() throws IOException {
    Random random = Indexes.seeded();
    for (Shape shape : List.of(Shape.UNIFORM, Shape.DUPLICATES, Shape.IDENTICAL)) {
      List<Point> points = shape.draw(random, 9000, Long.SIZE);
      List<String> expected = Contents.of(Indexes.of(Codec.getDefault(), points, Long.SIZE, 1));
      for (int capacity : new int[] {2, 4096}) {
        Codec codec = GridFileCodec.builder().bucketCapacity(capacity).build();
        assertEquals(expected, Contents.of(Indexes.of(codec, points, Long.SIZE, 1)));
      }
    }
  }

  @Test
  void invalidOptionIsRefusedWithItsValueAndTheRange() {
    for (int capacity : new int[] {Integer.MIN_VALUE, 0, 1, 4097}) {
      assertRefused(
          "bucket capacity " + capacity + " is outside 2..4096",
          () -> GridFileCodec.builder().bucketCapacity(capacity));
    }
    for (double size : new double[] {-1, 0, 0.009, 16385, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertRefused(
          "buffer size " + size + " MB is outside 0.01..16384",
          () -> GridFileCodec.builder().bufferSizeMB(size));
    }
  }

  @Test
  void gridCodecCannotBeWrappedUnderAnyName() {
    Codec renamed = new FilterCodec("Renamed", new GridFileCodec()) {};
    for (Codec codec : List.of(new GridFileCodec(), renamed)) {
      assertRefused(
          "a GridFileCodec cannot wrap another; pass the codec that the other wraps",
          () -> GridFileCodec.builder().wrap(codec));
    }
  }

  @Test
  void gridCodecCanBeLucenesDefault() throws IOException {
    Codec standard = Codec.getDefault();
    Codec.setDefault(new GridFileCodec());
    Directory directory;
    try {
      directory = index(Codec.getDefault(), true);
    } finally {
      Codec.setDefault(standard);
    }
    assertEquals(SUPPORTED, grids(directory));
    SegmentInfo segment = SegmentInfos.readLatestCommit(directory).info(0).info;
    assertEquals(standard.getName(), SegmentLabel.read(segment).wrapped());
  }

  private static void assertRefused(String message, Executable call) {
    assertEquals(message, assertThrows(IllegalArgumentException.class, call).getMessage());
  }
}
