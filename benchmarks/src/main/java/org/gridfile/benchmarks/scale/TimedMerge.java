// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.scale;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.FilterDirectory;
import org.gridfile.codec.GridFileStats;
import org.gridfile.query.GridIntPoint;

/** One merge of all of an index's segments, which has a document for each point. */
record TimedMerge(int points, int segments, long nanos, long peakTemp, List<String> filesLeft) {
  private static final String FIELD = "point";

  /** Two 4-byte coordinates and a doc ID. */
  private static final int RAW_BYTES_PER_POINT = 12;

  /** Small enough to flush without spilling, which keeps the untimed part short. */
  private static final int MAX_SEGMENT_POINTS = 500_000;

  /** The box, on both axes, whose count is checked after the merge. */
  private static final int BOX = 1 << 29;

  double nanosPerPoint() {
    return (double) nanos / points;
  }

  double tempOverRaw() {
    return (double) peakTemp / points / RAW_BYTES_PER_POINT;
  }

  static TimedMerge run(Path path, Codec source, Codec codec, int points, boolean clustered)
      throws IOException {
    try (TempWatcher directory = new TempWatcher(FSDirectory.open(path))) {
      int inBox = index(directory, source, points, clustered);
      int segments = SegmentInfos.readLatestCommit(directory).size();
      LogDocMergePolicy allAtOnce = new LogDocMergePolicy();
      allAtOnce.setMergeFactor(segments + 1);
      allAtOnce.setNoCFSRatio(0);
      directory.peak = 0;
      long nanos;
      try (IndexWriter writer =
          new IndexWriter(directory, config(codec).setMergePolicy(allAtOnce))) {
        long start = System.nanoTime();
        writer.forceMerge(1);
        nanos = System.nanoTime() - start;
      }
      verify(directory, points, inBox);
      List<String> left = new ArrayList<>(List.of(directory.listAll()));
      left.removeAll(SegmentInfos.readLatestCommit(directory).files(true));
      left.remove(IndexWriter.WRITE_LOCK_NAME);
      return new TimedMerge(points, segments, nanos, directory.peak, left);
    }
  }

  private static IndexWriterConfig config(Codec codec) {
    return new IndexWriterConfig()
        .setCodec(codec)
        .setUseCompoundFile(false)
        .setMergeScheduler(new SerialMergeScheduler());
  }

  /** Writes the segments, and returns how many of their points are in the box. */
  private static int index(Directory directory, Codec codec, int points, boolean clustered)
      throws IOException {
    IndexWriterConfig config =
        config(codec)
            .setMergePolicy(NoMergePolicy.INSTANCE)
            .setMaxBufferedDocs(Math.min(MAX_SEGMENT_POINTS, points / 4))
            .setRAMBufferSizeMB(IndexWriterConfig.DISABLE_AUTO_FLUSH);
    SplittableRandom random = new SplittableRandom(points);
    int[] centres = random.ints(2000).toArray();
    IntPoint point = new IntPoint(FIELD, 0, 0);
    List<IntPoint> doc = List.of(point);
    int inBox = 0;
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (int i = 0; i < points; i++) {
        int x = random.nextInt();
        int y = random.nextInt();
        if (clustered) {
          int centre = 2 * random.nextInt(centres.length / 2);
          int shift = random.nextInt(8, 16);
          x = centres[centre] + (x >> shift);
          y = centres[centre + 1] + (y >> shift);
        }
        inBox += x >= -BOX && x <= BOX && y >= -BOX && y <= BOX ? 1 : 0;
        point.setIntValues(x, y);
        writer.addDocument(doc);
      }
    }
    return inBox;
  }

  private static void verify(Directory directory, int points, int inBox) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      GridFileStats stats = GridFileStats.of(reader, FIELD);
      int docs = PointValues.getDocCount(reader, FIELD);
      int hits =
          new IndexSearcher(reader).count(GridIntPoint.newBoxQuery(FIELD, -BOX, BOX, -BOX, BOX));
      List<Long> found = List.of((long) stats.segments(), stats.points(), (long) docs, (long) hits);
      List<Long> expected = List.of(1L, (long) points, (long) points, (long) inBox);
      if (!found.equals(expected)) {
        throw new IllegalStateException(
            "the grids, points, documents and hits are " + found + " instead of " + expected);
      }
    }
  }

  /** Measures the temporary files just before each deletion, which is when they peak. */
  private static final class TempWatcher extends FilterDirectory {
    long peak;

    TempWatcher(Directory in) {
      super(in);
    }

    @Override
    public void deleteFile(String name) throws IOException {
      if (name.endsWith(".tmp")) {
        long bytes = 0;
        for (String file : listAll()) {
          bytes += file.endsWith(".tmp") ? fileLength(file) : 0;
        }
        peak = Math.max(peak, bytes);
      }
      super.deleteFile(name);
    }
  }
}
