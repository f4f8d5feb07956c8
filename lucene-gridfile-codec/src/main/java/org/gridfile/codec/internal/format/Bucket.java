// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.format;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.ArrayUtil;
import org.gridfile.core.internal.Box;

/**
 * A bucket block, read lazily, with a selection of its points. At first all are selected. Points
 * and doc IDs come out in the same order, which is that of the doc IDs.
 */
public final class Bucket {
  /** Tests one point. */
  @FunctionalInterface
  public interface PointPredicate {
    boolean test(long x, long y);
  }

  /** Receives a range of doc IDs, whose end is exclusive. */
  @FunctionalInterface
  public interface RunConsumer {
    void accept(int start, int end) throws IOException;
  }

  /** Receives a point, and its documents in {@code docs[from..to)}. */
  @FunctionalInterface
  public interface PointConsumer {
    void accept(long x, long y, int[] docs, int from, int to) throws IOException;
  }

  static final Kernels KERNELS = Kernels.best();

  /** Looking up one doc ID costs about as much as decoding this many; among runs, more. */
  private static final int LOOKUP_COST = 16;

  private final KeyColumns columns = new KeyColumns();
  private final DocIdBlock ownDocIds = new DocIdBlock();
  private DocIdBlock docIds;
  private IndexInput data;
  private DirectoryEntry entry;
  private int size;
  private int count;
  private boolean columnsOpen;
  private int distinct;

  private long[] selected = new long[0];
  private long[] subset = new long[0];
  private long[] selectedDistinct = new long[0];
  private byte[] ordinals = new byte[0];
  private int[] docs = new int[0];
  private int[] groupedDocs = new int[0];
  private int[] groupEnds = new int[0];
  private long[] xs = new long[0];
  private long[] ys = new long[0];
  private long[] distinctXs = new long[0];
  private long[] distinctYs = new long[0];

  public Bucket() {}

  public static int words(int bits) {
    return (bits + Long.SIZE - 1) >>> 6;
  }

  static int ordinalBits(int distinct) {
    return BitPacker.bitsRequired(distinct - 1);
  }

  /** Opens a block. {@code docIds} is null unless they have been read ahead. */
  public void open(IndexInput data, DirectoryEntry entry, DocIdBlock docIds) {
    this.data = data;
    this.entry = entry;
    size = (int) entry.count();
    count = size;
    columnsOpen = false;
    this.docIds = docIds;
  }

  /** Opens a block of which only the doc IDs can be read. */
  public void open(DocIdBlock docIds) {
    entry = null;
    size = docIds.size();
    count = size;
    columnsOpen = false;
    this.docIds = docIds;
  }

  /** Lets go of the file. */
  public void release() {
    data = null;
    columns.open(null, 0);
  }

  /** Returns the tight bounds of all its points, selected or not. */
  public Box bounds() {
    return entry.bounds();
  }

  /** Returns how many points are selected. */
  public int count() {
    return count;
  }

  /** Returns how many points are stored, selected or not. Copies may be stored as one. */
  public int storedPoints() throws IOException {
    openColumns();
    return distinct == 0 ? size : distinct;
  }

  /** Deselects the points outside a box, and returns how many remain. */
  public int retain(Box box) throws IOException {
    if (box.contains(entry.bounds())) {
      return count;
    }
    openColumns();
    clearOutside(box, selected);
    return recount();
  }

  /** Returns the length of a set of its points, which has a bit for each. */
  public int words() {
    return words(size);
  }

  /** Returns the set of selected points within a box, in an array that is reused. */
  public long[] selectedIn(Box box) throws IOException {
    openColumns();
    subset = ArrayUtil.growNoCopy(subset, words());
    for (int w = words() - 1; w >= 0; w--) {
      subset[w] = selected[w];
    }
    if (!box.contains(entry.bounds())) {
      clearOutside(box, subset);
    }
    return subset;
  }

  private void clearOutside(Box box, long[] points) throws IOException {
    if (!box.intersects(entry.bounds())) {
      Arrays.fill(points, 0);
    } else if (distinct == 0) {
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

  /**
   * Deselects the points that fail a test, and returns how many remain. Copies that are stored as
   * one are tested once.
   */
  public int retain(PointPredicate predicate) throws IOException {
    openColumns();
    if (distinct > 0) {
      retainDistinct(predicate);
      return recount();
    }
    decodePoints();
    for (int w = 0, n = 0; n < count; w++) {
      for (long bits = selected[w]; bits != 0; bits &= bits - 1, n++) {
        if (!predicate.test(xs[n], ys[n])) {
          selected[w] ^= Long.lowestOneBit(bits);
        }
      }
    }
    return recount();
  }

  private void retainDistinct(PointPredicate predicate) throws IOException {
    decodeDistinct();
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
    for (int i = 0; i < distinct; i++) {
      if ((selectedDistinct[i >>> 6] >>> i & 1) != 0
          && !predicate.test(distinctXs[i], distinctYs[i])) {
        selectedDistinct[i >>> 6] ^= 1L << i;
      }
    }
    keepCopiesOfSelectedDistinct(selected);
  }

  /** Selects the points that are not selected, in place of those that are. Returns how many. */
  public int invert() throws IOException {
    openColumns();
    for (int w = words() - 1; w >= 0; w--) {
      selected[w] = ~selected[w];
    }
    selected[words() - 1] &= -1L >>> -size;
    return recount();
  }

  /** Selects a set of points that was kept from {@link #selectedIn}, and returns how many. */
  public int select(long[] points) throws IOException {
    openColumns();
    System.arraycopy(points, 0, selected, 0, words());
    return recount();
  }

  /** Selects one set of points, and those of another that pass a test. Returns how many in all. */
  public int retain(long[] sure, long[] unsure, PointPredicate predicate) throws IOException {
    if (select(unsure) > 0) {
      retain(predicate);
    }
    for (int w = words() - 1; w >= 0; w--) {
      selected[w] |= sure[w];
    }
    return recount();
  }

  private int recount() {
    count = 0;
    for (int w = words(size) - 1; w >= 0; w--) {
      count += Long.bitCount(selected[w]);
    }
    return count;
  }

  /** Decodes the selected points into {@link #xs} and {@link #ys}. */
  public void decodePoints() throws IOException {
    openColumns();
    xs = ArrayUtil.growNoCopy(xs, size);
    ys = ArrayUtil.growNoCopy(ys, size);
    if (distinct == 0) {
      columns.decode(selected, count, xs, ys);
      return;
    }
    decodeDistinct();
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
   * Passes on each selected point once, with the documents of all its copies, if copies are stored
   * as one. Otherwise it does nothing, and returns false.
   */
  public boolean forEachRepeatedPoint(PointConsumer consumer) throws IOException {
    openColumns();
    if (distinct == 0) {
      return false;
    }
    decodeDistinct();
    int[] ids = docs();
    // A counting sort by ordinal, which keeps each point's documents in order.
    groupedDocs = ArrayUtil.growNoCopy(groupedDocs, 2 * size);
    groupEnds = ArrayUtil.growNoCopy(groupEnds, distinct + 1);
    Arrays.fill(groupEnds, 0, distinct + 1, 0);
    for (int w = 0, n = 0; n < count; w++) {
      for (long bits = selected[w]; bits != 0; bits &= bits - 1, n++) {
        int ordinal = ordinal(w * Long.SIZE + Long.numberOfTrailingZeros(bits));
        groupedDocs[size + n] = ordinal;
        groupEnds[ordinal + 1]++;
      }
    }
    for (int i = 1; i < distinct; i++) {
      groupEnds[i] += groupEnds[i - 1];
    }
    for (int n = 0; n < count; n++) {
      groupedDocs[groupEnds[groupedDocs[size + n]]++] = ids[n];
    }
    for (int i = 0, from = 0; i < distinct; from = groupEnds[i++]) {
      if (from < groupEnds[i]) {
        consumer.accept(distinctXs[i], distinctYs[i], groupedDocs, from, groupEnds[i]);
      }
    }
    return true;
  }

  /** Returns the first keys from {@link #decodePoints}, in an array that is reused. */
  public long[] xs() {
    return xs;
  }

  /** Returns the second keys from {@link #decodePoints}, in an array that is reused. */
  public long[] ys() {
    return ys;
  }

  /** Returns the selected points' doc IDs, at the start of an array that is reused. */
  public int[] docs() throws IOException {
    loadDocs();
    boolean lookUp = count * LOOKUP_COST * (docIds.isRuns() ? 4 : 1) < size;
    if (!lookUp) {
      docIds.decode(docs);
    }
    if (count == size) {
      return docs;
    }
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

  /** Returns whether {@link #forEachRun} is much cheaper than {@link #docs}. */
  public boolean hasLongRuns() throws IOException {
    loadDocs();
    return docIds.hasLongRuns();
  }

  /** Passes on the selected points' doc IDs as ranges, in order. */
  public void forEachRun(RunConsumer consumer) throws IOException {
    loadDocs();
    if (count == size && docIds.isRuns()) {
      docIds.forEachRun(consumer);
      return;
    }
    int[] ids = docs();
    for (int start = 0, i = 1; i <= count; i++) {
      if (i == count || ids[i] != ids[i - 1] + 1) {
        consumer.accept(ids[start], ids[i - 1] + 1);
        start = i;
      }
    }
  }

  /**
   * Like {@link #docs}, but decodes only the IDs below {@code limit}, and lowers {@link #count} to
   * their number. Nothing more can be read from the bucket afterwards.
   */
  public int[] docsBelow(int limit) throws IOException {
    loadDocs();
    int decoded = docIds.decodeBelow(limit, docs);
    boolean all = count == size;
    count = 0;
    for (int i = 0; i < decoded && docs[i] < limit; i++) {
      docs[count] = docs[i];
      count += all ? 1 : (int) (selected[i >>> 6] >>> i) & 1;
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
    }
    columns.layOut(entry.bounds(), distinct == 0 ? size : distinct);
    columns.open(data, end);
    selected = selectAll(selected, size);
    columnsOpen = true;
  }

  private int ordinal(int index) {
    int bits = ordinalBits(distinct);
    return (int) BitPacker.read(ordinals, index * bits, bits);
  }

  private static long[] selectAll(long[] reused, int size) {
    int words = words(size);
    long[] bits = ArrayUtil.growNoCopy(reused, words);
    Arrays.fill(bits, 0, words - 1, -1L);
    bits[words - 1] = -1L >>> -size;
    return bits;
  }
}
