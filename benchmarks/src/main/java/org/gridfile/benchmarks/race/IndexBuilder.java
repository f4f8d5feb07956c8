// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.race;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.search.Sort;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOUtils;
import org.gridfile.benchmarks.data.PointType;
import org.gridfile.benchmarks.data.Points;
import org.gridfile.query.GridOrder;
import org.gridfile.timing.Stopwatch;

/** Builds an index on one thread, with Lucene's default buffer and no compound files. */
record IndexBuilder(PointType type, Layout layout, Codec codec) {
  private static final int MANY_SEGMENTS = 20;

  /** Small data is flushed this often too, so that there is something to merge. */
  private static final int MIN_FLUSHES = 4;

  private static final int WARM_UP_POINTS = 400_000;

  /** Builds after a warm-up, and returns the median nanoseconds of flushing and of merging. */
  double[] build(Points points, Path path, int times) throws IOException {
    buildOnce(points.first(WARM_UP_POINTS), path);
    double[] flushes = new double[times];
    double[] merges = new double[times];
    for (int i = 0; i < times; i++) {
      double[] nanos = buildOnce(points, path);
      flushes[i] = nanos[0];
      merges[i] = nanos[1];
    }
    return new double[] {Stopwatch.median(flushes), Stopwatch.median(merges)};
  }

  private double[] buildOnce(Points points, Path path) throws IOException {
    Path copy = Path.of(path + "-merged");
    IOUtils.rm(path, copy);
    PointsTimer timer = new PointsTimer();
    try (Directory directory = new MMapDirectory(path)) {
      flush(points, directory, timer);
      if (layout == Layout.SEGMENTS) {
        try (Directory merged = new MMapDirectory(copy)) {
          for (String file : directory.listAll()) {
            Files.copy(path.resolve(file), copy.resolve(file));
          }
          merge(merged, timer);
        }
        IOUtils.rm(copy);
      } else if (layout != Layout.FOUR_SEGMENTS) {
        merge(directory, timer);
      }
    }
    return timer.nanos();
  }

  private IndexWriterConfig config(PointsTimer timer) {
    IndexWriterConfig config = new IndexWriterConfig();
    if (layout == Layout.SORTED) {
      config.setIndexSort(new Sort(GridOrder.newSortField(Layout.ORDER)));
    }
    return config
        .setCodec(codec)
        .setInfoStream(timer)
        .setUseCompoundFile(false)
        .setMergeScheduler(new SerialMergeScheduler());
  }

  private void flush(Points points, Directory directory, PointsTimer timer) throws IOException {
    int docs = layout.docs(points);
    int flushes = layout == Layout.SEGMENTS ? MANY_SEGMENTS : MIN_FLUSHES;
    IndexWriterConfig config =
        config(timer)
            .setMergePolicy(NoMergePolicy.INSTANCE)
            .setMaxBufferedDocs((docs + flushes - 1) / flushes);
    if (layout == Layout.FOUR_SEGMENTS) {
      // The default buffer would flush large data more often.
      config.setRAMBufferSizeMB(IndexWriterConfig.DISABLE_AUTO_FLUSH);
    }
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (int doc = 0; doc < docs; doc++) {
        writer.addDocument(layout.document(type, points, doc));
      }
      if (layout == Layout.SEGMENTS) {
        deleteTenth(writer);
      }
    }
  }

  private static void deleteTenth(IndexWriter writer) throws IOException {
    Random random = new Random(0);
    try (DirectoryReader reader = DirectoryReader.open(writer)) {
      for (int doc = 0; doc < reader.maxDoc(); doc++) {
        if (random.nextInt(10) == 0 && writer.tryDeleteDocument(reader, doc) == -1) {
          throw new IllegalStateException("could not delete doc " + doc);
        }
      }
    }
  }

  /** Merges all segments at once. A log policy keeps the documents in order. */
  private void merge(Directory directory, PointsTimer timer) throws IOException {
    LogDocMergePolicy policy = new LogDocMergePolicy();
    policy.setMergeFactor(1000);
    policy.setNoCFSRatio(0);
    try (IndexWriter writer = new IndexWriter(directory, config(timer).setMergePolicy(policy))) {
      writer.forceMerge(1);
    }
  }
}
