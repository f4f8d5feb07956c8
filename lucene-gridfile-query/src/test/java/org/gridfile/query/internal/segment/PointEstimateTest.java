// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.segment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Random;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.store.BufferedIndexInput;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.area.KeyType;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PointEstimateTest {
  private int leafReads;

  @ParameterizedTest
  @ValueSource(ints = {300, 5000})
  void aSmallTreeIsEstimatedWithoutReadingItsLeaves(int size) throws IOException {
    try (Directory directory = countingLeafReads()) {
      Random random = new Random(size);
      IndexWriterConfig config = new IndexWriterConfig().setUseCompoundFile(false);
      try (IndexWriter writer = new IndexWriter(directory, config)) {
        for (int i = 0; i < size; i++) {
          Document document = new Document();
          document.add(new IntPoint("at", random.nextInt(1000), random.nextInt(1000)));
          writer.addDocument(document);
        }
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        LeafReader leaf = reader.leaves().get(0).reader();
        LeafPoints points = LeafPoints.of(leaf, "at", KeyType.INT, null);
        assertTrue(leafReads > 0, "opening checks the file's header");
        leafReads = 0;
        double estimate = PointEstimate.of(points, new Box(100, 599, 100, 599));
        assertEquals(0, leafReads);
        assertTrue(estimate > size / 5.0 && estimate < 0.6 * size, estimate + " points");
      }
    }
  }

  private Directory countingLeafReads() {
    return new FilterDirectory(new ByteBuffersDirectory()) {
      @Override
      public IndexInput openInput(String name, IOContext context) throws IOException {
        IndexInput file = in.openInput(name, context);
        return name.endsWith(".kdd") ? counting(file) : file;
      }
    };
  }

  private IndexInput counting(IndexInput file) {
    return new BufferedIndexInput(file.toString()) {
      @Override
      protected void readInternal(ByteBuffer bytes) throws IOException {
        leafReads++;
        file.seek(getFilePointer());
        while (bytes.hasRemaining()) {
          bytes.put(file.readByte());
        }
      }

      @Override
      protected void seekInternal(long position) {}

      @Override
      public long length() {
        return file.length();
      }

      @Override
      public void close() throws IOException {
        file.close();
      }
    };
  }
}
