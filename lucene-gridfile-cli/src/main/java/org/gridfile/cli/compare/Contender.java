// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.compare;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;
import org.gridfile.cli.index.IndexBuilder;

/** One side of a comparison: an index in one segment. */
final class Contender implements Closeable {
  private final Directory directory;
  private final Codec codec;
  private DirectoryReader reader;
  private IndexSearcher searcher;
  private long buildNanos = Long.MAX_VALUE;

  Contender(Path path, Codec codec) throws IOException {
    this.directory = FSDirectory.open(path);
    this.codec = codec;
  }

  /** Builds the index afresh. Only a build of points alone is timed. */
  void build(PointSpool points, boolean withDocValues) throws IOException {
    IOUtils.close(reader);
    IndexWriterConfig config =
        IndexBuilder.config(codec)
            .setOpenMode(IndexWriterConfig.OpenMode.CREATE)
            .setUseCompoundFile(false);
    config.getMergePolicy().setNoCFSRatio(0);
    long start = System.nanoTime();
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      points.addTo(writer, withDocValues);
      writer.forceMerge(1);
      writer.flush();
      if (!withDocValues) {
        buildNanos = Math.min(buildNanos, System.nanoTime() - start);
      }
      writer.commit();
    }
    reader = DirectoryReader.open(directory);
    searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
  }

  /** Returns the time of the fastest build. */
  long buildNanos() {
    return buildNanos;
  }

  /** Returns the length of the points' files, which both codecs end in .kdm, .kdi and .kdd. */
  long bytes() throws IOException {
    long bytes = 0;
    for (String file : directory.listAll()) {
      bytes += file.contains(".kd") ? directory.fileLength(file) : 0;
    }
    return bytes;
  }

  IndexSearcher searcher() {
    return searcher;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(reader, directory);
  }
}
