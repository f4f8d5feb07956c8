// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.write;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.PointValues.PointTree;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.gridfile.codec.internal.format.DirectoryEntry;
import org.gridfile.codec.internal.format.DirectoryNode;
import org.gridfile.codec.internal.format.GridField;
import org.gridfile.codec.internal.read.GridCursor;
import org.gridfile.codec.internal.read.GridPointValues;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;
import org.gridfile.core.internal.Split;
import org.junit.jupiter.api.Test;

/** The directory of 2^31 points, whose buckets are imagined: the arithmetic alone. */
class HugeDirectoryTest {
  private static final int BUCKETS = 1 << 22;
  private static final int CAPACITY = 512;
  private static final long BUCKET_BYTES = 4099;

  private static DirectoryEntry bucket(int i) {
    return new DirectoryEntry(new Box(i, i, 0, 9), CAPACITY, i, (i + 1) * BUCKET_BYTES, 3, 0);
  }

  private static DirectoryNode write(DirectoryWriter writer, int from, int to) throws IOException {
    if (to - from == 1) {
      return new DirectoryNode.Leaf(bucket(from), 0);
    }
    int middle = (from + to) >>> 1;
    DirectoryNode low = write(writer, from, middle);
    return writer.fork(new Split(Axis.X, middle), low, write(writer, middle, to));
  }

  @Test
  void countsAndOffsetsPassTheRangeOfInts() throws IOException {
    try (Directory directory = new ByteBuffersDirectory()) {
      DirectoryWriter.Root root;
      try (IndexOutput out = directory.createOutput("index", IOContext.DEFAULT)) {
        DirectoryWriter writer = new DirectoryWriter(out, null);
        root = writer.root(write(writer, 0, BUCKETS));
        CodecUtil.writeFooter(out);
      }
      GridField field =
          new GridField("f", 4, CAPACITY, BUCKETS, BUCKETS, 0, 0, 0, 0, root.entry(), root.page());
      try (IndexInput index = directory.openInput("index", IOContext.DEFAULT)) {
        GridPointValues values = new GridPointValues(field, index, index, null);
        assertEquals(1L << 31, values.size());

        PointTree tree = values.getPointTree();
        for (long size = 1L << 31; size > CAPACITY; size /= 2) {
          assertEquals(size, tree.size());
          assertTrue(tree.moveToChild() && tree.moveToSibling());
        }

        try (GridCursor cursor = values.cursor()) {
          for (int i : new int[] {0, BUCKETS / 2, BUCKETS - 1}) {
            DirectoryEntry entry = cursor.root();
            while (entry.isPage()) {
              entry = cursor.children(entry, bucket(i).bounds())[0];
            }
            assertEquals(bucket(i).with(entry.slot() << Byte.SIZE), entry);
          }
        }
      }
    }
  }
}
