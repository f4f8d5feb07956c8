// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal;

import java.io.IOException;
import org.gridfile.core.internal.Box;

/** One thread's way through a field's directory to its buckets. Close it when done. */
public final class GridCursor implements AutoCloseable {
  /** Receives buckets. */
  @FunctionalInterface
  public interface BucketConsumer {
    void accept(DirectoryEntry bucket) throws IOException;
  }

  private final GridFileInputs inputs;
  private Scratch scratch = Scratch.take();

  GridCursor(GridFileInputs inputs) {
    this.inputs = inputs;
  }

  /** Returns the entry of the root page, which stands for all points. */
  public DirectoryEntry root() {
    return inputs.field().root();
  }

  /**
   * Returns the entries of a page, from both grids, that may hold a point in a box. They hold every
   * such point beneath the page, and the bounds of each intersect the box.
   */
  public DirectoryEntry[] children(DirectoryEntry page, Box box) throws IOException {
    inputs.readPage(page, scratch.page, scratch.pageBytes);
    long selected = scratch.page.select(box);
    DirectoryEntry[] entries = new DirectoryEntry[Long.bitCount(selected)];
    for (int i = 0; i < entries.length; i++, selected &= selected - 1) {
      entries[i] = scratch.page.entry(Long.numberOfTrailingZeros(selected));
    }
    return entries;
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

  /** Returns a page whole, for tools that show the structure. */
  public DirectoryPage page(DirectoryEntry entry) throws IOException {
    return inputs.readPage(entry);
  }

  /** Opens a bucket. The result is valid until the next call. */
  public Bucket bucket(DirectoryEntry entry) {
    scratch.bucket.open(inputs.data(), entry);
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
