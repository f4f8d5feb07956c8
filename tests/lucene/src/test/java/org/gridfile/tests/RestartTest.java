// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.simpletext.SimpleTextCodec;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.gridfile.codec.GridFileCodec;
import org.gridfile.codec.GridFileStats;
import org.gridfile.query.GridIntPoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reading an index without the codec instance that wrote it. */
class RestartTest {
  /** Changes and reads an index with no configuration, and writes down what it holds. */
  static final class Reopener {
    private Reopener() {}

    public static void main(String[] args) throws IOException {
      try (Directory directory = FSDirectory.open(Path.of(args[0]))) {
        Files.write(Path.of(args[1]), updateAndRead(directory));
      }
    }
  }

  private static List<String> updateAndRead(Directory directory) throws IOException {
    IndexWriterConfig config = new IndexWriterConfig().setMergePolicy(NoMergePolicy.INSTANCE);
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      writer.deleteDocuments(new Term("id", "3"));
      writer.updateNumericDocValue(new Term("id", "104"), "version", 7);
    }
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      List<String> lines = new ArrayList<>(Contents.of(reader));
      Query box = GridIntPoint.newBoxQuery("int", 0, Integer.MAX_VALUE, Integer.MIN_VALUE, 0);
      lines.add(new IndexSearcher(reader).count(box) + " hits");
      return lines;
    }
  }

  @Test
  void indexReopensInNewJvmWhateverItsSegmentsWrap(@TempDir Path temp) throws Exception {
    Path path = temp.resolve("index");
    try (Directory grid = FSDirectory.open(path);
        Directory bkd = new ByteBuffersDirectory()) {
      Model model = new Model(Indexes.seeded(), Shape.UNIFORM);
      for (Codec wrapped : List.of(new SimpleTextCodec(), Codec.getDefault())) {
        Codec codec = GridFileCodec.builder().wrap(wrapped).bucketCapacity(8).build();
        try (IndexWriter ours = new IndexWriter(grid, Indexes.config(codec));
            IndexWriter theirs = new IndexWriter(bkd, Indexes.config(Codec.getDefault()))) {
          for (int i = 0; i < 100; i++) {
            List<Field> doc = model.newDocument();
            ours.addDocument(doc);
            theirs.addDocument(doc);
          }
        }
      }
      Path answer = temp.resolve("answer");
      Jvm.Result result = Jvm.run(Jvm.testClassPath(), "128m", Reopener.class, path, answer);
      assertEquals(0, result.exitCode(), result.output());
      assertEquals(updateAndRead(bkd), Files.readAllLines(answer));
      try (DirectoryReader reader = DirectoryReader.open(grid)) {
        assertEquals(2, GridFileStats.of(reader, "int").segments());
      }
      Indexes.check(grid);
    }
  }

  @Test
  void missingWrappedCodecIsNamedAndIsNotTakenForDamage() throws IOException {
    Codec unlisted = new FilterCodec("Unlisted", Codec.getDefault()) {};
    Codec codec = GridFileCodec.builder().wrap(unlisted).build();
    Directory directory = Indexes.of(codec, List.of(new Point(1, 2)), Integer.SIZE, 1);

    Exception e =
        assertThrows(IllegalArgumentException.class, () -> DirectoryReader.open(directory));
    assertTrue(e.getMessage().contains("wraps the codec \"Unlisted\""), e.getMessage());

    // If CheckIndex saw a bad segment here, its -exorcise would drop a sound one.
    try (CheckIndex checker = new CheckIndex(directory)) {
      CheckIndex.Status status = checker.checkIndex();
      assertFalse(status.clean);
      assertEquals(0, status.numBadSegments);
    }
  }
}
