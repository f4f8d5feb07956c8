// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.MMapDirectory;
import org.gridfile.codec.GridFileCodec;

/** Builds, copies and checks small indexes. */
final class Indexes {
  static final String FIELD = "point";

  /** The smallest buffer, which a few hundred points overflow. */
  static final double TINY_BUFFER_MB = 0.01;

  private Indexes() {}

  /** Returns a generator seeded by the property that also seeds Lucene's suites. */
  static Random seeded() {
    String seed = System.getProperty("tests.seed", "5EED").split(":", -1)[0];
    return new Random(Long.parseUnsignedLong(seed, 16));
  }

  /** Returns a codec under which a few points split, and a few hundred overflow the buffer. */
  static GridFileCodec spillingCodec() {
    return GridFileCodec.builder().bucketCapacity(8).bufferSizeMB(TINY_BUFFER_MB).build();
  }

  /** Returns small random options, so that small tests meet splits, both grids and spills. */
  static GridFileCodec.Builder randomOptions(Random random) {
    return GridFileCodec.builder()
        .bucketCapacity(2 + random.nextInt(random.nextInt(4) == 0 ? 300 : 16))
        .twin(random.nextInt(8) != 0)
        .bufferSizeMB(random.nextBoolean() ? TINY_BUFFER_MB * (1 + random.nextInt(8)) : 16);
  }

  /** Returns settings that keep documents in order and files apart, and merge only when forced. */
  static IndexWriterConfig config(Codec codec) {
    LogDocMergePolicy policy = new LogDocMergePolicy();
    policy.setMergeFactor(1000);
    policy.setNoCFSRatio(0);
    return new IndexWriterConfig()
        .setCodec(codec)
        .setUseCompoundFile(false)
        .setMergePolicy(policy)
        .setMergeScheduler(new SerialMergeScheduler())
        .setRAMBufferSizeMB(256);
  }

  /**
   * Returns a directory whose files are mapped, which readers treat specially, and never synced.
   */
  static Directory mapped(Path path) throws IOException {
    return new FilterDirectory(new MMapDirectory(path)) {
      @Override
      public void sync(Collection<String> names) {}

      @Override
      public void syncMetaData() {}
    };
  }

  /** Adds a document for each point. */
  static void add(IndexWriter writer, List<Point> points, int bits) throws IOException {
    for (Point point : points) {
      writer.addDocument(List.of(point.field(FIELD, bits)));
    }
  }

  /** Returns an index of equal segments, with a document for each point. */
  static Directory of(Codec codec, List<Point> points, int bits, int segments) throws IOException {
    Directory directory = new ByteBuffersDirectory();
    try (IndexWriter writer = new IndexWriter(directory, config(codec))) {
      for (int i = 0, size = points.size(); i < segments; i++) {
        add(writer, points.subList(size * i / segments, size * (i + 1) / segments), bits);
        writer.flush();
      }
    }
    return directory;
  }

  static void merge(Directory directory, Codec codec) throws IOException {
    try (IndexWriter writer = new IndexWriter(directory, config(codec))) {
      writer.forceMerge(1);
    }
  }

  /** Fails, with the log, unless CheckIndex finds the index clean. */
  static void check(Directory directory) throws IOException {
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    try (CheckIndex checker = new CheckIndex(directory)) {
      checker.setInfoStream(new PrintStream(log, true, StandardCharsets.UTF_8));
      checker.setThreadCount(1);
      if (!checker.checkIndex().clean) {
        throw new AssertionError(log.toString(StandardCharsets.UTF_8));
      }
    }
  }

  static List<String> files(Directory directory, String part) throws IOException {
    return Arrays.stream(directory.listAll())
        .filter(name -> name.contains(part) && !name.equals(IndexWriter.WRITE_LOCK_NAME))
        .toList();
  }

  static <T extends Directory> T copy(Directory from, T to) throws IOException {
    for (String name : files(from, "")) {
      to.copyFrom(from, name, name, IOContext.DEFAULT);
    }
    to.sync(files(from, ""));
    return to;
  }

  static byte[] read(Directory directory, String name) throws IOException {
    try (IndexInput in = directory.openInput(name, IOContext.READONCE)) {
      byte[] bytes = new byte[(int) in.length()];
      in.readBytes(bytes, 0, bytes.length);
      return bytes;
    }
  }

  /** Returns a file without its header and footer, which depend on the segment's random ID. */
  static byte[] body(Directory directory, String name) throws IOException {
    byte[] bytes = read(directory, name);
    try (IndexInput in = directory.openInput(name, IOContext.READONCE)) {
      int header = CodecUtil.readIndexHeader(in).length;
      return Arrays.copyOfRange(bytes, header, bytes.length - CodecUtil.footerLength());
    }
  }

  static void replace(Directory directory, String name, byte[] bytes) throws IOException {
    directory.deleteFile(name);
    try (IndexOutput out = directory.createOutput(name, IOContext.DEFAULT)) {
      out.writeBytes(bytes, bytes.length);
    }
  }
}
