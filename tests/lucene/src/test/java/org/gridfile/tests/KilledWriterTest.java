// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.ConcurrentMergeScheduler;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kills a process that indexes and merges, several times over one index. */
class KilledWriterTest {
  private static final int BATCH = 500;
  private static final String COMMITTED = "committed ";

  private static List<Point> batch(int number) {
    return Shape.CLUSTERED.draw(new Random(number), BATCH, Integer.SIZE);
  }

  private static int batches(Directory directory) throws IOException {
    return Integer.parseInt(SegmentInfos.readLatestCommit(directory).getUserData().get("batches"));
  }

  /** Commits batch after batch, until it is killed. */
  static final class Writer {
    private Writer() {}

    public static void main(String[] args) throws IOException {
      LogDocMergePolicy policy = new LogDocMergePolicy();
      policy.setMergeFactor(3);
      IndexWriterConfig config =
          Indexes.config(Indexes.spillingCodec())
              .setMergePolicy(policy)
              .setMergeScheduler(new ConcurrentMergeScheduler());
      try (Directory directory = FSDirectory.open(Path.of(args[0]));
          IndexWriter writer = new IndexWriter(directory, config)) {
        // The output fails once the test has gone, so this cannot outlive it.
        for (int next = writer.getDocStats().numDocs / BATCH; !System.out.checkError(); ) {
          List<Point> batch = batch(next++);
          Indexes.add(writer, batch.subList(0, BATCH / 2), Integer.SIZE);
          // With BKD trees among the grids merges spill, which shows the test when to strike.
          writer.addIndexes(
              Indexes.of(Codec.getDefault(), batch.subList(BATCH / 2, BATCH), Integer.SIZE, 1));
          writer.setLiveCommitData(Map.of("batches", Integer.toString(next)).entrySet());
          writer.commit();
          System.out.println(COMMITTED + next);
        }
      }
    }
  }

  @Test
  void indexReopensAtItsLastCommit(@TempDir Path path) throws Exception {
    Random random = Indexes.seeded();
    try (Directory directory = FSDirectory.open(path)) {
      for (int kill = 0; kill < 3; kill++) {
        int reported = runAndKill(path, directory, 4 + random.nextInt(4));
        int batches = batches(directory);
        assertTrue(batches >= reported, batches + " batches, after a commit of " + reported);
        Indexes.check(directory);
        List<Point> expected =
            IntStream.range(0, batches).boxed().flatMap(n -> batch(n).stream()).toList();
        try (Directory bkd = Indexes.of(Codec.getDefault(), expected, Integer.SIZE, 1)) {
          assertEquals(Contents.of(bkd), Contents.of(directory));
        }
      }
      Indexes.merge(directory, Indexes.spillingCodec());
      assertEquals(
          SegmentInfos.readLatestCommit(directory).files(true).stream().sorted().toList(),
          Indexes.files(directory, ""));
    }
  }

  /** Kills the writer while it spills, and returns the last commit that it was seen to report. */
  private static int runAndKill(Path path, Directory directory, int commits) throws Exception {
    Process process = Jvm.start(Jvm.testClassPath(), "256m", Writer.class, path);
    try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
      StringBuilder log = new StringBuilder();
      int reported = 0;
      for (int left = commits; left > 0; ) {
        String line = output.readLine();
        assertNotNull(line, log::toString);
        log.append(line).append('\n');
        if (line.startsWith(COMMITTED)) {
          reported = Integer.parseInt(line.substring(COMMITTED.length()));
          left--;
        }
      }
      while (Indexes.files(directory, "_grid_").isEmpty()) {
        assertTrue(process.isAlive(), "the writer died on its own");
      }
      process.destroyForcibly();
      return reported;
    } finally {
      process.destroyForcibly().waitFor();
    }
  }
}
