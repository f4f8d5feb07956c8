// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.write;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.IndexOutput;
import org.gridfile.codec.internal.format.BitPacker;
import org.gridfile.codec.internal.format.DirectoryEntry;
import org.gridfile.codec.internal.format.DirectoryNode;
import org.gridfile.codec.internal.format.DirectoryPage;
import org.gridfile.codec.internal.format.DirectoryPageWriter;
import org.gridfile.codec.internal.format.SumsWriter;
import org.gridfile.core.internal.Split;

/**
 * Cuts the split hierarchy into directory pages as it is built, bottom up.
 *
 * <p>A flat directory grows with the square of the buckets on a diagonal. A page has few regions
 * and scales of its own, so its cells, and thus the whole directory, stay linear.
 */
final class DirectoryWriter {
  /** A smaller part rides along in the page above it instead of taking a page of its own. */
  private static final int MIN_PAGE_SIZE = 8;

  private final IndexOutput index;
  private final SumsWriter sums;
  private final BitPacker packer = new BitPacker();

  /** With null, no sums are written. */
  DirectoryWriter(IndexOutput index, SumsWriter sums) {
    this.index = index;
    this.sums = sums;
  }

  /** Joins two halves; a null split joins overflow buckets. */
  DirectoryNode fork(Split split, DirectoryNode low, DirectoryNode high) throws IOException {
    // Sealing both keeps buckets out of the upper pages, whose fan-out keeps the directory shallow.
    if (low.size() + high.size() > DirectoryPage.MAX_ENTRIES) {
      return new DirectoryNode.Fork(split, seal(low), seal(high));
    }
    return new DirectoryNode.Fork(split, half(split, low, high), half(split, high, low));
  }

  private DirectoryNode half(Split split, DirectoryNode node, DirectoryNode buddy)
      throws IOException {
    // Overflow buckets share one cell, so they cannot share a page with other regions.
    boolean endsOverflow = split != null && node.isOverflow();
    boolean shallower = node.level() < buddy.level() && node.size() >= MIN_PAGE_SIZE;
    return endsOverflow || shallower ? seal(node) : node;
  }

  /** Gives a region a secondary bucket. */
  DirectoryNode twin(DirectoryEntry secondary, DirectoryNode primary) throws IOException {
    return new DirectoryNode.Twin(
        secondary, primary.size() < DirectoryPage.MAX_ENTRIES ? primary : seal(primary));
  }

  /** Makes a node one region, by writing it as a page if it has several entries. */
  private DirectoryNode seal(DirectoryNode node) throws IOException {
    if (node.size() == 1) {
      return node;
    }
    DirectoryPageWriter page = new DirectoryPageWriter(node);
    if (page.entries().size() == 1) {
      // The other regions were emptied, so shifted points may be anywhere around the one left.
      return new DirectoryNode.Leaf(
          page.entries().get(0).with(DirectoryEntry.SHIFTED), node.level());
    }
    DirectoryEntry entry = pack(page);
    index.writeBytes(packer.bytes(), packer.length());
    return new DirectoryNode.Leaf(entry, node.level() + 1);
  }

  private DirectoryEntry pack(DirectoryPageWriter page) throws IOException {
    DirectoryEntry entry = page.pack(index.getFilePointer(), packer);
    if (sums != null) {
      sums.addPage(entry, page.entries());
    }
    return entry;
  }

  /** The root page, which goes with the metadata instead of into the directory file. */
  @SuppressWarnings("ArrayRecordComponent") // never compared, and too hot to copy
  record Root(DirectoryEntry entry, byte[] page) {}

  Root root(DirectoryNode node) throws IOException {
    DirectoryEntry entry = pack(new DirectoryPageWriter(node));
    return new Root(entry, Arrays.copyOf(packer.bytes(), packer.length() + BitPacker.PADDING));
  }
}
