// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.search;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.BufferedChecksumIndexInput;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefComparator;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.OfflineSorter;
import org.apache.lucene.util.OfflineSorter.BufferSize;
import org.apache.lucene.util.OfflineSorter.ByteSequencesReader;
import org.apache.lucene.util.OfflineSorter.ByteSequencesWriter;
import org.gridfile.cli.console.TempDirectory;
import org.gridfile.query.ZoneSearch;

/**
 * A join's pairs by document and then by zone, sorted on disk, as they may outnumber the points.
 */
final class SortedPairs implements Closeable {
  private static final String UNSORTED = "pairs";
  private static final BufferSize BUFFER = BufferSize.megabytes(16);

  private final TempDirectory scratch = new TempDirectory();
  private final Directory directory = new NIOFSDirectory(scratch.path());
  private String sorted;

  SortedPairs() throws IOException {}

  void find(ZoneSearch search, IndexSearcher searcher) throws IOException {
    ByteBuffer pair = ByteBuffer.allocate(2 * Integer.BYTES);
    IndexOutput out = directory.createOutput(UNSORTED, IOContext.DEFAULT);
    try (ByteSequencesWriter writer = new ByteSequencesWriter(out)) {
      search.forEachPair(
          searcher, (zone, doc) -> writer.write(pair.clear().putInt(doc).putInt(zone).array()));
      CodecUtil.writeFooter(out);
    }
    sorted =
        new OfflineSorter(
                directory,
                "sort",
                BytesRefComparator.NATURAL,
                BUFFER,
                OfflineSorter.MAX_TEMPFILES,
                pair.capacity(),
                null,
                1)
            .sort(UNSORTED);
    directory.deleteFile(UNSORTED);
  }

  Cursor open() throws IOException {
    return new Cursor(
        new ByteSequencesReader(
            new BufferedChecksumIndexInput(directory.openInput(sorted, IOContext.DEFAULT)),
            sorted));
  }

  /** Goes through the pairs once. */
  static final class Cursor implements Closeable {
    private final ByteSequencesReader reader;
    int doc;
    int zone;

    private Cursor(ByteSequencesReader reader) {
      this.reader = reader;
    }

    boolean next() throws IOException {
      BytesRef bytes = reader.next();
      if (bytes != null) {
        ByteBuffer pair = ByteBuffer.wrap(bytes.bytes, bytes.offset, bytes.length);
        doc = pair.getInt();
        zone = pair.getInt();
      }
      return bytes != null;
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(directory, scratch);
  }
}
