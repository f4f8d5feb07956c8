// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.StringHelper;
import org.apache.lucene.util.Version;
import org.gridfile.codec.GridFileCodec;
import org.gridfile.codec.GridFileStats;
import org.gridfile.codec.IndexConverter;
import org.gridfile.codec.internal.format.DirectoryEntry;
import org.gridfile.codec.internal.format.GridField;
import org.gridfile.codec.internal.format.Keys;
import org.gridfile.codec.internal.read.GridCursor;
import org.gridfile.codec.internal.read.GridPointValues;
import org.gridfile.core.internal.Box;
import org.gridfile.tests.StoredIndexWriter.Kind;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Indexes that {@link StoredIndexWriter} wrote on this Lucene line and on earlier ones. */
class StoredIndexesTest {
  private final Random random = Indexes.seeded();

  /** Returns each kind of index with each Lucene line that this one reads. */
  static Stream<Arguments> readable() {
    return IntStream.rangeClosed(9, Version.LATEST.major)
        .boxed()
        .flatMap(line -> Stream.of(Kind.values()).map(kind -> Arguments.of(kind, line)));
  }

  private static Directory unzip(Kind kind, int line) throws IOException {
    Directory directory = new ByteBuffersDirectory();
    String name = kind.resource(line);
    try (ZipInputStream zip = new ZipInputStream(Indexes.class.getResourceAsStream(name))) {
      for (ZipEntry entry; (entry = zip.getNextEntry()) != null; ) {
        byte[] bytes = zip.readAllBytes();
        try (IndexOutput out = directory.createOutput(entry.getName(), IOContext.DEFAULT)) {
          out.writeBytes(bytes, bytes.length);
        }
      }
    }
    return directory;
  }

  private static Directory withBkd() throws IOException {
    return StoredIndexWriter.write(options -> Codec.getDefault());
  }

  @ParameterizedTest
  @MethodSource("readable")
  void storedIndexOpensAnswersTakesUpdatesAndMerges(Kind kind, int line) throws IOException {
    Directory stored = unzip(kind, line);
    Directory bkd = withBkd();
    assertSame(bkd, stored);

    for (Directory directory : List.of(stored, bkd)) {
      Codec codec = directory.equals(bkd) ? Codec.getDefault() : new GridFileCodec();
      try (IndexWriter writer = new IndexWriter(directory, Indexes.config(codec))) {
        writer.deleteDocuments(new Term("id", "20"), new Term("id", "420"));
        writer.updateNumericDocValue(new Term("id", "21"), "version", 2);
        writer.addDocument(List.of(new IntPoint("int", 1, 2)));
      }
    }
    assertEquals(
        List.of(kind.format, kind.format, kind.format, 2), FormatVersionTest.versions(stored));
    assertSame(bkd, stored);

    Indexes.merge(stored, new GridFileCodec());
    assertEquals(List.of(2), FormatVersionTest.versions(stored));
    Indexes.merge(bkd, Codec.getDefault());
    assertSame(bkd, stored);
  }

  @ParameterizedTest
  @MethodSource("readable")
  void storedIndexMergesAloneIntoEitherFormat(Kind kind, int line) throws IOException {
    Directory bkd = withBkd();
    Indexes.merge(bkd, Codec.getDefault());
    for (int version : List.of(1, 2)) {
      Directory stored = unzip(kind, line);
      Indexes.merge(stored, GridFileCodec.builder().formatVersion(version).build());
      assertEquals(List.of(version), FormatVersionTest.versions(stored));
      assertSame(bkd, stored);
    }
  }

  /** What a release wrote is what it reads, so a node that is not upgraded yet reads this. */
  @ParameterizedTest
  @EnumSource
  void eachFormatIsWrittenAsItsReleaseWroteIt(Kind kind) throws IOException {
    Directory released = unzip(kind, Version.LATEST.major);
    Directory today =
        StoredIndexWriter.write(options -> options.formatVersion(kind.format).build());
    // Format 2 has gained sums, in a file and an attribute that release 1.1.0 ignores.
    List<String> sums = Indexes.files(today, "GridFileSums");
    assertEquals(kind == Kind.FORMAT1 ? 0 : 2, sums.size());
    boolean lacksSums = kind == Kind.FORMAT2;
    assertEquals(
        Indexes.files(released, ""),
        Indexes.files(today, "").stream()
            .filter(name -> !(lacksSums && sums.contains(name)))
            .toList());
    List<Map<String, String>> attributes = attributes(today);
    attributes.forEach(
        segment -> segment.keySet().removeIf(key -> lacksSums && key.equals("GridFile.sums")));
    assertEquals(attributes(released), attributes);
    for (String name : Indexes.files(released, "GridFile")) {
      assertEquals(header(released, name), header(today, name));
      assertArrayEquals(Indexes.body(released, name), Indexes.body(today, name), name);
    }
  }

  private static List<Map<String, String>> attributes(Directory directory) throws IOException {
    return SegmentInfos.readLatestCommit(directory).asList().stream()
        .<Map<String, String>>map(segment -> new HashMap<>(segment.info.getAttributes()))
        .toList();
  }

  /** Returns a file's header without the segment's random ID. */
  private static String header(Directory directory, String name) throws IOException {
    ByteArrayDataInput in = new ByteArrayDataInput(Indexes.read(directory, name));
    String start = CodecUtil.readBEInt(in) + " " + in.readString() + " " + CodecUtil.readBEInt(in);
    in.skipBytes(StringHelper.ID_LENGTH);
    return start + " " + in.readString();
  }

  @ParameterizedTest
  @MethodSource("readable")
  void storedIndexConvertsToBkd(Kind kind, int line) throws IOException {
    Directory stored = unzip(kind, line);
    IndexConverter.toBkd(stored);
    assertEquals(Contents.of(withBkd()), Contents.of(stored));
    assertEquals(List.of(), Indexes.files(stored, "GridFile"));
    Indexes.check(stored);
  }

  @ParameterizedTest
  @MethodSource("readable")
  void storedIndexHasSecondaryBucketsAndThreeDirectoryLevels(Kind kind, int line)
      throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(unzip(kind, line))) {
      assertTrue(GridFileStats.of(reader, "int").secondaryBuckets() > 10);
      PointValues deep = reader.leaves().get(1).reader().getPointValues("deep");
      try (GridCursor cursor = assertInstanceOf(GridPointValues.class, deep).cursor()) {
        assertTrue(levels(cursor, cursor.root()) >= 3);
      }
    }
  }

  private static int levels(GridCursor cursor, DirectoryEntry page) throws IOException {
    int below = 0;
    for (DirectoryEntry child : cursor.children(page, Box.ALL)) {
      below = Math.max(below, child.isPage() ? levels(cursor, child) : 0);
    }
    return 1 + below;
  }

  @ParameterizedTest
  @EnumSource
  void bothLinesWroteTheSameGridBytes(Kind kind) throws IOException {
    Directory nine = unzip(kind, 9);
    Directory ten = unzip(kind, 10);
    List<String> files = Indexes.files(nine, "GridFile");
    assertEquals(kind == Kind.FORMAT2_SUMS ? 8 : 6, files.size());
    assertEquals(files, Indexes.files(ten, "GridFile"));
    for (String name : files) {
      assertArrayEquals(Indexes.body(nine, name), Indexes.body(ten, name), name);
    }
  }

  private void assertSame(Directory bkd, Directory stored) throws IOException {
    Indexes.check(stored);
    try (DirectoryReader theirs = DirectoryReader.open(bkd);
        DirectoryReader ours = DirectoryReader.open(stored)) {
      assertEquals(Contents.of(theirs), Contents.of(ours));
      for (FieldInfo field : FieldInfos.getMergedFieldInfos(theirs)) {
        if (GridField.supports(field)) {
          assertEquals(
              PointValues.size(theirs, field.name), GridFileStats.of(ours, field.name).points());
          assertSameHits(new IndexSearcher(theirs), new IndexSearcher(ours), field);
        }
      }
    }
  }

  /** Every type is searched by its keys, as ints or longs. */
  private void assertSameHits(IndexSearcher bkd, IndexSearcher grid, FieldInfo field)
      throws IOException {
    int bytes = field.getPointNumBytes();
    List<Point> points = new ArrayList<>();
    for (LeafReaderContext leaf : bkd.getIndexReader().leaves()) {
      PointValues values = leaf.reader().getPointValues(field.name);
      if (values != null) {
        values.intersect(
            Contents.visitor(
                (doc, at) -> points.add(new Point(Keys.x(at, bytes), Keys.y(at, bytes)))));
      }
    }
    for (int round = 0; round < 20; round++) {
      BoxQueries box = BoxQueries.between(random, points, points.size());
      List<Integer> expected = BoxQueries.hits(bkd, box.queries(field.name, 8 * bytes).get(0));
      for (Query query : box.queries(field.name, 8 * bytes)) {
        assertEquals(expected, BoxQueries.hits(grid, query), query::toString);
      }
    }
  }
}
