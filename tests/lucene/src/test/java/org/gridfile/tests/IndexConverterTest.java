// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.StoredFieldsFormat;
import org.apache.lucene.codecs.bloom.BloomFilteringPostingsFormat;
import org.apache.lucene.codecs.lucene90.Lucene90StoredFieldsFormat;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexNotFoundException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoDeletionPolicy;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SoftDeletesRetentionMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.LockObtainFailedException;
import org.apache.lucene.util.IORunnable;
import org.gridfile.codec.GridFileCodec;
import org.gridfile.codec.GridFileStats;
import org.gridfile.codec.IndexConverter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The way in and the way out. */
class IndexConverterTest {
  private static final String SOFT = "soft";
  private static final int SEGMENTS = 4;

  private final Model model = new Model(Indexes.seeded(), Shape.CLUSTERED);

  private static Term id(int id) {
    return new Term("id", Integer.toString(id));
  }

  private static IndexWriterConfig config(Codec codec) {
    return new IndexWriterConfig()
        .setCodec(codec)
        .setSoftDeletesField(SOFT)
        .setParentField("parent")
        .setIndexSort(new Sort(new SortField("rank", SortField.Type.LONG, true)))
        .setMergePolicy(
            new SoftDeletesRetentionMergePolicy(
                SOFT, () -> new FieldExistsQuery(SOFT), NoMergePolicy.INSTANCE));
  }

  /** Segment 0 is all soft-deleted, 1 has both kinds of deletes, 2 has updates and 3 has blocks. */
  private <T extends Directory> T fill(T directory, Codec codec) throws IOException {
    try (IndexWriter writer = new IndexWriter(directory, config(codec))) {
      for (int segment = 0; segment < SEGMENTS; segment++) {
        writer.getConfig().setUseCompoundFile(segment % 2 == 0);
        for (int i = 0; i < 40; i++) {
          writer.addDocument(model.newDocument());
        }
        if (segment == 3) {
          writer.addDocuments(List.of(model.newDocument(), model.newDocument()));
        }
        writer.flush();
      }
      for (int id = 0; id < 45; id++) {
        writer.updateDocValues(id(id), new NumericDocValuesField(SOFT, 1));
      }
      writer.deleteDocuments(id(44), id(45), id(46));
      writer.updateNumericDocValue(id(90), "version", 9);
      writer.setLiveCommitData(Map.of("checkpoint", "42").entrySet());
    }
    return directory;
  }

  /** Returns all that a conversion promises to keep. */
  private static List<String> kept(Directory directory) throws IOException {
    List<String> kept = new ArrayList<>(Contents.of(directory));
    SegmentInfos segments = SegmentInfos.readLatestCommit(directory);
    kept.add(segments.getUserData() + " " + segments.getIndexCreatedVersionMajor());
    for (SegmentCommitInfo segment : segments) {
      kept.add("sort " + segment.info.getIndexSort());
      kept.add("blocks " + segment.info.getHasBlocks());
      kept.add("compound " + segment.info.getUseCompoundFile());
      kept.add("soft deletes " + segment.getSoftDelCount());
    }
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      FieldInfos fields = FieldInfos.getMergedFieldInfos(reader);
      kept.add(fields.getSoftDeletesField() + " " + fields.getParentField());
    }
    return kept;
  }

  private static GridFileStats stats(Directory directory) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      return GridFileStats.of(reader, "int");
    }
  }

  private static void assertHolds(List<String> kept, int grids, Directory directory)
      throws IOException {
    assertEquals(kept, kept(directory));
    assertEquals(grids, stats(directory).segments());
    assertEquals(
        SegmentInfos.readLatestCommit(directory).files(true).stream().sorted().toList(),
        Indexes.files(directory, ""));
    Indexes.check(directory);
  }

  @Test
  void roundTripKeepsEverythingAndStockLuceneOpensTheResult(@TempDir Path path) throws Exception {
    try (Directory directory = fill(FSDirectory.open(path), Codec.getDefault())) {
      List<String> kept = kept(directory);
      assertTrue(kept.containsAll(List.of("soft deletes 40", "soft deletes 4", "blocks true")));

      IndexConverter.toGrid(directory);
      assertHolds(kept, SEGMENTS, directory);
      assertNotEquals(0, Jvm.run(Jvm.stockLucene(), "128m", CheckIndex.class, path).exitCode());

      IndexConverter.toBkd(directory);
      assertHolds(kept, 0, directory);
      Jvm.Result stock = Jvm.run(Jvm.stockLucene(), "128m", CheckIndex.class, path);
      assertEquals(0, stock.exitCode(), stock.output());
      new IndexWriter(directory, config(Codec.getDefault())).close();
    }
  }

  @Test
  void givenCodecRewritesGridsWithItsOptions() throws IOException {
    Directory directory = fill(new ByteBuffersDirectory(), new GridFileCodec());
    List<String> kept = kept(directory);
    IndexConverter.toGrid(directory, GridFileCodec.builder().bucketCapacity(2).twin(false).build());
    assertHolds(kept, SEGMENTS, directory);
    assertTrue(stats(directory).primaryBuckets() >= stats(directory).points() / 2);
  }

  @Test
  void indexWithoutGridsIsNotRewrittenToBkd() throws IOException {
    Directory directory = fill(new ByteBuffersDirectory(), Codec.getDefault());
    List<String> files = Indexes.files(directory, "");
    IndexConverter.toBkd(directory);
    assertEquals(files, Indexes.files(directory, ""));
  }

  @Test
  void emptyIndexConverts() throws IOException {
    Directory directory = new ByteBuffersDirectory();
    new IndexWriter(directory, new IndexWriterConfig()).close();
    List<String> kept = kept(directory);
    IndexConverter.toGrid(directory);
    IndexConverter.toBkd(directory);
    assertHolds(kept, 0, directory);
  }

  /** Returns Lucene's default codec with other postings, and the best compression. */
  private static Codec tuned(PostingsFormat postings) {
    return new FilterCodec(Codec.getDefault().getName(), Codec.getDefault()) {
      @Override
      public PostingsFormat postingsFormat() {
        return new PerFieldPostingsFormat() {
          @Override
          public PostingsFormat getPostingsFormatForField(String field) {
            return postings;
          }
        };
      }

      @Override
      public StoredFieldsFormat storedFieldsFormat() {
        return new Lucene90StoredFieldsFormat(Lucene90StoredFieldsFormat.Mode.BEST_COMPRESSION);
      }
    };
  }

  private static Codec bloom() {
    return tuned(new BloomFilteringPostingsFormat(PostingsFormat.forName("Direct")));
  }

  @Test
  void formatThatCannotWriteWhenFoundByNameGivesWayToTheDefault() throws IOException {
    for (boolean toGrid : List.of(true, false)) {
      Codec source = toGrid ? bloom() : GridFileCodec.builder().wrap(bloom()).build();
      Directory directory = fill(new ByteBuffersDirectory(), source);
      List<String> kept = kept(directory);
      assertNotEquals(List.of(), Indexes.files(directory, ".blm"));
      if (toGrid) {
        IndexConverter.toGrid(directory);
      } else {
        IndexConverter.toBkd(directory);
      }
      assertHolds(kept, toGrid ? SEGMENTS : 0, directory);
      assertEquals(List.of(), Indexes.files(directory, ".blm"));
    }
  }

  @Test
  void suppliedCodecKeepsSuchAFormatBothWays() throws IOException {
    Directory directory = fill(new ByteBuffersDirectory(), bloom());
    List<String> kept = kept(directory);
    IndexConverter.toGrid(directory, GridFileCodec.builder().wrap(bloom()).build());
    assertHolds(kept, SEGMENTS, directory);
    assertNotEquals(List.of(), Indexes.files(directory, ".blm"));
    IndexConverter.toBkd(directory, bloom());
    assertHolds(kept, 0, directory);
    assertNotEquals(List.of(), Indexes.files(directory, ".blm"));
  }

  @Test
  void suppliedCodecThatWritesGridsOrHasNoKnownNameIsRefused() throws IOException {
    Directory directory = fill(new ByteBuffersDirectory(), new GridFileCodec());
    List<String> files = Indexes.files(directory, "");
    Codec unknown = new FilterCodec("Unregistered", Codec.getDefault()) {};
    for (Codec codec : List.of(new GridFileCodec(), unknown)) {
      Exception refusal =
          assertThrows(
              IllegalArgumentException.class, () -> IndexConverter.toBkd(directory, codec));
      assertTrue(refusal.getMessage().contains(codec.getName()), refusal.getMessage());
    }
    assertEquals(files, Indexes.files(directory, ""));
  }

  @Test
  void perFieldFormatsAndCompressionAreKept() throws IOException {
    Directory directory = fill(new ByteBuffersDirectory(), tuned(PostingsFormat.forName("Direct")));
    List<String> kept = kept(directory);
    IndexConverter.toGrid(directory);
    IndexConverter.toBkd(directory);
    assertHolds(kept, 0, directory);
    SegmentCommitInfo loose = SegmentInfos.readLatestCommit(directory).info(1);
    assertTrue(loose.files().toString().contains("_Direct_"), loose.files()::toString);
    assertEquals("BEST_COMPRESSION", loose.info.getAttribute(Lucene90StoredFieldsFormat.MODE_KEY));
  }

  /** Calls back before each step that changes which files there are. */
  private static Directory beforeEachStep(Directory directory, IORunnable callback) {
    return new FilterDirectory(directory) {
      @Override
      public IndexOutput createOutput(String name, IOContext context) throws IOException {
        callback.run();
        return in.createOutput(name, context);
      }

      @Override
      public void rename(String from, String to) throws IOException {
        callback.run();
        in.rename(from, to);
      }

      @Override
      public void deleteFile(String name) throws IOException {
        callback.run();
        in.deleteFile(name);
      }
    };
  }

  @Test
  void conversionKilledAtAnyStepLosesNothingAndCanBeRunAgain(@TempDir Path path)
      throws IOException {
    try (Directory directory = fill(FSDirectory.open(path), Codec.getDefault())) {
      List<String> kept = kept(directory);
      // A copy of the files on disk is what a kill at that moment would leave.
      List<Directory> remains = new ArrayList<>();
      IndexConverter.toGrid(
          beforeEachStep(
              directory, () -> remains.add(Indexes.copy(directory, new ByteBuffersDirectory()))));
      int withTwoCommits = 0;
      for (int step = 0; step < remains.size(); step++) {
        Directory killed = remains.get(step);
        assertEquals(kept, kept(killed));
        boolean twoCommits = Indexes.files(killed, "segments_").size() > 1;
        withTwoCommits += twoCommits ? 1 : 0;
        if (twoCommits || step % 16 == 0) {
          IndexConverter.toGrid(killed);
          assertHolds(kept, SEGMENTS, killed);
        }
      }
      assertTrue(withTwoCommits > 0);
    }
  }

  @Test
  void failedConversionReportsTheCauseAndLeavesTheIndexAsItWas() throws IOException {
    Directory directory = fill(new ByteBuffersDirectory(), new GridFileCodec());
    List<String> kept = kept(directory);
    int[] steps = {0};
    Directory full =
        beforeEachStep(
            directory,
            () -> {
              if (++steps[0] == 50) {
                throw new IOException("No space left on device");
              }
            });
    IOException e = assertThrows(IOException.class, () -> IndexConverter.toBkd(full));
    assertEquals("No space left on device", e.getMessage());
    assertHolds(kept, SEGMENTS, directory);
  }

  @Test
  void directoryWithoutIndexIsRefusedAndLeftEmpty(@TempDir Path path) throws IOException {
    try (Directory directory = FSDirectory.open(path)) {
      Exception e =
          assertThrows(IndexNotFoundException.class, () -> IndexConverter.toGrid(directory));
      assertTrue(e.getMessage().contains(path.getFileName().toString()), e.getMessage());
      assertEquals(0, directory.listAll().length);
    }
  }

  @Test
  void lockedIndexIsRefused() throws IOException {
    Directory directory = fill(new ByteBuffersDirectory(), Codec.getDefault());
    try (IndexWriter writer = new IndexWriter(directory, config(Codec.getDefault()))) {
      Exception e =
          assertThrows(LockObtainFailedException.class, () -> IndexConverter.toGrid(directory));
      assertTrue(e.getMessage().contains("close it before converting"), e.getMessage());
      writer.addDocument(model.newDocument());
    }
  }

  @Test
  void indexThatKeepsEarlierCommitsIsRefused() throws IOException {
    Directory directory = fill(new ByteBuffersDirectory(), Codec.getDefault());
    IndexWriterConfig keeping =
        config(Codec.getDefault()).setIndexDeletionPolicy(NoDeletionPolicy.INSTANCE);
    try (IndexWriter writer = new IndexWriter(directory, keeping)) {
      writer.addDocument(model.newDocument());
    }
    Exception e =
        assertThrows(IllegalArgumentException.class, () -> IndexConverter.toGrid(directory));
    assertTrue(e.getMessage().contains("segments_1"), e.getMessage());
    assertEquals(2, DirectoryReader.listCommits(directory).size());
  }
}
