// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.race;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.PointsReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.Version;
import org.gridfile.benchmarks.data.DataSet;
import org.gridfile.benchmarks.data.PointType;
import org.gridfile.codec.GridFileCodec;
import org.gridfile.codec.GridFileStats;

/**
 * An open index, and what its points cost to write.
 *
 * @param kept whether an earlier run built and timed it
 */
record Index(Path path, DirectoryReader reader, double flushNanos, double mergeNanos, boolean kept)
    implements Closeable {

  private static final int HEAP_COPIES = 64;

  /** Opens BKD's index, which is built unless an earlier run left it. */
  static Index bkd(DataSet data, Layout layout, Options options) throws IOException {
    return open(data, layout, "bkd", Codec.getDefault(), true, options);
  }

  static Index grid(DataSet data, Layout layout, boolean twin, Options options) throws IOException {
    GridFileCodec.Builder codec = GridFileCodec.builder().twin(twin);
    String name = twin ? "twin" : "single";
    if (options.capacity != null) {
      codec.bucketCapacity(options.capacity);
      name += options.capacity;
    }
    Index index = open(data, layout, name, codec.build(), options.reuseGrid, options);
    if (index.stats().segments() != index.reader.leaves().size()) {
      index.close();
      throw new IllegalStateException(index.path + " has segments that are not grids");
    }
    return index;
  }

  private static Index open(
      DataSet data, Layout layout, String name, Codec codec, boolean reuse, Options options)
      throws IOException {
    Path path = data.folder().resolve(layout + "-" + name + "-lucene" + Version.LATEST);
    // Written last, so it also shows that the index is complete.
    Path times = Path.of(path + ".times");
    if (!reuse) {
      Files.deleteIfExists(times);
    }
    boolean kept = Files.exists(times);
    IndexBuilder builder = new IndexBuilder(data.type(), layout, codec);
    double[] nanos = DataSet.kept(times, () -> builder.build(data.points(), path, options.builds));
    return new Index(path, DirectoryReader.open(new MMapDirectory(path)), nanos[0], nanos[1], kept);
  }

  static IndexSearcher searcher(IndexReader reader) {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    return searcher;
  }

  IndexSearcher searcher() {
    return searcher(reader);
  }

  GridFileStats stats() throws IOException {
    return GridFileStats.of(reader, PointType.FIELD);
  }

  /** Returns the size of all points files. */
  long pointBytes() throws IOException {
    long bytes = 0;
    for (String file : reader.directory().listAll()) {
      if (file.matches(".*\\.kd[dim]")) {
        bytes += reader.directory().fileLength(file);
      }
    }
    return bytes;
  }

  /** Returns the heap that the points readers of all segments hold, by opening many of each. */
  double pointsHeapBytes() throws IOException {
    List<PointsReader> open = new ArrayList<>(HEAP_COPIES * reader.leaves().size());
    try {
      long before = liveHeap();
      for (int copy = 0; copy < HEAP_COPIES; copy++) {
        for (LeafReaderContext leaf : reader.leaves()) {
          SegmentInfo info = ((SegmentReader) leaf.reader()).getSegmentInfo().info;
          SegmentReadState state =
              new SegmentReadState(
                  info.dir, info, leaf.reader().getFieldInfos(), IOContext.DEFAULT);
          open.add(info.getCodec().pointsFormat().fieldsReader(state));
        }
      }
      return (double) (liveHeap() - before) / HEAP_COPIES;
    } finally {
      IOUtils.close(open);
    }
  }

  private static long liveHeap() {
    // The second collection takes what the first one's cleaners let go.
    System.gc();
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(reader, reader.directory());
  }
}
