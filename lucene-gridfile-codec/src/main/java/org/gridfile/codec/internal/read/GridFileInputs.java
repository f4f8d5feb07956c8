// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.read;

import java.io.IOException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;
import org.gridfile.codec.internal.format.BitPacker;
import org.gridfile.codec.internal.format.DirectoryEntry;
import org.gridfile.codec.internal.format.DirectoryPage;
import org.gridfile.codec.internal.format.GridField;

/** One thread's handles on a field's files, cloned only when they are first read. */
final class GridFileInputs {
  private final GridField field;
  private final IndexInput sharedIndex;
  private final IndexInput sharedData;
  private final boolean mapped;
  private IndexInput index;
  private IndexInput data;

  GridFileInputs(GridField field, IndexInput sharedIndex, IndexInput sharedData) {
    this(field, sharedIndex, sharedData, ReadAhead.isMapped(sharedData));
  }

  private GridFileInputs(
      GridField field, IndexInput sharedIndex, IndexInput sharedData, boolean mapped) {
    this.mapped = mapped;
    this.field = field;
    this.sharedIndex = sharedIndex;
    this.sharedData = sharedData;
  }

  /** Returns handles for another thread. */
  GridFileInputs fork() {
    return new GridFileInputs(field, sharedIndex, sharedData, mapped);
  }

  GridField field() {
    return field;
  }

  IndexInput data() {
    if (data == null) {
      data = sharedData.clone();
    }
    return data;
  }

  /** Returns the buckets if they are memory-mapped, and otherwise null. */
  RandomAccessInput mappedData() {
    return mapped && data() instanceof RandomAccessInput input ? input : null;
  }

  /** Reads a page that the caller may keep. */
  DirectoryPage readPage(DirectoryEntry entry) throws IOException {
    DirectoryPage page = new DirectoryPage();
    readPage(entry, page, isRoot(entry) ? null : new byte[entry.length() + BitPacker.PADDING]);
    return page;
  }

  void readPage(DirectoryEntry entry, DirectoryPage page, byte[] buffer) throws IOException {
    if (isRoot(entry)) {
      page.wrap(field.rootPage(), entry, field);
      return;
    }
    if (index == null) {
      index = sharedIndex.clone();
    }
    index.seek(entry.pointer());
    index.readBytes(buffer, 0, entry.length());
    page.wrap(buffer, entry, field);
  }

  private boolean isRoot(DirectoryEntry entry) {
    return entry.pointer() == field.root().pointer();
  }
}
