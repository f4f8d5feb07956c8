// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.format;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.gridfile.core.internal.Box;

/**
 * The metadata of one field in one segment, which is all that a reader keeps on the heap.
 *
 * @param rootPage the root directory page, with {@link BitPacker#PADDING}
 * @param directoryBytes the length of all pages, the root included
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and too hot to copy
public record GridField(
    String name,
    int bytesPerDim,
    int capacity,
    int docCount,
    long primaryBuckets,
    long secondaryBuckets,
    long secondaryPoints,
    long directoryBytes,
    long bucketBytes,
    DirectoryEntry root,
    byte[] rootPage) {

  /** The smallest bucket capacity. */
  public static final int MIN_CAPACITY = 2;

  /** The largest bucket capacity, at which a doc ID block's length still fits in two bytes. */
  public static final int MAX_CAPACITY = 4096;

  /** Returns whether a field's points can be stored in a grid. */
  public static boolean supports(FieldInfo info) {
    return info.getPointDimensionCount() == 2
        && info.getPointIndexDimensionCount() == 2
        && (info.getPointNumBytes() == Integer.BYTES || info.getPointNumBytes() == Long.BYTES);
  }

  public void write(DataOutput out) throws IOException {
    out.writeVInt(bytesPerDim);
    out.writeVInt(capacity);
    out.writeVInt(docCount);
    out.writeVLong(primaryBuckets);
    out.writeVLong(secondaryBuckets);
    out.writeVLong(secondaryPoints);
    out.writeVLong(directoryBytes);
    out.writeVLong(bucketBytes);
    out.writeLong(root.bounds().minX());
    out.writeLong(root.bounds().maxX());
    out.writeLong(root.bounds().minY());
    out.writeLong(root.bounds().maxY());
    out.writeVLong(root.count());
    out.writeVInt(root.firstDoc());
    out.writeVLong(root.pointer());
    out.writeVInt(root.length());
    out.writeBytes(rootPage, root.length());
  }

  public static GridField read(DataInput in, FieldInfo info) throws IOException {
    int bytesPerDim = in.readVInt();
    int capacity = in.readVInt();
    if (!supports(info) || bytesPerDim != info.getPointNumBytes()) {
      throw new CorruptIndexException("field \"" + info.name + "\" does not match its grid", in);
    }
    if (capacity < MIN_CAPACITY || capacity > MAX_CAPACITY) {
      throw new CorruptIndexException("bucket capacity " + capacity, in);
    }
    int docCount = in.readVInt();
    long primaryBuckets = in.readVLong();
    long secondaryBuckets = in.readVLong();
    long secondaryPoints = in.readVLong();
    long directoryBytes = in.readVLong();
    long bucketBytes = in.readVLong();
    Box bounds = new Box(in.readLong(), in.readLong(), in.readLong(), in.readLong());
    DirectoryEntry root =
        new DirectoryEntry(
            bounds,
            in.readVLong(),
            in.readVInt(),
            in.readVLong(),
            in.readVInt(),
            DirectoryEntry.PAGE);
    if (root.length() < 0 || root.length() > DirectoryPage.MAX_LENGTH) {
      throw new CorruptIndexException("root page of " + root.length() + " bytes", in);
    }
    byte[] rootPage = new byte[root.length() + BitPacker.PADDING];
    in.readBytes(rootPage, 0, root.length());
    return new GridField(
        info.name,
        bytesPerDim,
        capacity,
        docCount,
        primaryBuckets,
        secondaryBuckets,
        secondaryPoints,
        directoryBytes,
        bucketBytes,
        root,
        rootPage);
  }
}
