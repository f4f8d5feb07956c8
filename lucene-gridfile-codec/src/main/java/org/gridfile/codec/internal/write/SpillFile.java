// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.write;

import java.io.Closeable;
import java.io.IOException;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.BufferedChecksumIndexInput;
import org.apache.lucene.store.ChecksumIndexInput;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.IOUtils;
import org.gridfile.codec.internal.format.BitPacker;

/** Raw points in a checksummed temporary file, which closing deletes. */
final class SpillFile implements PointSource, Closeable {
  private static final int POINTS_PER_BLOCK = 512;

  private final Directory directory;
  private final int bytesPerDim;
  private final int pointLength;
  private final String name;
  private IndexOutput out;
  private byte[] block;
  private int blockLength;
  private long size;
  private boolean deleted;

  SpillFile(SegmentWriteState state, int bytesPerDim) throws IOException {
    this.directory = state.directory;
    this.bytesPerDim = bytesPerDim;
    pointLength = 2 * bytesPerDim + Integer.BYTES;
    block = new byte[POINTS_PER_BLOCK * pointLength];
    out = directory.createTempOutput(state.segmentInfo.name, "grid", state.context);
    name = out.getName();
  }

  void add(long x, long y, int doc) throws IOException {
    if (blockLength == block.length) {
      flush();
    }
    // A four-byte key is written as a long, whose upper half the next value overwrites.
    BitUtil.VH_LE_LONG.set(block, blockLength, x);
    BitUtil.VH_LE_LONG.set(block, blockLength + bytesPerDim, y);
    BitUtil.VH_LE_INT.set(block, blockLength + 2 * bytesPerDim, doc);
    blockLength += pointLength;
  }

  private void flush() throws IOException {
    out.writeBytes(block, blockLength);
    size += blockLength / pointLength;
    blockLength = 0;
  }

  /** Ends the writing. */
  void finish() throws IOException {
    flush();
    CodecUtil.writeFooter(out);
    IndexOutput finished = out;
    out = null;
    block = null;
    finished.close();
  }

  @Override
  public long maxSize() {
    return size;
  }

  @Override
  public void forEach(Sink sink) throws IOException {
    byte[] bytes = new byte[POINTS_PER_BLOCK * pointLength];
    int unusedBits = Long.SIZE - Byte.SIZE * bytesPerDim;
    try (ChecksumIndexInput in =
        new BufferedChecksumIndexInput(directory.openInput(name, IOContext.READONCE))) {
      Throwable failure = null;
      try {
        for (long left = size; left > 0; left -= POINTS_PER_BLOCK) {
          int length = (int) Math.min(left, POINTS_PER_BLOCK) * pointLength;
          in.readBytes(bytes, 0, length);
          for (int at = 0; at < length; at += pointLength) {
            sink.add(
                BitPacker.word(bytes, at) << unusedBits >> unusedBits,
                BitPacker.word(bytes, at + bytesPerDim) << unusedBits >> unusedBits,
                (int) BitUtil.VH_LE_INT.get(bytes, at + 2 * bytesPerDim));
          }
        }
      } catch (RuntimeException e) {
        // Damaged points can upset the sink before the checksum is reached.
        failure = e;
      }
      CodecUtil.checkFooter(in, failure);
    }
  }

  @Override
  public void discard() throws IOException {
    close();
  }

  @Override
  public void close() throws IOException {
    if (!deleted) {
      deleted = true;
      IOUtils.close(out, () -> directory.deleteFile(name));
    }
  }
}
