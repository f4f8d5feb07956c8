// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.format;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IntsRef;
import org.gridfile.core.internal.Box;

/** A bucket block of a grid, read lazily. Its points are in the order of their doc IDs. */
public final class PackedBucket extends Bucket {
  /** Receives a point that is stored once for all its copies, and its number in the bucket. */
  @FunctionalInterface
  public interface PointConsumer {
    void accept(long x, long y, int ordinal) throws IOException;
  }

  static final Kernels KERNELS = Kernels.best();

  /** Looking up one doc ID costs about as much as decoding this many; among runs, more. */
  private static final int LOOKUP_COST = 16;

  private final KeyColumns columns = new KeyColumns();
  private final DocIdBlock ownDocIds = new DocIdBlock();
  private DocIdBlock docIds;
  private IndexInput data;
  private DirectoryEntry entry;
  private boolean columnsOpen;
  private int distinct;
  private boolean grouped;

  private long[] selectedDistinct = new long[0];
  private byte[] ordinals = new byte[0];
  private int[] docs = new int[0];
  private int[] groupedDocs = new int[0];
  private int[] groupEnds = new int[0];
  private long[] xs = new long[0];
  private long[] ys = new long[0];
  private long[] distinctXs = new long[0];
  private long[] distinctYs = new long[0];

  public PackedBucket() {}

  static int ordinalBits(int distinct) {
    return BitPacker.bitsRequired(distinct - 1);
  }

  /** Opens a block. {@code docIds} is null unless they have been read ahead. */
  public void open(IndexInput data, DirectoryEntry entry, DocIdBlock docIds) {
    this.data = data;
    this.entry = entry;
    reset(entry.bounds(), (int) entry.count());
    columnsOpen = false;
    this.docIds = docIds;
  }

  /** Opens a block of which only the doc IDs can be read. */
  public void open(DocIdBlock docIds) {
    entry = null;
    reset(null, docIds.size());
    columnsOpen = false;
    this.docIds = docIds;
  }

  /** Lets go of the file. */
  public void release() {
    data = null;
    columns.open(null, 0);
  }

  @Override
  public int storedPoints() throws IOException {
    openColumns();
    return distinct == 0 ? size : distinct;
  }

  @Override
  protected void clearOutside(Box box, long[] points) throws IOException {
    openColumns();
    if (distinct == 0) {
      columns.select(box, points);
    } else {
      selectedDistinct = selectAll(selectedDistinct, distinct);
      columns.select(box, selectedDistinct);
      keepCopiesOfSelectedDistinct(points);
    }
  }

  private void keepCopiesOfSelectedDistinct(long[] points) {
    int kept = 0;
    for (int w = words(distinct) - 1; w >= 0; w--) {
      kept += Long.bitCount(selectedDistinct[w]);
    }
    if (kept == 0) {
      Arrays.fill(points, 0);
    } else if (kept < distinct) {
      for (int w = 0, i = 0; i < size; w++) {
        long copies = 0;
        for (int end = Math.min(size, i + Long.SIZE); i < end; i++) {
          int ordinal = ordinal(i);
          copies |= (selectedDistinct[ordinal >>> 6] >>> ordinal & 1) << i;
        }
        points[w] &= copies;
      }
    }
  }

  @Override
  public int retain(PointPredicate predicate) throws IOException {
    openColumns();
    if (distinct > 0) {
      retainDistinct(predicate);
    } else if (4 * count > 3 * size) {
      // Passing over a few points costs more than decoding them.
      xs = ArrayUtil.growNoCopy(xs, size);
      ys = ArrayUtil.growNoCopy(ys, size);
      selectedDistinct = selectAll(selectedDistinct, size);
      columns.decode(selectedDistinct, size, xs, ys);
      predicate.retain(xs, ys, selected(), size);
    } else {
      return super.retain(predicate);
    }
    return recount();
  }

  private void retainDistinct(PointPredicate predicate) throws IOException {
    decodeDistinct();
    long[] selected = selected();
    if (count < size) {
      // A test may rely on what deselected the others, such as its bounds.
      Arrays.fill(selectedDistinct, 0);
      for (int w = 0; w < words(); w++) {
        for (long bits = selected[w]; bits != 0; bits &= bits - 1) {
          int ordinal = ordinal(w * Long.SIZE + Long.numberOfTrailingZeros(bits));
          selectedDistinct[ordinal >>> 6] |= 1L << ordinal;
        }
      }
    }
    predicate.retain(distinctXs, distinctYs, selectedDistinct, distinct);
    keepCopiesOfSelectedDistinct(selected);
  }

  @Override
  public void decodePoints() throws IOException {
    openColumns();
    xs = ArrayUtil.growNoCopy(xs, size);
    ys = ArrayUtil.growNoCopy(ys, size);
    if (distinct == 0) {
      columns.decode(selected(), count, xs, ys);
      return;
    }
    decodeDistinct();
    long[] selected = selected();
    for (int w = 0, n = 0; n < count; w++) {
      for (long bits = selected[w]; bits != 0; bits &= bits - 1, n++) {
        int ordinal = ordinal(w * Long.SIZE + Long.numberOfTrailingZeros(bits));
        xs[n] = distinctXs[ordinal];
        ys[n] = distinctYs[ordinal];
      }
    }
  }

  /** Decodes and selects all distinct points. */
  private void decodeDistinct() throws IOException {
    distinctXs = ArrayUtil.growNoCopy(distinctXs, distinct);
    distinctYs = ArrayUtil.growNoCopy(distinctYs, distinct);
    selectedDistinct = selectAll(selectedDistinct, distinct);
    columns.decode(selectedDistinct, distinct, distinctXs, distinctYs);
  }

  /**
   * Passes on each distinct point in a box. All points must be selected, and {@link #storedPoints}
   * must have shown that copies are stored as one.
   */
  public void forEachRepeatedPoint(Box box, PointConsumer consumer) throws IOException {
    decodeDistinct();
    grouped = false;
    for (int i = 0; i < distinct; i++) {
      if (box.contains(distinctXs[i], distinctYs[i])) {
        consumer.accept(distinctXs[i], distinctYs[i], i);
      }
    }
  }

  /** Points {@code docs} at the documents of the copies of a repeated point, in order. */
  public void docsOfRepeatedPoint(int ordinal, IntsRef docs) throws IOException {
    if (!grouped) {
      groupDocs();
      grouped = true;
    }
    docs.ints = groupedDocs;
    docs.offset = ordinal == 0 ? 0 : groupEnds[ordinal - 1];
    docs.length = groupEnds[ordinal] - docs.offset;
  }

  /** A counting sort by ordinal. The ordinals wait in the second half of the array. */
  private void groupDocs() throws IOException {
    int[] ids = docs();
    int[] sorted = ArrayUtil.growNoCopy(groupedDocs, 2 * size);
    int[] ends = ArrayUtil.growNoCopy(groupEnds, distinct + 1);
    Arrays.fill(ends, 0, distinct + 1, 0);
    for (int i = 0, bits = ordinalBits(distinct); i < size; i++) {
      int ordinal = (int) BitPacker.read(ordinals, i * bits, bits);
      sorted[size + i] = ordinal;
      ends[ordinal + 1]++;
    }
    for (int i = 1; i < distinct; i++) {
      ends[i] += ends[i - 1];
    }
    for (int i = 0; i < size; i++) {
      sorted[ends[sorted[size + i]]++] = ids[i];
    }
    groupedDocs = sorted;
    groupEnds = ends;
  }

  @Override
  public long[] xs() {
    return xs;
  }

  @Override
  public long[] ys() {
    return ys;
  }

  @Override
  public int[] docs() throws IOException {
    loadDocs();
    boolean lookUp = count * LOOKUP_COST * (docIds.isRuns() ? 4 : 1) < size;
    if (!lookUp) {
      docIds.decode(docs);
    }
    if (count == size) {
      return docs;
    }
    long[] selected = selected();
    for (int w = 0, n = 0; n < count; w++) {
      for (long bits = selected[w]; bits != 0; bits &= bits - 1) {
        int rank = w * Long.SIZE + Long.numberOfTrailingZeros(bits);
        docs[n++] = lookUp ? docIds.get(rank) : docs[rank];
      }
    }
    return docs;
  }

  private void loadDocs() throws IOException {
    docs = ArrayUtil.growNoCopy(docs, size + Kernels.SURPLUS);
    if (docIds == null) {
      ownDocIds.load(data, entry);
      docIds = ownDocIds;
    }
  }

  @Override
  public boolean hasLongRuns() throws IOException {
    loadDocs();
    return docIds.hasLongRuns();
  }

  @Override
  public void forEachRun(RunConsumer consumer) throws IOException {
    loadDocs();
    if (count == size && docIds.isRuns()) {
      docIds.forEachRun(consumer);
    } else {
      super.forEachRun(consumer);
    }
  }

  @Override
  public int[] docsBelow(int limit) throws IOException {
    loadDocs();
    int decoded = docIds.decodeBelow(limit, docs);
    long[] selected = count == size ? null : selected();
    count = 0;
    for (int i = 0; i < decoded && docs[i] < limit; i++) {
      docs[count] = docs[i];
      count += selected == null ? 1 : (int) (selected[i >>> 6] >>> i) & 1;
    }
    return docs;
  }

  private void openColumns() throws IOException {
    if (columnsOpen) {
      return;
    }
    long end = entry.pointer();
    distinct = 0;
    if ((entry.flags() & DirectoryEntry.DICTIONARY) != 0) {
      data.seek(end - Short.BYTES);
      distinct = data.readShort();
      if (distinct < 1 || distinct > size) {
        throw new CorruptIndexException(distinct + " distinct points among " + size, data);
      }
      int length = BitPacker.bytesFor(size * ordinalBits(distinct));
      end -= Short.BYTES + length;
      ordinals = ArrayUtil.growNoCopy(ordinals, length + BitPacker.PADDING);
      data.seek(end);
      data.readBytes(ordinals, 0, length);
    } else if (size > 1 && entry.bounds().isPoint()) {
      // Copies of one point need no dictionary, and their ordinals no bits.
      distinct = 1;
      ordinals = ArrayUtil.growNoCopy(ordinals, BitPacker.PADDING);
    }
    columns.layOut(entry.bounds(), distinct == 0 ? size : distinct);
    columns.open(data, end);
    columnsOpen = true;
  }

  private int ordinal(int index) {
    int bits = ordinalBits(distinct);
    return (int) BitPacker.read(ordinals, index * bits, bits);
  }
}
