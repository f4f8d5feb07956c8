// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.IORunnable;
import org.gridfile.codec.GridFileCodec;
import org.gridfile.query.GridIntPoint;
import org.gridfile.query.TileGrid;
import org.gridfile.query.TileSearch;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Damages each of our files. Nothing here knows more of a file than Lucene's header and footer. */
class CorruptionTest {
  private static final String SUMS = "sums";

  private final Random random = Indexes.seeded();
  private final List<Point> points = new ArrayList<>();
  private final Codec codec = GridFileCodec.builder().bucketCapacity(48).build();
  private Directory directory;

  @BeforeEach
  void writeTwoSegments() throws IOException {
    for (int segment = 0; segment < 2; segment++) {
      for (Shape shape : List.of(Shape.UNIFORM, Shape.COASTLINE, Shape.DUPLICATES, Shape.EXTREME)) {
        points.addAll(shape.draw(random, 1200, Integer.SIZE));
      }
    }
    directory = Indexes.of(codec, points, Integer.SIZE, 2);
  }

  private static String file(String extension) {
    return extension.equals(SUMS) ? "_0_GridFileSums_0.kdi" : "_0_GridFile_0." + extension;
  }

  /** Returns the first and last hundred positions of a file, and a sample of the rest. */
  private List<Integer> positions(int length, int sample) {
    List<Integer> positions = new ArrayList<>();
    for (int at = 0; at < length; at++) {
      if (at < 100 || at >= length - 100 || random.nextInt(length) < sample) {
        positions.add(at);
      }
    }
    return positions;
  }

  private byte[] flipped(byte[] bytes, int at) {
    byte[] damaged = bytes.clone();
    damaged[at] ^= (byte) (random.nextBoolean() ? 1 << random.nextInt(8) : 1 + random.nextInt(255));
    return damaged;
  }

  private void open() throws IOException {
    DirectoryReader.open(directory).close();
  }

  private void openAndCheckIntegrity() throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      for (LeafReaderContext leaf : reader.leaves()) {
        leaf.reader().checkIntegrity();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"kdm", "kdi", "kdd", SUMS})
  void truncatedOrExtendedFileIsRefusedAtOpen(String extension) throws IOException {
    byte[] whole = Indexes.read(directory, file(extension));
    List<Integer> lengths = positions(whole.length, 100);
    lengths.addAll(List.of(whole.length + 1, whole.length + CodecUtil.footerLength()));
    for (int length : lengths) {
      Indexes.replace(directory, file(extension), Arrays.copyOf(whole, length));
      assertThrows(CorruptIndexException.class, this::open, "length " + length);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"kdm", "kdi", "kdd", SUMS})
  void missingFileIsRefusedAtOpen(String extension) throws IOException {
    directory.deleteFile(file(extension));
    assertThrows(CorruptIndexException.class, this::open);
  }

  @ParameterizedTest
  @ValueSource(strings = {"kdm", "kdi", "kdd", SUMS})
  void anyOtherFileInItsPlaceIsRefusedAtOpen(String extension) throws IOException {
    for (String other : Indexes.files(directory, ".kd")) {
      if (!other.equals(file(extension))) {
        Indexes.replace(directory, file(extension), Indexes.read(directory, other));
        assertThrows(CorruptIndexException.class, this::open, other);
      }
    }
    // Only the segment's ID tells this one from the original.
    Directory twin = Indexes.of(codec, points, Integer.SIZE, 2);
    Indexes.replace(directory, file(extension), Indexes.read(twin, file(extension)));
    assertThrows(CorruptIndexException.class, this::open);
  }

  @ParameterizedTest
  @ValueSource(strings = {"kdm", "kdi", "kdd", SUMS})
  void flippedByteIsFoundAtOpenOrByCheckIntegrity(String extension) throws IOException {
    byte[] whole = Indexes.read(directory, file(extension));
    for (int at : positions(whole.length, 300)) {
      Indexes.replace(directory, file(extension), flipped(whole, at));
      assertThrows(CorruptIndexException.class, this::openAndCheckIntegrity, "byte " + at);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"kdm", "kdi", "kdd", SUMS})
  void mergeNeverCopiesDamageForward(String extension) throws IOException {
    byte[] whole = Indexes.read(directory, file(extension));
    Codec noGrids = GridFileCodec.builder().fields(field -> false).build();
    for (int round = 0; round < 5; round++) {
      Indexes.replace(directory, file(extension), flipped(whole, random.nextInt(whole.length)));
      for (Codec target : List.of(codec, noGrids, Codec.getDefault())) {
        assertThrows(CorruptIndexException.class, () -> Indexes.merge(directory, target));
        assertThrows(CorruptIndexException.class, () -> addTo(target));
        assertEquals(2, SegmentInfos.readLatestCommit(directory).size());
      }
    }
  }

  private void addTo(Codec target) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(directory);
        IndexWriter writer = new IndexWriter(new ByteBuffersDirectory(), Indexes.config(target))) {
      writer.addIndexes((CodecReader) reader.leaves().get(0).reader());
    }
  }

  @Test
  void wrongSumUnderAValidChecksumIsFoundByCheckIndex() throws IOException {
    byte[] bytes = Indexes.read(directory, file(SUMS));
    // The first block starts with its width, and then the lowest byte of a sum.
    bytes[CodecUtil.indexHeaderLength("GridFileSums", "GridFileSums_0") + 1] ^= 1;
    Indexes.replace(directory, file(SUMS), withChecksum(bytes));
    try (CheckIndex check = new CheckIndex(directory)) {
      String errors =
          check.checkIndex().segmentInfos.stream()
              .map(segment -> segment.error)
              .toList()
              .toString();
      assertTrue(errors.contains("add up to"), errors);
    }
  }

  @Test
  void mergeIntoGridNeverCopiesDamageFromBkd() throws IOException {
    for (Codec source :
        List.of(Codec.getDefault(), GridFileCodec.builder().fields(f -> false).build())) {
      directory = Indexes.of(source, points, Integer.SIZE, 2);
      byte[] whole = Indexes.read(directory, "_0.kdd");
      Indexes.replace(directory, "_0.kdd", flipped(whole, whole.length / 2));
      assertThrows(CorruptIndexException.class, () -> Indexes.merge(directory, codec));
    }
  }

  @Test
  void mergeNeverCopiesDamageFromItsTemporaryFiles() throws IOException {
    // Grids alone would merge without any.
    directory = Indexes.of(Codec.getDefault(), points, Integer.SIZE, 2);
    Directory rotting =
        new FilterDirectory(directory) {
          @Override
          public IndexInput openInput(String name, IOContext context) throws IOException {
            // Stored fields have temporary files too, and damage to those would fail first.
            if (name.contains("_grid_") && name.endsWith(".tmp")) {
              byte[] whole = Indexes.read(in, name);
              Indexes.replace(in, name, flipped(whole, random.nextInt(whole.length)));
            }
            return in.openInput(name, context);
          }
        };
    for (int round = 0; round < 100; round++) {
      assertThrows(
          CorruptIndexException.class, () -> Indexes.merge(rotting, Indexes.spillingCodec()));
      assertEquals(List.of(), Indexes.files(directory, ".tmp"));
    }
  }

  /** As with BKD, a search verifies no checksum, so it may fail or be wrong. But it must end. */
  @ParameterizedTest
  @ValueSource(strings = {"kdm", "kdi", "kdd", SUMS})
  void searchOfDamagedFileEndsWithinBoundedMemory(String extension, @TempDir Path path)
      throws IOException {
    directory = Indexes.copy(directory, Indexes.mapped(path));
    byte[] whole = Indexes.read(directory, file(extension));
    ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    assertTimeoutPreemptively(
        Duration.ofMinutes(5),
        () -> {
          for (int at : positions(whole.length, 600)) {
            // With a valid checksum, even the damaged metadata is believed.
            Indexes.replace(directory, file(extension), withChecksum(flipped(whole, at)));
            long before = threads.getCurrentThreadAllocatedBytes();
            searchAcceptingFailure();
            long allocated = threads.getCurrentThreadAllocatedBytes() - before;
            assertTrue(allocated < 64 << 20, allocated + " bytes after damage to byte " + at);
          }
        });
  }

  private void searchAcceptingFailure() {
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      IndexSearcher searcher = new IndexSearcher(reader.leaves().get(0).reader());
      searcher.setQueryCache(null);
      Point point = points.get(random.nextInt(points.size() / 2));
      int x = (int) point.x();
      int y = (int) point.y();
      int[] min = {Integer.MIN_VALUE + 1, Integer.MIN_VALUE + 1};
      int[] max = {Integer.MAX_VALUE - 1, Integer.MAX_VALUE - 1};
      for (Query query :
          List.of(
              GridIntPoint.newBoxQuery(Indexes.FIELD, min[0], max[0], min[1], max[1]),
              GridIntPoint.newBoxQuery(Indexes.FIELD, x, max[0], min[1], y),
              GridIntPoint.newPartialMatchQuery(Indexes.FIELD, 0, x),
              IntPoint.newRangeQuery(Indexes.FIELD, min, max),
              IntPoint.newRangeQuery(Indexes.FIELD, min, new int[] {x, y}))) {
        acceptFailure(() -> searcher.count(query));
        acceptFailure(() -> searcher.search(query, 10));
      }
      acceptFailure(
          () ->
              TileSearch.of(Indexes.FIELD, TileGrid.webMercator(1))
                  .withCentroids()
                  .search(searcher));
      PointValues values = reader.leaves().get(0).reader().getPointValues(Indexes.FIELD);
      acceptFailure(() -> values.intersect(Contents.visitor((doc, packed) -> {})));
    } catch (IOException expected) {
      // Refused at open.
    }
  }

  /** Lets through running out of heap or stack. */
  private static void acceptFailure(IORunnable search) {
    try {
      search.run();
    } catch (IOException | RuntimeException | AssertionError expected) {
      // Lucene's collectors throw all sorts at doc IDs that are out of range.
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"kdm", "kdi", "kdd", SUMS})
  void otherFormatVersionIsNamedAsSuch(String extension) throws IOException {
    byte[] bytes = Indexes.read(directory, file(extension));
    ByteArrayDataInput header = new ByteArrayDataInput(bytes);
    assertEquals(CodecUtil.CODEC_MAGIC, CodecUtil.readBEInt(header));
    int versionAt = CodecUtil.headerLength(header.readString()) - Integer.BYTES;
    ByteBuffer edit = ByteBuffer.wrap(bytes);

    edit.putInt(versionAt, edit.getInt(versionAt) + 1);
    Indexes.replace(directory, file(extension), withChecksum(bytes));
    assertThrows(IndexFormatTooNewException.class, this::open);

    edit.putInt(versionAt, 0);
    Indexes.replace(directory, file(extension), withChecksum(bytes));
    assertThrows(IndexFormatTooOldException.class, this::open);
  }

  private static byte[] withChecksum(byte[] bytes) {
    CRC32 checksum = new CRC32();
    checksum.update(bytes, 0, bytes.length - Long.BYTES);
    ByteBuffer.wrap(bytes).putLong(bytes.length - Long.BYTES, checksum.getValue());
    return bytes;
  }
}
