// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.format;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.FixedBitSet;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;
import org.gridfile.core.internal.PointBuffer;

/** Writes the bucket blocks of one field, which {@link PackedBucket} reads. */
public final class BucketWriter {
  /** A bucket whose first points, this many, are all distinct is not worth a dictionary. */
  private static final int DICTIONARY_PROBE = 40;

  private final IndexOutput data;
  private final FixedBitSet docsSeen;
  private final BitPacker packer = new BitPacker();
  private final KeyColumns columns = new KeyColumns();
  private final int[] docs;
  private final int[] ordinals;
  private final int[] distinct;
  private final int[] slots;
  private final int[] histogram = new int[256];
  private int[] order;
  private int[] spare;

  public BucketWriter(IndexOutput data, int capacity, int maxDoc) {
    this.data = data;
    docsSeen = new FixedBitSet(maxDoc);
    docs = new int[capacity];
    ordinals = new int[capacity];
    distinct = new int[capacity];
    slots = new int[Integer.highestOneBit(capacity) * 4];
    order = new int[capacity];
    spare = new int[capacity];
  }

  /** Returns the number of documents that have a point in a bucket written so far. */
  public int docCount() {
    return docsSeen.cardinality();
  }

  /** Writes the points {@code from..to} (exclusive) as one bucket. */
  public DirectoryEntry write(PointBuffer points, int from, int to) throws IOException {
    int size = to - from;
    sortByDoc(points.ids(), from, size);
    for (int i = 0; i < size; i++) {
      docs[i] = points.ids()[order[i]];
      docsSeen.set(docs[i]);
    }
    Box bounds = points.bounds(from, to);
    columns.layOut(bounds, size);
    packer.reset(columns.length() + DocIdBlock.maxLength(size));
    boolean dictionary = writeDictionary(points, bounds, size);
    if (!dictionary) {
      columns.layOut(bounds, size);
      columns.write(points, order, packer);
    }
    int keysLength = packer.length();
    long pointer = data.getFilePointer() + keysLength;
    DocIdBlock.write(docs, size, packer);
    data.writeBytes(packer.bytes(), packer.length());
    return new DirectoryEntry(
        bounds,
        size,
        docs[0],
        pointer,
        packer.length() - keysLength,
        dictionary ? DirectoryEntry.DICTIONARY : 0);
  }

  /** Fills {@link #order} with the points' indexes by doc ID, with a radix sort if it must. */
  private void sortByDoc(int[] ids, int from, int size) {
    int descents = 0;
    int differences = 0;
    order[0] = from;
    for (int i = 1; i < size; i++) {
      order[i] = from + i;
      descents |= ids[from + i] - ids[from + i - 1];
      differences |= ids[from + i] ^ ids[from];
    }
    for (int shift = 0; descents < 0 && shift < Integer.SIZE && differences >>> shift != 0; ) {
      Arrays.fill(histogram, 0);
      for (int i = 0; i < size; i++) {
        histogram[ids[from + i] >>> shift & 0xFF]++;
      }
      for (int digit = 0, start = 0; digit < histogram.length; digit++) {
        int count = histogram[digit];
        histogram[digit] = start;
        start += count;
      }
      for (int i = 0; i < size; i++) {
        spare[histogram[ids[order[i]] >>> shift & 0xFF]++] = order[i];
      }
      int[] sorted = spare;
      spare = order;
      order = sorted;
      shift += Byte.SIZE;
    }
  }

  /** Writes each distinct point once and an ordinal for each point, if that saves a quarter. */
  private boolean writeDictionary(PointBuffer points, Box bounds, int size) {
    int plainLength = columns.length();
    int count = plainLength == 0 ? size : findDistinct(points, size);
    if (count == size) {
      return false;
    }
    int bits = PackedBucket.ordinalBits(count);
    columns.layOut(bounds, count);
    if (columns.length() + BitPacker.bytesFor(size * bits) + Short.BYTES > plainLength * 3 / 4) {
      return false;
    }
    columns.write(points, distinct, packer);
    for (int i = 0; i < size; i++) {
      packer.write(ordinals[i], bits);
    }
    packer.align();
    packer.writeBytes(count, Short.BYTES);
    return true;
  }

  /** Fills {@link #distinct} and {@link #ordinals}, or gives up and returns {@code size}. */
  private int findDistinct(PointBuffer points, int size) {
    long[] xs = points.keys(Axis.X);
    long[] ys = points.keys(Axis.Y);
    Arrays.fill(slots, -1);
    int count = 0;
    for (int i = 0; i < size; i++) {
      if (i == DICTIONARY_PROBE && count == i) {
        return size;
      }
      long x = xs[order[i]];
      long y = ys[order[i]];
      long hash = (x * 0x9E3779B97F4A7C15L + y) * 0x9E3779B97F4A7C15L;
      int slot = (int) (hash >>> Long.numberOfLeadingZeros(slots.length - 1L));
      while (slots[slot] >= 0
          && (xs[distinct[slots[slot]]] != x || ys[distinct[slots[slot]]] != y)) {
        slot = (slot + 1) & (slots.length - 1);
      }
      if (slots[slot] < 0) {
        distinct[count] = order[i];
        slots[slot] = count++;
      }
      ordinals[i] = slots[slot];
    }
    return count;
  }
}
