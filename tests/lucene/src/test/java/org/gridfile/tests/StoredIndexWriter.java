// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.DoublePoint;
import org.apache.lucene.document.DoubleRange;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FloatPoint;
import org.apache.lucene.document.FloatRange;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.IntRange;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.LongRange;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.XYPointField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.Version;
import org.gridfile.codec.GridFileCodec;
import org.junit.jupiter.api.Test;

/**
 * Writes this Lucene line's stored index; tests/lucene/write-stored-indexes runs it on both. Its
 * name keeps it out of ordinary test runs.
 *
 * <p>{@link StoredIndexesTest} gets its expected values by writing the same documents with BKD, so
 * they must never change once an index of them has been released.
 */
class StoredIndexWriter {
  /** What each release wrote. */
  enum Kind {
    FORMAT1(1),
    FORMAT2(2),
    FORMAT2_SUMS(2);

    final int format;

    Kind(int format) {
      this.format = format;
    }

    String resource(int line) {
      return name().toLowerCase(Locale.ROOT).replace('_', '-') + "-lucene" + line + ".zip";
    }
  }

  @Test
  void writeZip() throws IOException {
    Path folder = Files.createDirectories(Path.of("src/test/resources/org/gridfile/tests"));
    Path zip = folder.resolve(Kind.FORMAT2_SUMS.resource(Version.LATEST.major));
    // A released index must never be replaced.
    try (Directory directory = write(GridFileCodec.Builder::build);
        ZipOutputStream out =
            new ZipOutputStream(Files.newOutputStream(zip, StandardOpenOption.CREATE_NEW))) {
      out.setLevel(Deflater.BEST_COMPRESSION);
      for (String name : Indexes.files(directory, "")) {
        out.putNextEntry(new ZipEntry(name));
        out.write(Indexes.read(directory, name));
      }
    }
  }

  /** Returns the index, with the codec that a function makes of each segment's options. */
  static Directory write(Function<GridFileCodec.Builder, Codec> codecs) throws IOException {
    Directory directory = new ByteBuffersDirectory();
    Random random = new Random(1);
    // A merge in parts, into buckets large enough for dictionaries and runs.
    Codec codec = codecs.apply(GridFileCodec.builder().bucketCapacity(48).bufferSizeMB(0.01));
    try (IndexWriter writer =
        new IndexWriter(directory, Indexes.config(codec).setMaxBufferedDocs(150))) {
      for (int id = 0; id < 400; id++) {
        writer.addDocument(everyField(id, random));
      }
      writer.forceMerge(1);
    }
    // Tiny buckets, for emptied regions and a deep directory.
    codec = codecs.apply(GridFileCodec.builder().bucketCapacity(3));
    try (IndexWriter writer = new IndexWriter(directory, Indexes.config(codec))) {
      for (int i = 0; i < 12_000; i++) {
        List<Field> doc = new ArrayList<>(List.of(new IntPoint("deep", i, i)));
        if (i < 600) {
          doc.add(new IntPoint("int", random.nextInt(1000), random.nextInt(1000)));
        }
        writer.addDocument(doc);
      }
    }
    // A single grid in a compound file, and changes to the first segment.
    codec = codecs.apply(GridFileCodec.builder().bucketCapacity(8).twin(false));
    try (IndexWriter writer =
        new IndexWriter(directory, Indexes.config(codec).setUseCompoundFile(true))) {
      for (int id = 400; id < 430; id++) {
        writer.addDocument(everyField(id, random));
      }
      writer.deleteDocuments(new Term("id", "7"), new Term("id", "407"));
      writer.updateNumericDocValue(new Term("id", "8"), "version", 1);
    }
    return directory;
  }

  private static List<Field> everyField(int id, Random random) {
    int a = random.nextInt(2001) - 1000;
    int b = a + random.nextInt(100);
    int few = random.nextInt(30);
    long[] extremes = {Long.MIN_VALUE, -1, 0, Long.MAX_VALUE};
    return List.of(
        new StringField("id", Integer.toString(id), Field.Store.YES),
        new NumericDocValuesField("version", 0),
        new LongPoint("oneDimension", id),
        new IntPoint("threeDimensions", id, a, b),
        // Scattered doc IDs, and keys whose rests are joined or, being wide, apart.
        new IntPoint("int", random.nextInt(), random.nextInt()),
        new LongPoint("long", random.nextLong(), random.nextLong()),
        new FloatPoint("float", a / 8f, b / 8f),
        new DoublePoint("double", a / 8.0, b / 8.0),
        new LatLonPoint("latLon", a / 16.0, b / 8.0),
        new XYPointField("xy", (float) b, (float) a),
        new IntRange("intRange", new int[] {a}, new int[] {b}),
        new LongRange("longRange", new long[] {a}, new long[] {b}),
        new FloatRange("floatRange", new float[] {(float) a}, new float[] {(float) b}),
        new DoubleRange("doubleRange", new double[] {a}, new double[] {b}),
        new IntPoint("runs", id % 200, id % 200),
        new IntPoint("dictionary", few * 1_000_003, few * -999_983),
        new IntPoint("overflow", id % 50 == 0 ? id : 5, 5),
        new IntPoint("vertical", 3, a),
        new IntPoint("horizontal", a, 3),
        new LongPoint("extreme", extremes[few % 4], extremes[few / 4 % 4]),
        new IntPoint("several", a, b),
        new IntPoint("several", a, b + id % 2));
  }
}
