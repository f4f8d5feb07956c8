// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.read;

import java.io.IOException;
import org.apache.lucene.store.RandomAccessInput;
import org.gridfile.codec.internal.format.DirectoryEntry;
import org.gridfile.codec.internal.format.DirectoryPage;
import org.gridfile.codec.internal.format.PackedBucket;
import org.gridfile.codec.internal.format.Sums;
import org.gridfile.codec.internal.format.SumsReader;
import org.gridfile.core.internal.Box;

/** A cursor on a twin grid file. The children of a page come from both grids. */
public final class GridCursor implements PointCursor {
  /** Receives buckets. */
  @FunctionalInterface
  public interface BucketConsumer {
    void accept(DirectoryEntry bucket) throws IOException;
  }

  /** So few buckets mostly share a disk page, and a hint would cost more than their scan. */
  private static final int MAX_UNANNOUNCED = 3;

  private final GridFileInputs inputs;
  private Scratch scratch = Scratch.take();

  private final SumsReader.Table sumsTable;
  private SumsReader sums;

  GridCursor(GridFileInputs inputs, SumsReader.Table sumsTable) {
    this.sumsTable = sumsTable;
    this.inputs = inputs;
  }

  @Override
  public DirectoryEntry root() {
    return inputs.field().root();
  }

  @Override
  public DirectoryEntry[] children(DirectoryEntry page, Box box) throws IOException {
    inputs.readPage(page, scratch.page, scratch.pageBytes);
    return entries(scratch.page, scratch.page.select(box));
  }

  @Override
  public DirectoryEntry[] children(DirectoryEntry page, Box box, Tally tally) throws IOException {
    DirectoryPage open = scratch.page;
    inputs.readPage(page, open, scratch.pageBytes);
    long selected = open.select(box);
    for (long rest = open.within(box, selected); rest != 0; rest &= rest - 1) {
      int entry = Long.numberOfTrailingZeros(rest);
      if (tally.take(entry, open.count(entry))) {
        selected ^= 1L << entry;
      }
    }
    return entries(open, selected);
  }

  private static DirectoryEntry[] entries(DirectoryPage page, long selected) throws IOException {
    DirectoryEntry[] entries = new DirectoryEntry[Long.bitCount(selected)];
    for (int i = 0; i < entries.length; i++, selected &= selected - 1) {
      entries[i] = page.entry(Long.numberOfTrailingZeros(selected));
    }
    return entries;
  }

  @Override
  public Sums sums(DirectoryEntry page, DirectoryEntry entry) throws IOException {
    if (sums == null && sumsTable != null) {
      sums = new SumsReader(sumsTable);
    }
    return sums == null ? null : sums.read(page, entry);
  }

  /** Returns the number of points in a box, deleted or not. */
  public long count(Box box) throws IOException {
    return count(root(), box);
  }

  private long count(DirectoryEntry entry, Box box) throws IOException {
    if (box.contains(entry.bounds())) {
      return entry.count();
    }
    if (!entry.isPage()) {
      return bucket(entry).retain(box);
    }
    long points = 0;
    for (DirectoryEntry child : children(entry, box)) {
      points += count(child, box);
    }
    return points;
  }

  /** Passes on each bucket at or beneath an entry, in file order. */
  public void forEachBucket(DirectoryEntry entry, BucketConsumer consumer) throws IOException {
    if (!entry.isPage()) {
      consumer.accept(entry);
      return;
    }
    for (DirectoryEntry child : children(entry, Box.ALL)) {
      forEachBucket(child, consumer);
    }
  }

  @Override
  public void readDocs(DirectoryEntry[] entries, int count, int docLimit, BlockConsumer consumer)
      throws IOException {
    prefetch(entries, count, false);
    for (int from = 0, to; from < count; from = to) {
      // Back to back, the copies wait for memory together.
      int end = Math.min(count, from + ReadAhead.BATCH);
      for (to = from; to < end && !entries[to].isPage(); to++) {
        if (entries[to].firstDoc() < docLimit) {
          scratch.readAhead.docIds(to - from).load(inputs.data(), entries[to]);
        }
      }
      for (int i = from; i < to; i++) {
        if (entries[i].firstDoc() < docLimit) {
          scratch.bucket.open(inputs.data(), entries[i], scratch.readAhead.docIds(i - from));
          consumer.accept(scratch.bucket);
        }
      }
      if (to < end) {
        readDocsBeneath(entries[to++], docLimit, consumer);
      }
    }
  }

  private void readDocsBeneath(DirectoryEntry page, int docLimit, BlockConsumer consumer)
      throws IOException {
    if (page.firstDoc() < docLimit) {
      inputs.readPage(page, scratch.page, scratch.pageBytes);
      readDocs(scratch.page, scratch.page.withDocsBelow(docLimit), docLimit, consumer);
    }
  }

  /** Does the same for some entries of a page, given as bits, and makes no object for a bucket. */
  void readDocs(DirectoryPage page, long selected, int docLimit, BlockConsumer consumer)
      throws IOException {
    long buckets = 0;
    for (long rest = selected; rest != 0; rest &= rest - 1) {
      buckets |= page.isPage(Long.numberOfTrailingZeros(rest)) ? 0 : Long.lowestOneBit(rest);
    }
    if (Prefetch.SUPPORTED && Long.bitCount(buckets) > MAX_UNANNOUNCED) {
      ReadAhead.prefetchDocs(inputs.data(), page, buckets);
    }
    for (long rest = buckets; rest != 0; ) {
      int loaded = 0;
      for (; rest != 0 && loaded < ReadAhead.BATCH; rest &= rest - 1) {
        scratch
            .readAhead
            .docIds(loaded++)
            .load(inputs.data(), page, Long.numberOfTrailingZeros(rest));
      }
      for (int i = 0; i < loaded; i++) {
        scratch.bucket.open(scratch.readAhead.docIds(i));
        consumer.accept(scratch.bucket);
      }
    }
    if (buckets != selected) {
      for (DirectoryEntry child : entries(page, selected ^ buckets)) {
        readDocsBeneath(child, docLimit, consumer);
      }
    }
  }

  private void prefetch(DirectoryEntry[] entries, int count, boolean withTops) throws IOException {
    if (heedsAnnouncing(count)) {
      ReadAhead.prefetch(inputs.data(), entries, count, withTops);
    }
  }

  @Override
  public boolean heedsAnnouncing(int buckets) {
    return Prefetch.SUPPORTED && buckets > MAX_UNANNOUNCED;
  }

  @Override
  public void announce(DirectoryEntry[] buckets) throws IOException {
    prefetch(buckets, buckets.length, true);
  }

  @Override
  public void touch(DirectoryEntry bucket, Box box, boolean withDocs) throws IOException {
    RandomAccessInput mapped = inputs.mappedData();
    if (mapped != null) {
      scratch.readAhead.touch(mapped, bucket, box, withDocs);
    }
  }

  @Override
  public void fetch() throws IOException {
    RandomAccessInput mapped = inputs.mappedData();
    if (mapped != null) {
      scratch.readAhead.fetch(mapped);
    }
  }

  @Override
  public int maxChildren() {
    return DirectoryPage.MAX_ENTRIES;
  }

  /** Returns a page whole, for tools that show the structure. */
  public DirectoryPage page(DirectoryEntry entry) throws IOException {
    return inputs.readPage(entry);
  }

  @Override
  public PackedBucket bucket(DirectoryEntry entry) {
    scratch.bucket.open(inputs.data(), entry, null);
    return scratch.bucket;
  }

  @Override
  public void close() {
    if (scratch != null) {
      scratch.giveBack();
      scratch = null;
    }
  }
}
